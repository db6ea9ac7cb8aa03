package stakeout.designs.internal.revise;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Design;
import stakeout.core.ErrorSurface;
import stakeout.core.Model;
import stakeout.core.Quadrature;
import stakeout.core.Score;
import stakeout.core.internal.criteria.ErrorFunction;
import stakeout.core.internal.criteria.WeightedTargets;
import stakeout.designs.internal.objective.ScenarioSet;
import stakeout.designs.internal.search.Problem;
import stakeout.designs.internal.search.Request;

/** A coarse rule for a large network, when the usual one alone would pass the time limit. */
public final class HurriedRule {
  /** About what the usual rule takes for each station, to weigh, search and score twice. */
  private static final double SECONDS_A_STATION = 1.2e-3;

  private static final int LEAST_NODES = 2048;

  private HurriedRule() {}

  /** Returns about one node for every two stations, or 0 if there is time for the usual rule. */
  public static int nodes(Request request) {
    int stations = request.kept.size() + request.closable.size();
    boolean needed =
        request.seconds < SECONDS_A_STATION * stations
            && Revision.isLocal(
                request
                    .with(
                        r ->
                            r.size =
                                Math.max(
                                    r.size,
                                    r.closing > 0
                                        ? r.keptSites().size()
                                        : r.keptSites().size() + 1))
                    .problem());
    return needed ? Math.max(LEAST_NODES, Integer.highestOneBit(stations) / 2) : 0;
  }

  static WeightedTargets targets(Problem problem) {
    int nodes = problem.limits().hurriedNodes();
    return WeightedTargets.of(
        problem.recipe().errors(),
        () -> {
          Quadrature rule = problem.domain().quadrature(nodes, List.of());
          int size = rule.nodes().size();
          // A finite domain gives all its points, and weights may be known at those alone.
          return size < 2 * nodes
              ? rule
              : Quadrature.of(
                  IntStream.range(0, nodes)
                      .mapToObj(k -> rule.nodes().get((int) ((long) k * size / nodes)))
                      .toList());
        });
  }

  /** Scores under the likeliest scenario. The error is that of a random sample of the nodes. */
  public static Score score(Problem problem, Design design) {
    Model model =
        ScenarioSet.of(problem.model(), problem.criterion(), 0, 1).scenarios().get(0).model();
    WeightedTargets targets = targets(problem);
    ErrorSurface surface = problem.recipe().errors().surface(model, design, problem.solvers());
    double[] errors = surface.errors(targets.targets());
    ErrorFunction.Loss loss =
        problem
            .recipe()
            .losses()
            .orElseThrow()
            .of(model, problem.solvers(), targets)
            .orElse((t, error) -> targets.weights()[t] * error);
    double[] terms =
        IntStream.range(0, errors.length).mapToDouble(t -> loss.at(t, errors[t])).toArray();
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
