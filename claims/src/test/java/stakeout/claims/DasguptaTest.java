package stakeout.claims;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import stakeout.bayes.Priors;
import stakeout.cokriging.Cokriging;
import stakeout.core.Criteria;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Predictor;
import stakeout.core.Prior;
import stakeout.core.Solvers;
import stakeout.designs.Designs;
import stakeout.kernels.Kernels;
import stakeout.study.Stakeout;

/** The statements of Dasgupta, Mukhopadhyay and Keith, on the full cokriging system. */
@PropertyDefaults(tries = 25)
class DasguptaTest {
  private static final Domain LINE = Domain.interval(0, 1);
  private static final List<Observation> TARGETS =
      Designs.points(-0.2, 0.13, 0.5, 0.77).observations();

  @Provide
  Arbitrary<Model> models() {
    return Generators.reducibleModels();
  }

  @Provide
  Arbitrary<MajorisingPair> pairs() {
    return Generators.majorisingPairs(3, 7);
  }

  @Provide
  Arbitrary<Design> designs() {
    return Generators.designsWithEnds(2, 7);
  }

  @Provide
  Arbitrary<Prior> priors() {
    return Generators.priors().map(prior -> prior.and(Priors.values("variance2", 30, 40)));
  }

  @Property(seed = "41")
  void lemma41CokrigingEqualsKriging(
      @ForAll("models") Model model, @ForAll("designs") Design design, @ForAll boolean known) {
    Claims.assertSamePredictor(
        known ? model.withKnownMean() : model,
        Designs.withSecondary(design, design),
        design,
        TARGETS);
  }

  @Property(seed = "51")
  void lemma51GivesTheErrorBetweenTwoSites(
      @ForAll("models") Model model, @ForAll("designs") Design design) {
    double theta = parameter(model, "theta");
    double[] x = design.sites().stream().mapToDouble(site -> site.coordinate(0)).toArray();
    double gap = x[1];
    double a = 0.3 * gap;
    double simple =
        2 * Math.sinh(theta * a) * Math.sinh(theta * (gap - a)) / Math.sinh(theta * gap);
    double c = 1 - Math.cosh(theta * (a - gap / 2)) / Math.cosh(theta * gap / 2);
    double omega =
        1
            + IntStream.range(1, x.length)
                .mapToDouble(i -> Math.tanh(theta * (x[i] - x[i - 1]) / 2))
                .sum();
    double variance = parameter(model, "variance");
    assertThat(error(model.withKnownMean(), design, a)).isCloseTo(variance * simple, within(1e-9));
    assertThat(error(model, design, a))
        .isCloseTo(variance * (simple + c * c / omega), within(1e-9));
  }

  @Property(seed = "510")
  void remark51StretchingTheLineDividesTheta(
      @ForAll("models") Model model,
      @ForAll("designs") Design design,
      @ForAll @IntRange(min = 2, max = 500) int stretch) {
    Design longer =
        Designs.points(
            design.sites().stream()
                .mapToDouble(site -> 7 + stretch * site.coordinate(0))
                .toArray());
    Model slower = model.with("theta", parameter(model, "theta") / stretch);
    assertThat(error(slower, longer, 7 + 0.37 * stretch))
        .isCloseTo(error(model, design, 0.37), within(1e-9));
  }

  @Property(seed = "1")
  void theorem51SimpleSupremum(
      @ForAll("models") Model model, @ForAll("pairs") MajorisingPair pair) {
    theorem(model.withKnownMean(), Criteria.smspe(LINE), pair);
  }

  @Property(seed = "2")
  void theorem52SimpleIntegral(
      @ForAll("models") Model model, @ForAll("pairs") MajorisingPair pair) {
    theorem(model.withKnownMean(), Criteria.imspe(LINE), pair);
  }

  @Property(seed = "3", tries = 10)
  void theorem53RiskOne(
      @ForAll("models") Model model,
      @ForAll("pairs") MajorisingPair pair,
      @ForAll("priors") Prior prior) {
    theorem(model.withKnownMean(), risk(Criteria.smspe(LINE), prior), pair);
  }

