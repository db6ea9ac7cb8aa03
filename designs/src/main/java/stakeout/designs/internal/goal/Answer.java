package stakeout.designs.internal.goal;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.designs.Bound;
import stakeout.designs.internal.proof.Bounds;
import stakeout.designs.internal.proof.Exhaustive;
import stakeout.designs.internal.search.Closing;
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

  private static final int MOST_KEPT = 200;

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
    Optional<Optimiser.Found> rival = Rivals.best(request, problem);
    Optional<Exhaustive> enumeration = enumeration(request, problem);
    if (enumeration.isPresent()) {
      Exhaustive.Ranking ranking = enumeration.get().run(request.runnersUp, control);
      List<Optimiser.Found> designs = ranking.designs();
      return new Answer(
          better(rival, designs.get(0)),
          ranking.bound(),
          designs.subList(1, designs.size()),
          List.of(),
          OptionalDouble.empty());
    }
    List<Site> start =
        rival
            .filter(r -> problem.start().isEmpty())
            .map(r -> Rivals.movable(problem, r.design()))
            .orElse(problem.start());
    Optimiser.Found own =
        Optimiser.run(
            problem.placing(
                problem.kits(), problem.candidates(), start, problem.effort(), request.rules),
            control);
    Optimiser.Found found = better(rival, own);
    return of(found)
        .bounded(control.wasStopped() ? Optional.empty() : bound(request, problem, control));
  }

  /** A design on the bound can pass it by round-off. */
  Answer bounded(Optional<Bound> proof) {
    double value = found.score().value();
    return new Answer(
        found,
        proof.map(b -> new Bound(Math.min(b.value(), value), b.covers(), b.method())),
        runnersUp,
        curve,
        cost);
  }

  /** To close stations and add none is to choose those that stay. */
  private static Optional<Bound> bound(Request request, Problem problem, Control control) {
    if (problem.closing() == 0 || !problem.kits().isEmpty() || !Bounds.isAffordable(problem)) {
      return Bounds.best(problem, control);
    }
    return Closing.asChoice(problem, problem.fixed())
        .flatMap(
            choice ->
                enumeration(request, choice)
                    .map(all -> all.run(0, control).bound())
                    .orElseGet(() -> Bounds.best(choice, control)));
  }

  private static Optimiser.Found better(Optional<Optimiser.Found> rival, Optimiser.Found own) {
    return rival.filter(r -> r.score().value() < own.score().value()).orElse(own);
  }

  private static Optional<Exhaustive> enumeration(Request request, Problem problem) {
    if (problem.kits().isEmpty()) {
      return Optional.empty();
    }
    if (!request.exhaustive) {
      return Bounds.isAChoice(problem) && problem.fixed().size() < MOST_KEPT
          ? Optional.of(new Exhaustive(problem)).filter(all -> all.work() < QUICK)
          : Optional.empty();
    }
    if (problem.closing() > 0 || request.replicates) {
      throw new InputException(
          "`method: exhaustive` neither closes stations nor repeats sites; use `method: auto`, or"
              + " choose among the stations as `candidates`");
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
