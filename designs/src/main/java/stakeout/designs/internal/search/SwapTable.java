package stakeout.designs.internal.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.InputException;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.Prior;
import stakeout.core.internal.Parallel;
import stakeout.core.internal.algebra.Matrix;
import stakeout.core.internal.criteria.SiteErrors;
import stakeout.designs.internal.objective.Goal;
import stakeout.designs.internal.objective.Objectives;
import stakeout.designs.internal.objective.Resolution;
import stakeout.designs.internal.swap.Deletion;
import stakeout.designs.internal.swap.MeanSwaps;
import stakeout.designs.internal.swap.Pool;
import stakeout.designs.internal.swap.Swaps;
import stakeout.designs.internal.swap.WorstSwaps;

/**
 * The predicted change for each move of a station to a place. It follows MSPE and each station's
 * main value, so for other measures and fuller kits it is a guide that the objective then checks.
 */
final class SwapTable {
  private static final int MOST_TO_THIN = 1000;

  private final Swaps swaps;
  private final List<MeanSwaps> means;
  private final double[] weights;
  private final List<Observation> candidates;
  private final int fixed;

  /** Prepares for stations on the places, or at the further observations. */
  SwapTable(
      Problem problem,
      Objectives objectives,
      Resolution resolution,
      List<Observation> candidates,
      List<Observation> further) {
    this.candidates = candidates;
    this.fixed = problem.fixed().size();
    Goal goal = objectives.goal(resolution);
    List<Observation> others = Stream.concat(problem.fixed().stream(), further.stream()).toList();
    List<Observation> places =
        goal.isMaximum() ? SiteErrors.values(objectives.places(resolution)) : List.of();
    Objectives.Weighted weighted = objectives.weighted(resolution);
    List<Swaps> parts =
        Parallel.map(
            goal.scenarios().size(),
            k -> {
              Pool pool =
                  new Pool(
                      goal.scenarios().get(k).model(), candidates, others, objectives.algebra());
              return goal.isMaximum()
                  ? new WorstSwaps(pool, places)
                  : new MeanSwaps(pool, weighted.targets(), weighted.weights());
            });
    this.weights = goal.scenarios().stream().mapToDouble(Prior.Scenario::weight).toArray();
    this.means =
        parts.stream().filter(MeanSwaps.class::isInstance).map(MeanSwaps.class::cast).toList();
    this.swaps = Swaps.blend(parts, weights);
  }

  /**
   * Returns the choice that backward deletion makes, where a mean and a fair share of few
   * candidates allow it.
   */
  Optional<int[]> thinned(int size) {
    if (means.isEmpty()
        || candidates.size() + fixed > MOST_TO_THIN
        || 4 * size < candidates.size()) {
      return Optional.empty();
    }
    try {
      return Optional.of(Deletion.downTo(size, means, weights));
    } catch (NumericalException | InputException singularTogether) {
      return Optional.empty();
    }
  }

  /** Returns the index in the pool of a further observation. */
  int further(int index) {
    return candidates.size() + fixed + index;
  }

  /**
   * Returns the changes, with a row for each station and a column for each candidate. Where the
   * main values alone make a singular design, every move looks the same.
   */
  Matrix changes(int[] chosen) {
    int[] design =
        IntStream.concat(
                IntStream.range(candidates.size(), candidates.size() + fixed),
                Arrays.stream(chosen))
            .toArray();
    try {
      return swaps.changes(design, fixed);
    } catch (NumericalException | InputException singular) {
      return new Matrix(chosen.length, candidates.size());
    }
  }
}
