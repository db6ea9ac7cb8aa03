package stakeout.designs.internal.hunt;

import java.util.List;
import java.util.Optional;
import stakeout.core.Design;
import stakeout.core.Model;
import stakeout.core.internal.shared.Parallel;
import stakeout.designs.Verdict;
import stakeout.designs.internal.problem.Control;
import stakeout.designs.internal.problem.Request;

/** Tries a claim at each of its sizes, the smallest first, and stops at the first that fails. */
public record Hunt(Request request, Control control) {

  public Verdict run(Hypothesis hypothesis) {
    List<Design> designs = hypothesis.claimed(request.criterion.domain());
    List<Model> models = hypothesis.models(request.model);
    int tried = 0;
    int cases = 0;
    for (int d = 0; d < designs.size() && (d == 0 || !control.shouldStop()); d++) {
      Design design = designs.get(d);
      Control stage = control.stage((double) d / designs.size(), (d + 1.0) / designs.size());
      List<Contest> contests =
          Parallel.map(
              models.size(), m -> new Contest(request, models.get(m), design, stage).run());
      tried += contests.stream().mapToInt(Contest::tried).sum();
      cases += contests.size();
      Optional<Verdict.Counterexample> found =
          contests.stream().map(Contest::counterexample).flatMap(Optional::stream).findFirst();
      if (found.isPresent()) {
        return new Verdict(tried, cases, false, found);
      }
    }
    return new Verdict(tried, cases, control.wasStopped(), Optional.empty());
  }
}
