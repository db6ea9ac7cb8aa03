package stakeout.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import stakeout.core.Atom;
import stakeout.core.Axis;
import stakeout.core.Blue;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.Functional;
import stakeout.core.Model;
import stakeout.core.Predictor;
import stakeout.core.SignedMeasure;
import stakeout.core.Solvers;

/** Holds a fast solver against the dense one. */
final class Agreement {
  static final Solvers FAST = Solvers.of(KernelsModule.solvers());

  private Agreement() {}

  /** Compares errors, weights, predictions and the BLUE. */
  static void withDense(
      String solver, Model model, Design design, List<Functional> targets, double tolerance) {
    Predictor fast = FAST.predictor(model, design);
    Predictor dense = Solvers.dense().predictor(model, design);
    assertThat(fast.solver()).isEqualTo(solver);
    close(fast.errors(targets), dense.errors(targets), tolerance);
    Data data =
        Data.of(design, new SplittableRandom(1).doubles(design.observations().size()).toArray());
    close(fast.predict(targets, data), dense.predict(targets, data), 100 * tolerance);
    targets.forEach(target -> same(fast.weights(target), dense.weights(target), 100 * tolerance));
    Blue actual = fast.blue();
    Blue expected = dense.blue();
    assertThat(actual.terms()).isEqualTo(expected.terms());
    int count = expected.terms().size();
    for (int k = 0; k < count; k++) {
      same(actual.weights(k), expected.weights(k), 100 * tolerance);
    }
    close(
        IntStream.range(0, count * count)
            .mapToDouble(i -> actual.covariance(i / count, i % count))
            .toArray(),
        IntStream.range(0, count * count)
            .mapToDouble(i -> expected.covariance(i / count, i % count))
            .toArray(),
        100 * tolerance);
  }

  private static void same(SignedMeasure actual, SignedMeasure expected, double tolerance) {
    assertThat(actual.atoms().stream().map(Atom::observation).toList())
        .isEqualTo(expected.atoms().stream().map(Atom::observation).toList());
    close(
        actual.atoms().stream().mapToDouble(Atom::weight).toArray(),
        expected.atoms().stream().mapToDouble(Atom::weight).toArray(),
        tolerance);
  }

  static void close(double[] actual, double[] expected, double tolerance) {
    double scale = Arrays.stream(expected).map(Math::abs).reduce(1, Math::max);
    assertThat(actual).containsExactly(expected, within(tolerance * scale));
  }

  /** Returns shuffled points in [0, 1] that keep some distance from one another. */
  static double[] spread(SplittableRandom random, int count) {
    List<Double> points = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      points.add(random.nextInt(i + 1), (i + random.nextDouble(0.2, 0.8)) / count);
    }
    return points.stream().mapToDouble(x -> x).toArray();
  }

  static Axis equispaced(double from, double to, int count) {
    return Axis.at(
        IntStream.range(0, count).mapToDouble(i -> from + (to - from) * i / (count - 1)).toArray());
  }
}
