package stakeout.designs.internal.gains;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.Trend;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.designs.internal.objective.Objectives;
import stakeout.designs.internal.objective.Resolution;
import stakeout.designs.internal.objective.ScenarioSet;
import stakeout.designs.internal.problem.Problem;
import stakeout.designs.internal.swap.Pool;
import stakeout.designs.internal.swap.Swaps;

/**
 * The predicted change for each move of a station to a place. It follows each station's main value,
 * so for fuller protocols it is a guide that the objective then checks.
 */
public final class SwapTable {

  private final List<Swaps> parts;
  private final double[] weights;
  private final List<Observation> candidates;
  private final int fixed;

  /** Prepares for stations on the places, or at the further observations. */
  public SwapTable(
      Problem problem,
      Objectives objectives,
      Resolution resolution,
      List<Observation> candidates,
      List<Observation> further) {
    this.candidates = candidates;
    this.fixed = problem.fixed().size();
    ScenarioSet set = objectives.scenarios(resolution);
    List<Observation> others = Stream.concat(problem.fixed().stream(), further.stream()).toList();
    Set<Integer> observed =
        Stream.concat(candidates.stream(), others.stream())
            .map(Observation::variable)
            .collect(Collectors.toSet());
    this.weights = set.weights();
    this.parts =
        Parallel.map(
            weights.length,
            k -> {
              Model model = estimableFrom(observed, set.scenarios().get(k).model());
              Pool pool = new Pool(model, candidates, others, objectives.algebra());
              return set.recipe().swaps(objectives, pool, resolution);
            });
  }

  /** Main values cannot estimate another variable's trend, so the guide takes that as known. */
  private static Model estimableFrom(Set<Integer> observed, Model model) {
    Model guide = model;
    for (int variable = 0; variable < model.covariance().variables(); variable++) {
      if (!observed.contains(variable)) {
        guide = guide.withTrend(variable, Trend.known());
      }
    }
    return guide;
  }

  /** Returns the nominal nanoseconds of one table. */
  public double cost(int stations) {
    double size = stations + fixed;
    double exchanges = parts.get(0).costOfEach() * stations * candidates.size();
    return parts.size() * (1e5 + (candidates.size() + size) * size * (30 + size / 5) + exchanges);
  }

  /** Returns the index in the pool of a further observation. */
  public int further(int index) {
    return candidates.size() + fixed + index;
  }

  /**
   * Returns the changes, with a row for each station and a column for each candidate. Where the
   * main values alone make a singular design, every move looks the same.
   */
  public Matrix changes(int[] chosen) {
    int[] design =
        IntStream.concat(
                IntStream.range(candidates.size(), candidates.size() + fixed),
                Arrays.stream(chosen))
            .toArray();
    try {
      return Swaps.sum(parts, weights, design, fixed);
    } catch (NumericalException | InputException singular) {
      return new Matrix(chosen.length, candidates.size());
    }
  }
}
