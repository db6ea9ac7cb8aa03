package stakeout.study.internal.result;

import java.util.List;
import java.util.Optional;
import stakeout.study.PlanResult;
import stakeout.study.Route;
import stakeout.study.internal.Run;
import stakeout.study.internal.problem.Problem;

/** A result of {@code plan}, whichever of its jobs made it. */
public abstract class PlanOutcome extends Outcome implements PlanResult {
  protected PlanOutcome(Run run, Optional<Problem> study) {
    super("plan", run, study);
  }

  @Override
  public final List<Route> routes() {
    return itinerary().map(Itinerary::routes).orElse(List.of());
  }
}
