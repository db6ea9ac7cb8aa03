package stakeout.designs.internal.problem;

import java.util.Arrays;
import java.util.stream.Stream;
import stakeout.core.Design;
import stakeout.core.ErrorSurface;
import stakeout.core.Model;
import stakeout.core.Score;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.criteria.ErrorFunction;
import stakeout.core.internal.shared.criteria.QuantitySum;
import stakeout.core.internal.shared.criteria.VariableSum;
import stakeout.core.internal.shared.criteria.WeightedTargets;
import stakeout.designs.internal.objective.ScenarioSet;

/** A coarse rule for a large network, when the usual one alone would pass the time limit. */
public final class CoarseScore {
  /** What the usual rule takes on two slow cores, to weigh, search and score twice. */
  private static final double SECONDS_A_STATION = 2e-3;

  private static final double SECONDS_A_NEW_SITE = 0.05;
  private static final double SECONDS_A_CLOSING = 0.015;

  /** Each node of a coarse rule needs kriging systems of its own. */
  private static final double SECONDS_A_NODE = 5e-3;

  private static final int LEAST_NODES = 400;

  private CoarseScore() {}

  /** Returns the nodes that the time allows, or 0 if it allows the usual rule. */
  public static int nodes(Request request) {
    if (Double.isInfinite(request.seconds)) {
      return 0;
    }
    int kept = request.keptSites().size();
    Problem problem =
        request
            .with(
                r -> {
                  r.size = Math.max(r.size, r.closing > 0 ? kept : kept + 1);
                  r.coarseNodes = LEAST_NODES;
                })
            .problem();
    int stations = problem.today().size();
    double slowdown = (problem.recipe().isMspe() ? 1 : 1.5) * (request.reach > 0 ? 5 : 1);
    double usual =
        (SECONDS_A_STATION * stations
                + SECONDS_A_NEW_SITE * problem.newSites()
                + SECONDS_A_CLOSING * problem.closing())
            * slowdown;
    if (request.seconds >= usual || !SearchMethod.isLocal(problem)) {
      return 0;
    }
    // Past a node for every few stations, the nodes begin to share their systems.
    double affordable =
        Math.max(request.seconds / (slowdown * SECONDS_A_NODE), request.seconds / usual * stations);
    return (int) Math.max(affordable, Math.max(LEAST_NODES, 4 * problem.newSites()));
  }

  public static WeightedTargets targets(Problem problem) {
    return WeightedTargets.about(problem.recipe().errors(), problem.request().coarseNodes, 0);
  }

  /**
   * Scores under the likeliest scenario. The nodes are not the search's, which its sites would
   * flatter. The error is that of a random sample of them.
   */
  static Score score(Problem problem, Design design) {
    if (problem.criterion() instanceof QuantitySum sum) {
      return VariableSum.weighted(
          Share.of(problem).stream()
              .map(
                  one ->
                      score(one.problem(), Design.observing(one.readings(design.observations()))))
              .toList(),
          sum.weights());
    }
    Model model =
        ScenarioSet.of(problem.model(), problem.criterion(), 0, 1).scenarios().get(0).model();
    WeightedTargets targets =
        WeightedTargets.about(
            problem.recipe().errors(), problem.request().coarseNodes * 4 / 5, 0.5);
    ErrorSurface surface = problem.recipe().errors().surface(model, design, problem.solvers());
    double[] errors = surface.errors(targets.targets());
    ErrorFunction.Loss loss =
        problem
            .recipe()
            .losses()
            .orElseThrow()
            .of(model, problem.solvers(), targets)
            .orElse((t, error) -> targets.weights()[t] * error);
    double[] terms = Vectors.of(errors.length, t -> loss.at(t, errors[t]));
    double sum = Arrays.stream(terms).sum();
    double squares = Arrays.stream(terms).map(term -> Math.pow(term - sum / terms.length, 2)).sum();
    String note = "time was short, so the designs were scored at only " + terms.length + " places";
    return new Score(
        sum,
        Math.sqrt(squares),
        surface.solver(),
        Stream.concat(Stream.of(note), surface.warnings().stream()).toList());
  }
}
