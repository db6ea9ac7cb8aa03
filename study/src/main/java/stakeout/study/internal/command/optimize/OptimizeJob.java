package stakeout.study.internal.command.optimize;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import stakeout.core.Design;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.designs.Optimum;
import stakeout.designs.Outing;
import stakeout.designs.Search;
import stakeout.designs.Step;
import stakeout.designs.internal.shared.UnmetGoal;
import stakeout.study.internal.Run;
import stakeout.study.internal.problem.AskedError;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.problem.Proposal;
import stakeout.study.internal.problem.StatedCosts;
import stakeout.study.internal.problem.StatedGoal;
import stakeout.study.internal.problem.Trips;
import stakeout.study.internal.result.Itinerary;
import stakeout.study.internal.spec.OptimizeSpec;
import stakeout.study.internal.spec.StudySpec;

/** The {@code optimize} command. */
public final class OptimizeJob {
  private OptimizeJob() {}

  public static Optimized run(UnaryOperator<Search> goal, Problem study) {
    checkReach(study, study.spec().optimize().orElseThrow());
    List<Design> listed =
        Stream.concat(
                study.inputs().designs().stream()
                    .filter(
                        design -> !design.isContinuous() && !design.name().equals(StudySpec.DATA)),
                study.proposals().stream().map(Proposal::design))
            .toList();
    Model model = study.model();
    Search stated = goal.apply(study.search(model, study.constraints())).alsoTrying(listed);
    Search search =
        study.spec().solver().equals(Optional.of(StudySpec.Algebra.EXACT))
            ? stated.wholeNetwork()
            : stated;
    study.run().doing("searching");
    Optimum found =
        study.spec().at(StudySpec::optimize).buildFromKeys(() -> searched(search, study));
    study.run().solved("the errors", found.score().solver());
    if (found.searchedLocally()) {
      study.run().approximated("the search");
    }
    study.run().warn(found.score().warnings());
    warnOfARoughFit(study.run());
    if (found.stoppedEarly()) {
      study.run().warn("the search was cut short; this is the best design that it had found");
    }
    Optional<Itinerary> itinerary =
        study.constraints().trips().map(trips -> itinerary(trips, study, found));
    return new Optimized(study, found, baseline(study, found), itinerary, false);
  }

  /** Where the costs chose the sites, the route is the one that they were chosen with. */
  private static Itinerary itinerary(Trips trips, Problem study, Optimum found) {
    List<Site> sites = found.added().stream().map(Step::site).toList();
    study.run().doing("ordering the visits");
    List<Outing> outings =
        study.spec().optimize().orElseThrow().isPriced()
            ? found.routes()
            : trips.through(sites, new StatedCosts(study.inputs(), study.constraints()).visits());
    return new Itinerary(trips, study.ground(), sites, outings);
  }

  /** Runs the search, and refuses a goal that it cannot meet in the user's own words. */
  private static Optimum searched(Search search, Problem study) {
    try {
      return search.run();
    } catch (InputException refusal) {
      if (Trips.isOfTheDay(refusal)) {
        throw study.constraints().trips().orElseThrow().named(refusal);
      }
      Optional<StatedGoal> goal = study.spec().optimize().flatMap(StatedGoal::of);
      if (goal.isPresent() && refusal.getCause() instanceof UnmetGoal unmet) {
        DoubleFunction<String> figure =
            value ->
                AskedError.of(study.inputs())
                    .map(asked -> asked.told(value))
                    .orElse(Checks.show(value));
        throw goal.get().refusal(unmet.reason(figure));
      }
      throw goal.map(stated -> stated.withoutKeys(refusal)).orElse(refusal);
    }
  }

  public static void warnOfARoughFit(Run run) {
    if (run.deadline().cutAFit()) {
      run.warn("the fit was cut short, so the model is a rough one; allow more time for a better");
    }
  }

  /** Scores the design that the user has now: the kept one, the data, or the first of this size. */
  private static Optional<Optimized.Baseline> baseline(Problem study, Optimum found) {
    if (study.constraints().stations().isPresent()) {
      return found
          .before()
          .map(score -> new Optimized.Baseline(study.inputs().designs().get(0), score));
    }
    int size = found.design().sites().size();
    Predicate<Design> asLarge = design -> !design.isContinuous() && design.sites().size() == size;
    // The data's own design comes first, if there is one.
    Optional<Design> listed =
        study.inputs().designs().stream()
            .filter(asLarge.or(any -> study.data().isPresent()))
            .findFirst();
    // Regrets at two sizes are measured against different optima.
    Optional<Design> present =
        study
            .constraints()
            .keep()
            .filter(any -> study.spec().optimize().orElseThrow().protect().isEmpty())
            .or(() -> listed)
            .filter(asLarge.or(any -> !study.spec().isWorstRegret()));
    try {
      return present.map(
          design ->
              new Optimized.Baseline(
                  design, study.criterion().score(study.model(), design, study.run().solvers())));
    } catch (InputException | NumericalException unscorable) {
      study
          .run()
          .warn(
              "the design '%s' has no value to compare with: %s"
                  .formatted(present.orElseThrow().name(), unscorable.getMessage()));
      return Optional.empty();
    }
  }

  /** The search cannot see a nugget that is inside the kernel, and would add sites on end. */
  private static void checkReach(Problem study, OptimizeSpec goal) {
    double floor = study.fitted().map(known -> known.field().hiddenNugget()).orElse(0.0);
    Optional<AskedError> asked =
        AskedError.of(study.inputs()).filter(error -> error.value() <= floor);
    if (asked.isPresent()
        && !study.inputs().domain().isFinite()
        && study.criteria().name().equals("imspe")) {
      throw StatedGoal.of(goal)
          .orElseThrow()
          .refusal(
              "no network brings the error below about %s, since values differ that much even at nearly the same place; ask for more than that"
                  .formatted(asked.get().told(floor)));
    }
  }
}
