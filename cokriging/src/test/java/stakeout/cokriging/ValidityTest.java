package stakeout.cokriging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import stakeout.core.Covariance;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Parameter;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.blup.Gram;
import stakeout.kernels.Kernels;

/** The limits under which each model is a covariance. */
class ValidityTest {
  private static final Kernel PRIMARY = Kernels.exponential(3).withVariance(1.5);

  @Property(seed = "3", tries = 20)
  void aModelAtItsLimitIsStillACovariance(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 3) int dimension) {
    SplittableRandom random = new SplittableRandom(seed);
    double alpha = random.nextDouble(0.4, 2);
    List<Site> sites =
        Stream.generate(() -> Site.at(random.doubles(dimension).toArray())).limit(15).toList();
    for (Covariance covariance :
        List.of(
            Cokriging.ns1(PRIMARY, -0.999, 2),
            Cokriging.ns2(PRIMARY, Math.min(Math.pow(alpha, dimension), 1 / alpha), alpha, 2),
            Cokriging.ns3(PRIMARY, Math.sqrt((dimension + 3.0) / (3 * dimension + 3)), 2),
            Cokriging.generalizedMarkov(PRIMARY, 1.15, 2, Kernels.gaussian(5)))) {
      covariance.checkDimension(dimension);
      assertThat(leastEigenvalue(covariance, sites)).isGreaterThan(-1e-10);
    }
  }

  @Test
  void aLittlePastTheLimitTheMatrixIsIndefinite() {
    List<Site> line = IntStream.range(0, 60).mapToObj(i -> Site.at(0.25 * i)).toList();
    for (Covariance limit :
        List.of(Cokriging.ns2(PRIMARY, 0.5, 0.5, 2), Cokriging.ns3(PRIMARY, 0.816, 2))) {
      assertThat(leastEigenvalue(limit, line)).isGreaterThan(-1e-10);
      assertThat(leastEigenvalue(new Stronger(limit), line)).isNegative();
    }
  }

  /** A model with its cross-covariance a tenth larger, which the factories would refuse. */
  private record Stronger(Covariance valid) implements Covariance {
    @Override
    public int variables() {
      return 2;
    }

    @Override
    public List<Term> terms() {
      return valid.terms().stream()
          .map(
              term -> {
                double cross = 1.1 * term.coefficient(0, 1);
                return new Term(
                    term.kernel(),
                    new double[][] {
                      {term.coefficient(0, 0), cross}, {cross, term.coefficient(1, 1)}
                    });
              })
          .toList();
    }

    @Override
    public List<Parameter> parameters() {
      return List.of();
    }

    @Override
    public Covariance with(String parameter, double value) {
      return this;
    }
  }

  @Test
  void theLimitTightensWithTheDimension() {
    Covariance ns2 = Cokriging.ns2(PRIMARY, 0.3, 0.5, 2);
    ns2.checkDimension(1);
    assertThatThrownBy(() -> ns2.checkDimension(2))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("up to 0.25");
    assertThatThrownBy(() -> Cokriging.ns2(Kernels.exponential(3).onGlobe(0, 0), 0.2, 0.5, 2))
        .hasMessageContaining("on the globe")
        .hasMessageContaining("up to 0.125");
  }

  @Test
  void theModelsThatNeedAnExponentialSaySo() {
    assertThatThrownBy(() -> Cokriging.ns1(Kernels.gaussian(1), 0.5, 1))
        .hasMessageContaining("needs an exponential kernel");
  }

  @Test
  void threeCorrelationsMustAgreeWithOneAnother() {
    assertThatThrownBy(
            () ->
                Cokriging.part(
                    PRIMARY,
                    new double[] {1, 0.9, 0.9},
                    new double[] {0.9, 1, -0.9},
                    new double[] {0.9, -0.9, 1}))
        .hasMessageContaining("eigenvalue -0.8");
    assertThatThrownBy(() -> Cokriging.part(PRIMARY, new double[] {1, 0.2}, new double[] {0.3, 1}))
        .hasMessageContaining("symmetric");
  }

  @Test
  void tiedParametersMayBeChangedInAnyOrder() {
    Covariance passing =
        Cokriging.generalizedMarkov(PRIMARY, 0.5, 1, Kernels.white()).with("rho", 2);
    assertThatThrownBy(passing::terms).hasMessageContaining("variance2 must be above");
    Observation second = Observation.at(0).ofVariable(1);
    assertThat(Gram.entry(passing.with("variance2", 7).terms(), second, second))
        .isCloseTo(7, within(1e-12));
  }

  private static double leastEigenvalue(Covariance covariance, List<Site> sites) {
    List<Observation> both =
        sites.stream().map(Observation::at).flatMap(o -> Stream.of(o, o.ofVariable(1))).toList();
    return LinearAlgebra.portable().eigenvalues(Gram.ofObservations(Model.of(covariance), both))[0];
  }
}
