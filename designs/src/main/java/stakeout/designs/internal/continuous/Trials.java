package stakeout.designs.internal.continuous;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.optimise.QuasiNewton;
import stakeout.designs.internal.objective.Objective;
import stakeout.designs.internal.problem.Control;
import stakeout.designs.internal.problem.Problem;
import stakeout.designs.internal.problem.Station;

/** Polishes designs that a search made up, some of which cannot be scored. */
record Trials(Problem problem, Control control) {

  /** A design with its objective's value, which is infinite if it cannot be scored. */
  record Valued(List<Station> stations, double value, int evaluations) {}

  /** Moves all the stations downhill together. The tolerance is a share of the value. */
  Valued polish(
      Objective objective,
      List<Station> stations,
      double firstStep,
      int evaluations,
      double tolerance,
      double toBeat) {
    SiteVector frame = new SiteVector(problem.domain(), stations, problem.fixed().size());
    List<List<Observation>> protocols = stations.stream().map(Station::observations).toList();
    QuasiNewton.Objective scaled =
        (x, slope) -> {
          List<Observation> observations = new ArrayList<>(problem.fixed());
          for (int k = 0; k < protocols.size(); k++) {
            Site site = frame.site(x, k);
            protocols.get(k).forEach(observation -> observations.add(observation.movedTo(site)));
          }
          Matrix gradient = new Matrix(observations.size(), problem.domain().dimension());
          double value = problem.evaluate(objective, observations, gradient);
          int row = problem.fixed().size();
          for (int k = 0; k < protocols.size(); k++) {
            for (int each = 0; each < protocols.get(k).size(); each++) {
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
