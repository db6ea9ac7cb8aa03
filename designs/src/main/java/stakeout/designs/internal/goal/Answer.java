package stakeout.designs.internal.goal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import stakeout.core.InputException;
import stakeout.designs.Bound;
import stakeout.designs.internal.proof.Bounds;
import stakeout.designs.internal.proof.Exhaustive;
import stakeout.designs.internal.search.Control;
import stakeout.designs.internal.search.Optimiser;
import stakeout.designs.internal.search.Problem;
import stakeout.designs.internal.search.Request;

/** The design that meets a request, with what else was learnt on the way. */
public record Answer(
    Optimiser.Found found,
    Optional<Bound> bound,
    List<Optimiser.Found> runnersUp,
    List<Optimiser.Found> curve,
    OptionalDouble cost) {
  /** An enumeration below this many nominal nanoseconds is quicker than the search. */
  private static final double QUICK = 2e9;

  public static Answer of(Optimiser.Found found) {
    return new Answer(found, Optional.empty(), List.of(), List.of(), OptionalDouble.empty());
  }

  public static Answer to(Request request, Control control) {
    if (request.prices != null) {
      if (request.reach > 0 || request.size > 0) {
        throw new InputException("`budget` decides the size itself; drop `size` and `reach`");
      }
      return new Budget(request, request.prices).spend(control);
    }
    return request.reach > 0 ? new Reach(request, control).find() : ofSize(request, control);
  }

  static Answer ofSize(Request request, Control control) {
    Problem problem = request.problem();
    Optional<Exhaustive> enumeration = enumeration(request, problem);
    if (enumeration.isPresent()) {
      Exhaustive.Ranking ranking = enumeration.get().run(request.runnersUp, control);
      List<Optimiser.Found> designs = ranking.designs();
      return new Answer(
          designs.get(0),
          ranking.bound(),
          designs.subList(1, designs.size()),
          List.of(),
          OptionalDouble.empty());
    }
    Optimiser.Found found = Optimiser.run(problem, control);
    Optional<Bound> bound =
        control.wasStopped() ? Optional.empty() : Bounds.best(problem, request.size, control);
    return new Answer(
        found,
        // A design on the bound can pass it by round-off.
        bound.map(
            b -> new Bound(Math.min(b.value(), found.score().value()), b.covers(), b.method())),
        List.of(),
        List.of(),
        OptionalDouble.empty());
  }

  private static Optional<Exhaustive> enumeration(Request request, Problem problem) {
    if (problem.kits().isEmpty()) {
      return Optional.empty();
    }
    if (!request.exhaustive) {
      return Bounds.isAChoice(problem)
          ? Optional.of(new Exhaustive(problem)).filter(all -> all.work() < QUICK)
          : Optional.empty();
    }
    if (request.movableSecondary > 0
        || (request.candidates.isEmpty() && !problem.domain().isFinite())) {
      throw new InputException(
          "`method: exhaustive` chooses primary sites from a list; give `candidates` or a domain of"
              + " points, and no `secondary: {size}`");
    }
    return Optional.of(new Exhaustive(problem));
  }
}
