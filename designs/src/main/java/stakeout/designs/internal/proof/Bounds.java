package stakeout.designs.internal.proof;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.blup.Diagonal;
import stakeout.core.internal.shared.blup.KernelTrait;
import stakeout.core.internal.shared.criteria.WeightedTargets;
import stakeout.core.internal.shared.domain.Box;
import stakeout.designs.Bound;
import stakeout.designs.Designs;
import stakeout.designs.internal.objective.ScenarioSet;
import stakeout.designs.internal.problem.Control;
import stakeout.designs.internal.problem.Places;
import stakeout.designs.internal.problem.Problem;
import stakeout.designs.internal.problem.SearchMethod;
import stakeout.designs.internal.problem.Station;

/** The lower bounds that apply to a problem without enumerating it. */
public final class Bounds {
  private static final int SCENARIOS = 16;

  /** The relaxation may cost this many operations: a second or so. */
  private static final double MAX_RELAXATION = 3e10;

  private static final int MAX_RELAXED = 600;

  private Bounds() {}

  /** Returns the highest bound. One that cannot be computed reliably claims nothing. */
  public static Optional<Bound> best(Problem problem, Control control) {
    if (problem.protocols().isEmpty()
        || problem.isWorstCase()
        || problem.closing() > 0
        || (SearchMethod.of(problem) == SearchMethod.REVISION && !isAffordable(problem))) {
      return Optional.empty();
    }

    ScenarioSet goal = ScenarioSet.of(problem.model(), problem.criterion(), 0, SCENARIOS);
    if (!goal.recipe().isMspe()) {
      return Optional.empty();
    }
    try {
      Optional<Bound> theorem = theorem(problem, goal);
      return theorem.isPresent() && problem.request().candidates.isEmpty()
          ? theorem
          : Stream.of(theorem, relaxation(problem, goal, control), tail(problem, goal))
              .flatMap(Optional::stream)
              .filter(bound -> bound.value() > 0)
              .max(Comparator.comparingDouble(Bound::value));
    } catch (NumericalException | InputException unprovable) {
      return Optional.empty();
    }
  }

  /** Beside a large network a bound is loose, and a costly kernel makes one too slow. */
  public static boolean isAffordable(Problem problem) {
    return problem.today().size() <= MAX_RELAXED && !KernelTrait.COSTLY.isOf(problem.model());
  }

  /** Returns words for the designs that a search among listed places could have found. */
  static String choices(Problem problem) {
    return "the choices of %s of the %s candidates%s"
        .formatted(
            problem.newSites(),
            Places.enough(problem).size(),
            problem.fixed().isEmpty() ? "" : " beside the kept sites");
  }

  /** Tells whether every station observes the same, and stands on one of a list of places. */
  public static boolean isAChoice(Problem problem) {
    return problem.isListed()
        && problem.closing() == 0
        && !problem.request().replicates
        && problem.protocols().stream().distinct().count() == 1;
  }

  static Optional<Bound> theorem(Problem problem, ScenarioSet goal) {
    Domain line = problem.domain();
    if (!(line instanceof Box)
        || line.dimension() > 1
        || !goal.recipe().errors().isPlain()
        || !goal.recipe().targets().isEmpty()) {
      return Optional.empty();
    }
    Design ends = Designs.points(line.lower(0), line.upper(0));
    Design even = Designs.equispaced(line, problem.newSites() + 2);
    // Secondary values at the primary's sites count only if the reduction takes them out again.
    List<Station> inner = problem.stationsAt(even.sites().subList(1, even.sites().size() - 1));
    List<Observation> observations = problem.observations(inner);
    Design claimed = Design.observing(observations);
    boolean applies =
        problem.protocols().stream().distinct().count() == 1
            && Set.copyOf(ends.sites()).equals(problem.fixedSites())
            && goal.scenarios().stream()
                .allMatch(s -> isOrnsteinUhlenbeck(s.model(), claimed, problem.solvers()));
    if (!applies) {
      return Optional.empty();
    }
    return Optional.of(
        new Bound(
            problem.criterion().score(problem.model(), claimed, problem.solvers()).value(),
            "all designs of " + even.sites().size() + " sites that keep both ends",
            "the theorems of Dasgupta, Mukhopadhyay and Keith"));
  }

  private static boolean isOrnsteinUhlenbeck(Model model, Design design, Solvers solvers) {
    return Diagonal.isZero(model, design.observations())
        && model.trend(0).terms(1).stream().allMatch(term -> term.name().equals("1"))
        && solvers.predictor(model, design).solver().endsWith("ornstein-uhlenbeck");
  }

  static Optional<Bound> relaxation(Problem problem, ScenarioSet goal, Control control) {
    if (goal.recipe().isMaximum() || !isAChoice(problem)) {
      return Optional.empty();
    }
    List<Site> places = Places.enough(problem);
    if (problem.fixed().size() + places.size() > MAX_RELAXED) {
      return Optional.empty();
    }
    List<Observation> pool = new ArrayList<>(problem.fixed());
    places.forEach(place -> pool.addAll(problem.protocols().get(0).apply(place)));
    Domain domain = problem.domain();
    WeightedTargets targets =
        WeightedTargets.of(
            goal.recipe().errors(),
            () -> domain.quadrature(Math.max(4000, 24 * pool.size()), places));
    if (pool.size() != problem.fixed().size() + places.size()
        || Relaxation.work(goal.scenarios().size(), pool.size(), targets.weights().length)
            > MAX_RELAXATION) {
      return Optional.empty();
    }
    double bound =
        new Relaxation(goal.scenarios(), pool, targets, problem.fixed().size(), problem.newSites())
            .bound(control);
    // A rule over a continuous domain, or over a prior, is not exact.
    boolean exact =
        (domain.isFinite() || !goal.recipe().targets().isEmpty()) && goal.scenarios().size() == 1;
    return Optional.of(
        new Bound(bound * (exact ? 1 - 1e-9 : 0.998), choices(problem), "a convex relaxation"));
  }

  static Optional<Bound> tail(Problem problem, ScenarioSet goal) {
    if (goal.recipe().isMaximum() || !goal.recipe().errors().isPlain()) {
      return Optional.empty();
    }
    // A station observes the most at a corner.
    Site corner = problem.corner();
    int observations =
        problem
            .observations(problem.stationsAt(Collections.nCopies(problem.newSites(), corner)))
            .size();
    return EigenvalueTail.of(goal, problem.domain(), observations).stream()
        .mapToObj(
            value ->
                new Bound(
                    value,
                    "all designs of " + observations + " observations",
                    "the eigenvalue tail"))
        .findFirst();
  }
}
