package stakeout.designs.internal.goal;

import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import stakeout.core.InputException;
import stakeout.core.NumericalException;
import stakeout.core.Site;
import stakeout.designs.Designs;
import stakeout.designs.internal.objective.ScenarioSet;
import stakeout.designs.internal.problem.Control;
import stakeout.designs.internal.problem.Places;
import stakeout.designs.internal.problem.Problem;
import stakeout.designs.internal.problem.Request;
import stakeout.designs.internal.problem.ScoredDesign;
import stakeout.designs.internal.problem.SearchMethod;
import stakeout.designs.internal.shared.UnmetGoal;
import stakeout.designs.internal.siting.NoRoom;

/**
 * The fewest sites that meet a value. Quick searches bracket the size, and full ones then step down
 * from the smallest size that met it until one fails.
 */
final class Reach {
  private static final int MAX_NEW_SITES = 1000;
  private static final double QUICK = 0.05;

  private final Request request;
  private final Control control;
  private final int kept;
  private int most;
  private final int growth;
  private final boolean listed;
  private final NavigableMap<Integer, Answer> known = new TreeMap<>();

  Reach(Request request, Control control) {
    this.request = request;
    this.control = control;
    this.kept = request.keptSites().size();
    Problem smallest = request.with(r -> r.size = kept + 1).problem();
    // A quick revision is greedy, so its size hardly adds to its cost.
    this.growth = SearchMethod.of(smallest) == SearchMethod.REVISION ? 4 : 2;
    this.listed = smallest.isListed();
    int open =
        listed && !request.replicates
            ? Math.min(MAX_NEW_SITES, Places.enough(smallest).size())
            : MAX_NEW_SITES;
    this.most = Math.min(kept + open, request.size > 0 ? request.size : Integer.MAX_VALUE);
  }

  Answer find() {
    checkNugget();
    int failing = Math.max(0, kept - 1);
    int meeting = Math.max(1, kept);
    boolean probed = false;
    while (!meets(meeting, QUICK) && !control.wasStopped()) {
      if (meeting > most) {
        meeting = most;
        continue;
      }
      if (meeting >= most) {
        throw unreachable(
            meeting,
            known.containsKey(meeting)
                ? value(meeting)
                : sized(meeting, 1, control).found().value());
      }
      if (!probed
          && !request.isRestricted()
          && request.closable.isEmpty()
          && kept < 200
          && meeting - kept >= 16) {
        checkDensest();
        probed = true;
      }
      failing = meeting;
      meeting = Math.min(most, kept + Math.max(1, growth * (meeting - kept)));
    }
    while (meeting - failing > 1 && !control.wasStopped()) {
      int between = between(failing, meeting);
      boolean met = meets(between, QUICK);
      meeting = met ? between : meeting;
      failing = met ? failing : between;
    }
    int lowest = Math.max(1, kept);
    for (int step = 1, run = 0; meeting > lowest && !control.wasStopped(); ) {
      int size = Math.max(lowest, meeting - step);
      if (meets(size, 1)) {
        meeting = size;
        step *= ++run > 1 ? 2 : 1;
      } else {
        lowest = size + 1;
        step = Math.max(1, (meeting - size) / 2);
        run = 0;
      }
    }
    if (!control.wasStopped()) {
      meets(meeting, 1);
    }
    Answer answer =
        known.containsKey(meeting) ? known.get(meeting) : sized(meeting, QUICK, control);
    return new Answer(
        answer.found(),
        answer.bound(),
        answer.runnersUp(),
        known.values().stream().map(Answer::found).toList());
  }

  /** Errors fall about like a power of the size. */
  private int between(int failing, int meeting) {
    double share = 0.5;
    if (known.containsKey(failing) && value(meeting) > 0) {
      share = Math.log(value(failing) / request.reach) / Math.log(value(failing) / value(meeting));
    }
    double guess = Math.max(1, failing) * Math.pow((double) meeting / Math.max(1, failing), share);
    return (int) Math.max(failing + 1, Math.min(meeting - 1, Math.ceil(guess)));
  }

  private double value(int size) {
    return Objects.requireNonNull(known.get(size)).found().value();
  }

  private boolean meets(int size, double effort) {
    double done = 1 - Math.pow(0.85, known.size());
    try {
      known.merge(
          size,
          sized(size, effort, control.stage(done, done + 0.15 * (1 - done))),
          (old, fresh) ->
              fresh.found().value() <= old.found().value()
                  ? fresh
                  : Answer.of(old.found()).bounded(fresh.bound()));
    } catch (NoRoom full) {
      if (full.room == 0) {
        throw full;
      }
      most = Math.min(size - 1, kept + full.room);
    } catch (InputException | NumericalException unscorable) {
      // A few sites may be too few for the trend or the estimated parameters.
      if (size - kept > 32 || (!known.isEmpty() && size > known.firstKey())) {
        throw unscorable;
      }
    }
    return known.containsKey(size) && value(size) <= request.reach;
  }

  private Answer sized(int size, double effort, Control stage) {
    Request single =
        request.with(
            r -> {
              r.size = size;
              r.effort = effort;
              r.start = List.of();
            });
    return effort < 1 && !request.exhaustive
        ? Answer.of(Optimiser.search(single.problem(), stage))
        : Optimiser.solve(single.problem(), stage);
  }

  private void checkNugget() {
    ScenarioSet goal = ScenarioSet.of(request.model, request.criterion, Math.max(2, kept), 16);
    if (goal.worst()) {
      throw new InputException(
          "a regret does not fall with the size; use `reach` with `risk: mean`");
    }
    double nugget =
        goal.scenarios().stream().mapToDouble(s -> s.weight() * s.model().nugget(0)).sum();
    if (goal.recipe().countsTheNugget()
        && goal.recipe().targets().isEmpty()
        && goal.recipe().errors().isPlain()
        && !listed
        && request.reach <= nugget) {
      throw new UnmetGoal(
          nugget,
          "the floor is the nugget, %s, which no number of sites removes; ask for more than that");
    }
  }

  /** Scores the largest design without a search, so that a hopeless goal ends at once. */
  private void checkDensest() {
    Problem problem = request.with(r -> r.size = most).problem();
    List<Site> sites =
        problem.isDiscrete()
            ? Places.enough(problem)
            : Designs.coverage(problem.domain(), problem.newSites(), request.seed).sites();
    if (request.movableSecondary > 0 || sites.size() != problem.newSites()) {
      return;
    }
    double value = problem.tryAt(sites).map(ScoredDesign::value).orElse(0.0);
    // A search beats an even spread, but not by a half.
    if (request.reach < (listed ? value : value / 2)) {
      throw unreachable(most, value);
    }
  }

  private UnmetGoal unreachable(int size, double value) {
    boolean exhausted = listed && size - kept < MAX_NEW_SITES;
    return new UnmetGoal(
        value,
        "the floor is %s, with "
            + (exhausted && request.rules.spacing() == 0 ? "all " : "the limit of ")
            + size
            + " sites; ask for more than that"
            + (exhausted ? ", or add candidates" : ""));
  }
}