  @Property(seed = "4", tries = 10)
  void theorem54RiskTwo(
      @ForAll("models") Model model,
      @ForAll("pairs") MajorisingPair pair,
      @ForAll("priors") Prior prior) {
    theorem(model.withKnownMean(), risk(Criteria.imspe(LINE), prior), pair);
  }

  @Property(seed = "5")
  void theorem55OrdinarySupremum(
      @ForAll("models") Model model, @ForAll("pairs") MajorisingPair pair) {
    theorem(model, Criteria.smspe(LINE), pair);
  }

  @Property(seed = "6")
  void theorem56OrdinaryIntegral(
      @ForAll("models") Model model, @ForAll("pairs") MajorisingPair pair) {
    theorem(model, Criteria.imspe(LINE), pair);
  }

  @Property(seed = "7", tries = 10)
  void theorem57RiskThree(
      @ForAll("models") Model model,
      @ForAll("pairs") MajorisingPair pair,
      @ForAll("priors") Prior prior) {
    theorem(model, risk(Criteria.smspe(LINE), prior), pair);
  }

  @Property(seed = "8", tries = 10)
  void theorem58RiskFour(
      @ForAll("models") Model model,
      @ForAll("pairs") MajorisingPair pair,
      @ForAll("priors") Prior prior) {
    theorem(model, risk(Criteria.imspe(LINE), prior), pair);
  }

  @Test
  void theSameAssertionsFailOnFalseClaims() {
    Model gaussian = Model.of(Kernels.gaussian(10));
    Design better = Designs.points(0, 0.337203, 0.662797, 1);
    assertThatThrownBy(
            () -> Claims.assertEquispacedIsOptimal(gaussian, Criteria.imspe(LINE), better))
        .isInstanceOf(AssertionError.class);
    assertThatThrownBy(
            () ->
                Claims.assertSchurConvex(
                    gaussian,
                    Criteria.imspe(LINE),
                    new MajorisingPair(better, Designs.equispaced(LINE, 4))))
        .isInstanceOf(AssertionError.class);
    Model ns3 = Model.of(Cokriging.ns3(Kernels.exponential(3), 0.7, 2));
    assertThatThrownBy(
            () ->
                Claims.assertSamePredictor(
                    ns3, Designs.withSecondary(better, better), better, TARGETS))
        .hasMessageContaining("differ by");
  }

  @Provide
  Arbitrary<Model> anyModels() {
    return Arbitraries.oneOf(
        List.of(Generators.bivariateModels(2), Generators.kernels().map(Model::of)));
  }

  @Provide
  Arbitrary<Design> scatters() {
    return Generators.designs(Domain.box(new double[] {0, 1}, new double[] {0, 1}), 2, 6);
  }

  @Property(seed = "9", tries = 60)
  void theChosenSolverAgreesWithTheFullSystem(
      @ForAll("anyModels") Model model, @ForAll("scatters") Design sites, @ForAll boolean noisy) {
    Design design =
        model.covariance().variables() == 1 ? sites : Designs.withSecondary(sites, sites);
    Model used = noisy ? model.withNoise(0.1) : model;
    Predictor chosen = Stakeout.create().predictor(used, design);
    Observation target = Observation.at(0.333, 0.777);
    assertThat(chosen.error(target))
        .isCloseTo(Solvers.dense().predictor(used, design).error(target), within(1e-9));
  }

  /**
   * The prior on the variance is independent, and the secondary's stays large enough to be valid.
   */
  private static Criterion risk(Criterion criterion, Prior prior) {
    return criterion.under(Priors.values("variance", 0.5, 2)).under(prior);
  }

  private static void theorem(Model model, Criterion criterion, MajorisingPair pair) {
    Claims.assertSchurConvex(model, criterion, pair);
    Claims.assertEquispacedIsOptimal(model, criterion, pair.evener());
  }

  private static double error(Model model, Design design, double at) {
    return Solvers.dense()
        .predictor(model, Designs.withSecondary(design, design))
        .error(Observation.at(at));
  }

  private static double parameter(Model model, String name) {
    return model.parameters().stream()
        .filter(p -> p.name().equals(name))
        .findFirst()
        .orElseThrow()
        .value();
  }
}
