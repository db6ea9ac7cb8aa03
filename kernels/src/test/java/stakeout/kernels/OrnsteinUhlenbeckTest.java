package stakeout.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.dfp.Dfp;
import org.apache.commons.math3.dfp.DfpField;
import org.junit.jupiter.api.Test;
import stakeout.core.Atom;
import stakeout.core.Axis;
import stakeout.core.Criteria;
import stakeout.core.Criterion;
import stakeout.core.Density;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Predictor;
import stakeout.core.SignedMeasure;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.core.Summary;
import stakeout.core.Trend;

class OrnsteinUhlenbeckTest {
  private static final DfpField DIGITS = new DfpField(90);

  @Property(seed = "3", tries = 30)
  void agreesWithTheDenseSolver(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 7) int size, @ForAll boolean known) {
    SplittableRandom random = new SplittableRandom(seed);
    double theta = Math.exp(random.nextDouble(-2, 4));
    Kernel kernel =
        List.of(
                Kernels.exponential(theta),
                Kernels.matern(0.5, theta),
                Kernels.powerExponential(1, theta).asProduct())
            .get(size % 3);
    Model model =
        Model.of(kernel.withVariance(1.7)).withTrend(known ? Trend.known() : Trend.constant());
    double[] points = Agreement.spread(random, size);
    Design design = Design.of(Arrays.stream(points).mapToObj(Site::at).toList());
    double[] side = {random.nextDouble(-0.5, 0.5), random.nextDouble(0.5, 1.5)};
    SignedMeasure mixed =
        SignedMeasure.of(
            List.of(new Atom(Observation.at(0.3), -2), new Atom(Observation.at(points[0]), 1)),
            List.of(Density.of(x -> Math.sin(5 * x[0]), side)));
    Agreement.withDense(
        "ornstein-uhlenbeck",
        model,
        design,
        List.of(
            Observation.at(-0.2),
            Observation.at(random.nextDouble()),
            Observation.at(points[0]),
            Observation.at(1.3),
            SignedMeasure.average(side),
            mixed),
        1e-10);
    for (Criterion criterion :
        List.of(Criteria.imspe(Domain.box(side)), Criteria.smspe(Domain.box(side)))) {
      assertThat(criterion.score(model, design, Agreement.FAST).value())
          .isCloseTo(
              criterion.score(model, design, Solvers.dense()).value(), withinPercentage(1e-6));
    }
  }

  @Test
  void keepsTwelveDigitsOverTheWholeRange() {
    Design ends = Design.product(List.of(Axis.at(0, 1)));
    for (double theta = 1e-8; theta <= 1.1e4; theta *= Math.sqrt(10)) {
      Dfp x = DIGITS.newDfp(new BigDecimal(theta).toString());
      Dfp fall = x.negate().exp();
      Dfp tangent = fall.negate().add(1).divide(fall.add(1));
      Dfp secant = fall.sqrt().multiply(2).divide(fall.add(1));
      Dfp simple = fall.pow(2).add(1).divide(fall.pow(2).negate().add(1)).subtract(x.reciprocal());
      Dfp g = secant.pow(2).divide(2).add(1).subtract(tangent.multiply(3).divide(x));
      Dfp omega = tangent.add(1);
      Dfp peak = tangent.add(secant.negate().add(1).pow(2).divide(omega));
      Model model = Model.of(Kernels.exponential(theta));
      Predictor ordinary = Agreement.FAST.predictor(model, ends);
      Predictor known = Agreement.FAST.predictor(model.withKnownMean(), ends);
      hasTwelveDigits(exact(known, Summary.MEAN, 1), simple);
      hasTwelveDigits(exact(known, Summary.MAXIMUM, 1), tangent);
      hasTwelveDigits(exact(ordinary, Summary.MEAN, 1), simple.add(g.divide(omega)));
      hasTwelveDigits(exact(ordinary, Summary.MEAN, 0.5), simple.add(g.divide(omega)));
      hasTwelveDigits(exact(ordinary, Summary.MAXIMUM, 1), peak);
      hasTwelveDigits(ordinary.error(Observation.at(0.5)), peak);
      hasTwelveDigits(known.error(Observation.at(2)), fall.pow(2).negate().add(1));
    }
  }

  private static double exact(Predictor predictor, Summary summary, double end) {
    return predictor.exact(summary, Domain.interval(0, end)).orElseThrow();
  }

  private static void hasTwelveDigits(double actual, Dfp expected) {
    assertThat(actual).isCloseTo(expected.toDouble(), withinPercentage(1e-11));
  }

  @Test
  void staysOffWhereTheFormsDoNotHold() {
    Model model = Model.of(Kernels.exponential(2));
    for (Model other :
        List.of(
            model.withNoise(0.1),
            model.withNugget(0.1),
            model.withTrend(Trend.linear()),
            model.withTrend(Trend.of("x")),
            Model.of(Kernels.matern(1.5, 2)),
            Model.of(Kernels.powerExponential(1.1, 2)))) {
      assertThat(
              Agreement.FAST.predictor(other, Design.product(List.of(Axis.at(0, 0.4, 1)))).solver())
          .isEqualTo("dense");
    }
  }
}
