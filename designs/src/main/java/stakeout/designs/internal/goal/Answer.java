package stakeout.designs.internal.goal;

import java.util.List;
import java.util.Optional;
import stakeout.core.InputException;
import stakeout.designs.Bound;
import stakeout.designs.internal.problem.Control;
import stakeout.designs.internal.problem.Request;
import stakeout.designs.internal.problem.ScoredDesign;

/** The design that meets a request, with what else was learnt on the way. */
public record Answer(
    ScoredDesign found,
    Optional<Bound> bound,
    List<ScoredDesign> runnersUp,
    List<ScoredDesign> curve) {

  public static Answer of(ScoredDesign found) {
    return new Answer(found, Optional.empty(), List.of(), List.of());
  }

  public static Answer to(Request request, Control control) {
    if (request.prices != null) {
      if (request.reach > 0 || request.size > 0) {
        throw new InputException("`budget` decides the size itself; drop `size` and `reach`");
      }
      return new Budget(request, request.prices).spend(control);
    }
    return request.reach > 0
        ? new Reach(request, control).find()
        : Optimiser.solve(request.problem(), control);
  }

  /** A design on the bound can pass it by round-off. */
  Answer bounded(Optional<Bound> proof) {
    double value = found.value();
    return new Answer(
        found,
        proof.map(b -> new Bound(Math.min(b.value(), value), b.covers(), b.method())),
        runnersUp,
        curve);
  }
}
