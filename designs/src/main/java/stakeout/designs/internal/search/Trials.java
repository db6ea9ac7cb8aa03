package stakeout.designs.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stakeout.core.InputException;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.algebra.Matrix;
import stakeout.core.internal.optimise.QuasiNewton;
import stakeout.designs.internal.objective.Objective;

/** Evaluates designs that a search made up, some of which cannot be scored. */
public final class Trials {
  private final Problem problem;
  private final Control control;

  public Trials(Problem problem, Control control) {
    this.problem = problem;
    this.control = control;
  }

  /** A design with its objective's value, which is infinite if it cannot be scored. */
  record Valued(List<Station> stations, double value, int evaluations) {}

  /**
   * Returns infinity for a singular design. If every design is one, scoring the search's start
   * afresh gives the user the reason.
   */
  public double evaluate(
      Objective objective, List<Observation> observations, @Nullable Matrix gradient) {
    try {
      double value =
          problem.hasRepeats(observations)
              ? Double.NaN
              : objective.evaluate(observations, gradient);
      return Double.isNaN(value) ? Double.POSITIVE_INFINITY : value;
    } catch (NumericalException | InputException singular) {
      return Double.POSITIVE_INFINITY;
    }
  }

  Valued value(Objective objective, List<Station> stations) {
    return new Valued(stations, evaluate(objective, problem.observations(stations), null), 1);
  }

  /** Moves all the stations downhill together. The tolerance is a share of the value. */
  Valued polish(
      Objective objective,
      List<Station> stations,
      double firstStep,
      int evaluations,
      double tolerance,
      double toBeat) {
    SiteVector frame = new SiteVector(problem.domain(), stations, problem.fixed().size());
    List<List<Observation>> kits = stations.stream().map(Station::observations).toList();
    QuasiNewton.Objective scaled =
        (x, slope) -> {
          List<Observation> observations = new ArrayList<>(problem.fixed());
          for (int k = 0; k < kits.size(); k++) {
            Site site = frame.site(x, k);
            kits.get(k).forEach(observation -> observations.add(observation.movedTo(site)));
          }
          Matrix gradient = new Matrix(observations.size(), problem.domain().dimension());
          double value = evaluate(objective, observations, gradient);
          int row = problem.fixed().size();
          for (int k = 0; k < kits.size(); k++) {
            for (int each = 0; each < kits.get(k).size(); each++) {
              frame.addSlope(gradient.row(row++), k, slope);
            }
          }
          return value;
        };
    QuasiNewton.Result result =
        QuasiNewton.minimise(
            scaled,
            frame.start(),
            frame.region(),
            firstStep,
            new QuasiNewton.Stop(evaluations, tolerance, toBeat, control::shouldStop, true));
    return new Valued(
        IntStream.range(0, stations.size())
            .mapToObj(k -> stations.get(k).movedTo(frame.site(result.x(), k)))
            .toList(),
        result.value(),
        result.evaluations());
  }
}
