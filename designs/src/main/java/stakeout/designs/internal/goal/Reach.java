package stakeout.designs.internal.goal;

import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import stakeout.core.InputException;
import stakeout.core.NumericalException;
import stakeout.core.Site;
import stakeout.core.internal.shared.Primary;
import stakeout.designs.Designs;
import stakeout.designs.internal.discrete.Revision;
import stakeout.designs.internal.objective.ScenarioSet;
import stakeout.designs.internal.problem.Control;
import stakeout.designs.internal.problem.Places;
import stakeout.designs.internal.problem.Problem;
import stakeout.designs.internal.problem.Request;
import stakeout.designs.internal.problem.ScoredDesign;
import stakeout.designs.internal.problem.SearchMethod;
import stakeout.designs.internal.problem.ZoneQuotas;
import stakeout.designs.internal.shared.UnmetGoal;
import stakeout.designs.internal.siting.NoRoom;

/**
 * The fewest sites that meet a value. Quick searches bracket the size, and give the slope of the
 * error against it. Each full search then aims where the last one and that slope point, until one
 * site less has failed or plainly would.
 */
final class Reach {
  private static final int MAX_NEW_SITES = 1000;
  private static final double QUICK = 0.05;

  /** From this many new sites a full search is too dear to run for what the slope foretells. */
  private static final int MANY = 25;

  /** Full searches need about this share of the sites that quick ones do. */
  private static final double FULL_SHARE = 0.94;

  private static final int AIMED = 5;

  /** Of many new sites, this share may be more than the value needs. */
  private static final double SURPLUS = 0.005;

  private final Request request;
  private final Control control;
  private final int kept;

  /** The smallest size that the quotas allow. */
  private final int least;

  private int most;
  private double done;

  /** Whether a quick search is a greedy revision, whose size hardly adds to its cost. */
  private final boolean greedy;

  private final int growth;
  private final boolean listed;
  private final NavigableMap<Integer, Answer> known = new TreeMap<>();

  Reach(Request request, Control control) {
    this.request = request;
    this.control = control;
    this.kept = request.keptSites().size();
    this.least = kept + ZoneQuotas.leastNew(request);
    Problem smallest = request.with(r -> r.size = Math.max(least, kept + 1)).problem();
    SearchMethod method = SearchMethod.of(smallest);
    int dimension = smallest.domain().dimension();
    this.greedy =
        !request.latin
            && (method == SearchMethod.REVISION
                || (method == SearchMethod.GRADIENTS
                    && (dimension == 2 || dimension == 3)
                    && SearchMethod.hasGainTables(smallest)
                    && smallest.canCondition(smallest.fixed())));
    this.growth = greedy ? 4 : 2;
    this.listed = smallest.isListed();
    int open =
        listed && !request.replicates
            ? Math.min(MAX_NEW_SITES, Places.enough(smallest).size())
            : MAX_NEW_SITES;
    this.most = Math.min(kept + open, request.size > 0 ? request.size : Integer.MAX_VALUE);
  }

  Answer find() {
    checkNugget();
    int meeting = bracketed();
    meeting = control.wasStopped() ? meeting : fewest(meeting);
    Answer answer =
        known.containsKey(meeting) ? known.get(meeting) : sized(meeting, QUICK, control);
    return new Answer(
        answer.found(),
        answer.bound(),
        answer.runnersUp(),
        known.values().stream().map(Answer::found).toList());
  }

  /** Returns about the least size at which a quick search meets the value. */
  private int bracketed() {
    int failing = Math.max(0, least - 1);
    int meeting = Math.max(1, least);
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
          && meeting - kept >= (greedy ? 200 : 16)) {
        checkDensest();
        probed = true;
      }
      failing = meeting;
      meeting = Math.min(most, beyond(failing));
    }
    while (meeting - failing > 1 && !control.wasStopped()) {
      int between = between(failing, meeting);
      if (meeting - between < (meeting - kept) / 16) {
        break;
      }
      boolean met = meets(between, QUICK);
      meeting = met ? between : meeting;
      failing = met ? failing : between;
    }
    return meeting;
  }

  /** Returns the least size at which a search meets the value, given one at which it does. */
  private int fewest(int quickly) {
    double slope = slopeAt(quickly);
    int meeting = quickly;
    int failing = Math.max(1, least) - 1;
    boolean polished = false;
    double aim = kept + FULL_SHARE * (aim(quickly, slope) - kept);
    if (aim - kept >= MANY) {
      control.expect((int) Math.round(aim - kept));
    }
    for (int tries = 0; meeting - failing > 1 && !control.wasStopped(); tries++) {
      // Where the slope misleads, halving still ends soon.
      int size =
          tries < AIMED
              ? (int) Math.max(failing + 1, Math.min(meeting - 1, Math.ceil(aim)))
              : (failing + meeting) / 2;
      boolean met = meets(size, 1);
      meeting = met ? size : meeting;
      failing = met ? failing : size;
      polished |= met;
      aim = aim(size, slope);
      if (met
          && size - kept >= MANY
          && size - aim < Math.max(0.5, SURPLUS * (size - kept))
          && slope < 0) {
        break;
      }
    }
    if (!polished && !control.wasStopped()) {
      meets(meeting, 1);
    }
    return meeting;
  }

  /** Returns where the value would just be met, from a size that was searched. */
  private double aim(int size, double slope) {
    return slope < 0 && known.containsKey(size) && value(size) > 0
        ? size + Math.log(request.reach / value(size)) / slope
        : size;
  }

  /**
   * Returns the change in the value's logarithm for one more site, if it falls like a power of the
   * size; NaN if unknown.
   */
  private double slopeAt(int size) {
    Integer below = known.floorKey(Math.min(size - 1, kept + (int) (0.9 * (size - kept))));
    return below == null || !known.containsKey(size)
        ? Double.NaN
        : Math.log(value(size) / value(below)) / Math.log((double) size / below) / size;
  }

  /**
   * Returns the next size to try after one that failed. Errors fall ever more slowly, so it aims
   * high.
   */
  private int beyond(int failing) {
    int added = failing - kept;
    double needed = aim(failing, slopeAt(failing)) - failing;
    double more = needed > 0 ? Math.max(0.25 * added, 2 * needed) : growth * added;
    return kept + (int) Math.max(added + 1, Math.min(growth * added, added + more));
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
    // Quick searches are many, and full ones take most of the time.
    double from = done;
    done += effort < 1 ? 0.15 * Math.max(0, 0.3 - done) : 0.45 * (1 - done);

    try {
      known.merge(
          size,
          sized(size, effort, control.stage(from, done)),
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
    if (effort == 1 || request.exhaustive) {
      return Optimiser.solve(single.problem(), stage);
    }
    return Answer.of(
        greedy && size > kept
            ? Revision.run(single.problem(), stage)
            : Optimiser.search(single.problem(), stage));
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
          "the floor is the nugget, {floor}, which no number of sites removes; ask for more than"
              + " that");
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
    int total = size + Primary.sites(request.closable).size() - request.closing;
    String sites =
        (exhausted && request.rules.spacing() == 0 ? "all " : "the limit of ") + total + " sites";
    return new UnmetGoal(
        value,
        "the floor is {floor}, with "
            + sites
            + "; ask for more than that"
            + (exhausted ? ", or add candidates" : ""));
  }
}
