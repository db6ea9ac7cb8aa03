package stakeout.designs.internal.goal;

import java.util.List;
import java.util.Optional;
import stakeout.core.InputException;
import stakeout.designs.Bound;
import stakeout.designs.internal.problem.Control;
import stakeout.designs.internal.problem.Places;
import stakeout.designs.internal.problem.Problem;
import stakeout.designs.internal.problem.QuotaPlaces;
import stakeout.designs.internal.problem.Request;
import stakeout.designs.internal.problem.ScoredDesign;
import stakeout.designs.internal.problem.ZoneQuotas;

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
    Answer own = searched(request, control);
    return Rivals.beating(request, own.found)
        .map(rival -> Answer.of(rival).bounded(own.bound))
        .orElse(own);
  }

  private static Answer searched(Request request, Control control) {
    checkQuotas(request);
    if (request.prices != null) {
      if (request.reach > 0 && request.budget > 0) {
        throw new InputException("`budget` and `reach` each decide the size; drop one");
      }
      return request.reach > 0
          ? new CheapestReach(request, request.prices, control).find()
          : new Budget(request, request.prices).spend(control);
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

  /** Refuses quotas that the number of sites, or the places in a zone, cannot meet. */
  private static void checkQuotas(Request request) {
    if (request.quotas == null) {
      return;
    }
    int kept = request.keptSites().size();
    boolean open = request.size == 0 && (request.reach > 0 || request.prices != null);
    request.quotas.check(request, open ? Integer.MAX_VALUE : Math.max(0, request.size - kept));
    int needed = ZoneQuotas.needed(request);
    if (needed > 0 && !request.replicates) {
      Problem least =
          request
              .with(
                  r -> {
                    r.size = kept + needed;
                    r.start = List.of();
                  })
              .problem();
      new QuotaPlaces(least, request.quotas)
          .packed(Places.open(least, Math.max(4000, 8 * needed)), 0);
    }
  }
}
