package stakeout.designs.internal.goal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import stakeout.core.InputException;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.designs.Bound;
import stakeout.designs.internal.continuous.FreeSearch;
import stakeout.designs.internal.discrete.Cusps;
import stakeout.designs.internal.discrete.ExchangeSearch;
import stakeout.designs.internal.discrete.LatinLevels;
import stakeout.designs.internal.discrete.Revision;
import stakeout.designs.internal.objective.Objectives;
import stakeout.designs.internal.problem.Control;
import stakeout.designs.internal.problem.Places;
import stakeout.designs.internal.problem.Problem;
import stakeout.designs.internal.problem.Request;
import stakeout.designs.internal.problem.ScoredDesign;
import stakeout.designs.internal.problem.SearchMethod;
import stakeout.designs.internal.problem.Starts;
import stakeout.designs.internal.problem.Station;
import stakeout.designs.internal.proof.Bounds;
import stakeout.designs.internal.proof.Exhaustive;

/** Runs the method that suits a problem, scores its result afresh, and bounds it. */
public final class Optimiser {
  /** An enumeration below this many nominal nanoseconds is quicker than the search. */
  private static final double QUICK = 2e9;

  private static final int MOST_KEPT = 200;

  private Optimiser() {}

  /** Enumerates if that is asked for or quick, and else searches, from a listed design too. */
  static Answer solve(Problem problem, Control control) {
    Optional<ScoredDesign> rival = Rivals.best(problem);
    Optional<Exhaustive> enumeration = enumeration(problem);
    if (enumeration.isPresent()) {
      Exhaustive.Ranking ranking = enumeration.get().run(problem.request().runnersUp, control);
      List<ScoredDesign> designs = ranking.designs();
      return new Answer(
          better(rival, designs.get(0)),
          ranking.bound(),
          designs.subList(1, designs.size()),
          List.of());
    }
    Problem started =
        rival
            .filter(found -> problem.request().start.isEmpty())
            .map(found -> problem.with(r -> r.start = Rivals.movable(problem, found.design())))
            .orElse(problem);
    return Answer.of(better(rival, search(started, control)))
        .bounded(control.wasStopped() ? Optional.empty() : bound(problem, control));
  }

  public static ScoredDesign search(Problem problem, Control control) {
    if (problem.protocols().isEmpty() && problem.closing() == 0) {
      return problem.keeping(problem.today()).scored(List.of());
    }
    SearchMethod method = SearchMethod.of(problem);
    ScoredDesign found =
        switch (method) {
          case REVISION -> Revision.run(problem, control);
          case GUIDED -> Purchases.run(problem, control);
          case CLOSING -> Closing.run(problem, control);
          case EXCHANGES, CUSPS, GRADIENTS -> place(problem, method, control);
        };
    return problem.request().latin ? LatinLevels.of(problem, found, control) : found;
  }

  private static ScoredDesign place(Problem problem, SearchMethod method, Control control) {
    Problem.checkSize(problem.fixed().size() + (long) problem.newSites());
    Starts starts = new Starts(problem);
    List<Site> places = problem.isDiscrete() ? Places.enough(problem) : List.of();
    List<Site> firstSites = starts.sites(0, new SplittableRandom(problem.request().seed));
    List<Station> first =
        problem.isDiscrete()
            ? Places.nearest(problem, places, firstSites)
            : problem.stationsAt(firstSites);
    List<Observation> sample = problem.observations(first);
    Problem.checkSize(sample.size());
    problem.checkAdmissible(sample);
    Objectives objectives = problem.objectives(sample, problem.fixed().size());
    if (method == SearchMethod.EXCHANGES) {
      List<String> warnings = new ArrayList<>();
      List<Site> open = ExchangeSearch.thinned(problem, objectives, places, warnings);
      return firstScorable(
              problem, new ExchangeSearch(problem, control, objectives, open).run(starts), first)
          .warning(warnings);
    }
    if (method == SearchMethod.GRADIENTS) {
      return firstScorable(
          problem, new FreeSearch(problem, control, objectives).run(starts), first);
    }
    Problem brief = problem.with(r -> r.effort /= 3);
    List<List<Station>> listed =
        new ExchangeSearch(brief, control.stage(0, 0.6), objectives, Cusps.of(problem)).run(starts);
    List<Site> from = listed.stream().flatMap(List::stream).map(Station::site).toList();
    List<List<Station>> polished =
        new FreeSearch(brief, control.stage(0.6, 1), objectives)
            .run(new Starts(problem.with(r -> r.start = from)));
    ScoredDesign moved = firstScorable(problem, polished, first);
    return better(Optional.of(firstScorable(problem, listed, first)), moved);
  }

  private static ScoredDesign firstScorable(
      Problem problem, List<List<Station>> forms, List<Station> first) {
    List<String> warnings = new ArrayList<>();
    for (List<Station> form : forms) {
      try {
        return problem.scored(form).warning(warnings);
      } catch (NumericalException pastTheLimit) {
        warnings.add(
            "the best design found is too ill-conditioned to score, so a less polished one is"
                + " returned; `noise` would help");
      }
    }
    return problem
        .scored(first)
        .warning(
            List.of(
                "the search could score none of its designs, so its starting design is returned"));
  }

  /** To close stations and add none is to choose those that stay. */
  private static Optional<Bound> bound(Problem problem, Control control) {
    if (problem.request().saving != null) {
      return Optional.empty();
    }
    if (problem.closing() == 0 || !problem.protocols().isEmpty() || !Bounds.isAffordable(problem)) {
      return Bounds.best(problem, control);
    }
    return Closing.asChoice(problem, problem.fixed())
        .flatMap(
            choice ->
                enumeration(choice)
                    .map(all -> all.run(0, control).bound())
                    .orElseGet(() -> Bounds.best(choice, control)));
  }

  private static ScoredDesign better(Optional<ScoredDesign> rival, ScoredDesign own) {
    return rival.filter(r -> r.value() < own.value()).orElse(own);
  }

  private static Optional<Exhaustive> enumeration(Problem problem) {
    Request request = problem.request();
    if (problem.protocols().isEmpty()) {
      return Optional.empty();
    }
    if (!request.exhaustive) {
      return Bounds.isAChoice(problem)
              && problem.mostPairs() == 0
              && problem.fixed().size() < MOST_KEPT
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
