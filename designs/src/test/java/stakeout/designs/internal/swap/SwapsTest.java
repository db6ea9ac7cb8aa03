package stakeout.designs.internal.swap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import stakeout.core.Design;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.criteria.WeightedTargets;
import stakeout.designs.Problems;

/** The rank-one tables against the dense solver, exchange by exchange. */
class SwapsTest {
  private static double[] errors(
      Model model, List<Observation> pool, int[] design, List<Observation> targets) {
    return Solvers.dense()
        .predictor(model, Design.observing(Arrays.stream(design).mapToObj(pool::get).toList()))
        .errors(targets);
  }

  @Property(seed = "1", tries = 40)
  void everyExchangeChangesTheObjectiveAsPredicted(
      @ForAll long seed, @ForAll boolean worst, @ForAll boolean bivariate) {
    SplittableRandom random = new SplittableRandom(seed);
    Model model = Problems.model(bivariate, random).withNugget(0.02);
    List<Observation> candidates = Problems.values(Problems.SQUARE, 10, random);
    List<Observation> kept =
        Problems.values(Problems.SQUARE, 2, random).stream()
            .map(o -> o.ofVariable(bivariate ? 1 : 0))
            .toList();
    List<Observation> all = Stream.concat(candidates.stream(), kept.stream()).toList();
    List<Observation> targets = Problems.values(Problems.SQUARE, 20, random);
    double[] weights = random.doubles(20).toArray();
    ToDoubleFunction<double[]> objective =
        errors ->
            worst
                ? Math.pow(Arrays.stream(errors).map(e -> Math.pow(e, 64)).sum(), 1.0 / 64)
                : Matrix.column(errors).dot(Matrix.column(weights));
    Pool pool = new Pool(model, candidates, kept, LinearAlgebra.portable());
    int[] design = {10, 11, 0, 1, 2, 3, 4, 5};
    Matrix changes =
        (worst
                ? new ErrorSwaps(pool, targets)
                : new MeanSwaps(pool, new WeightedTargets(targets, weights)))
            .changes(design, 2);
    double before = objective.applyAsDouble(errors(model, all, design, targets));
    for (int position = 2; position < design.length; position++) {
      for (int candidate = 6; candidate < 10; candidate++) {
        int[] exchanged = design.clone();
        exchanged[position] = candidate;
        assertThat(before + changes.get(position - 2, candidate))
            .isCloseTo(
                objective.applyAsDouble(errors(model, all, exchanged, targets)),
                withinPercentage(1e-5));
      }
    }
  }
}
