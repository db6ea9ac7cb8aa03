package stakeout.designs.internal.discrete;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.designs.internal.gains.SwapTable;
import stakeout.designs.internal.generate.Cloud;
import stakeout.designs.internal.objective.CoarseRules;
import stakeout.designs.internal.objective.Objective;
import stakeout.designs.internal.objective.Objectives;
import stakeout.designs.internal.objective.Recipe;
import stakeout.designs.internal.objective.Resolution;
import stakeout.designs.internal.problem.Control;
import stakeout.designs.internal.problem.Item;
import stakeout.designs.internal.problem.Places;
import stakeout.designs.internal.problem.Problem;
import stakeout.designs.internal.problem.Request;
import stakeout.designs.internal.problem.SearchMethod;
import stakeout.designs.internal.problem.Starts;
import stakeout.designs.internal.problem.Station;

/**
 * The search among listed places: exchanges until none helps, from several starts and then from
 * shaken copies of the best design.
 */
public final class ExchangeSearch {
  /** The table of exchanges holds the square of this many numbers, over all scenarios. */
  private static final int MAX_PLACES = 4000;

  private static final int WIDTH = 4;
  private static final int MOST_TO_THIN = 1000;
  private static final double GAIN = 1e-12;

  /** A design that a coarse table leaves within this share of the best is worth a closer look. */
  private static final double COARSE_SLACK = 3e-3;

  private static final double LEAST_BUDGET = 2.2e9;

  /** A choice of candidates, one for each station, with its cost in nominal nanoseconds. */
  private record Choice(int[] chosen, double value, double cost) {}

  private final Problem problem;
  private final Control control;

  private final List<Site> places;
  private final List<Observation> candidates;
  private final SwapTable table;
  private final Objective objective;
  private final boolean tableIsExact;
  private final double evaluationCost;
  private final double tableCost;
  private final double budget;
  private final double slack;

  public ExchangeSearch(
      Problem problem, Control control, Objectives objectives, List<Site> places) {
    this.problem = problem;
    this.control = control;

    this.places = places;
    List<Station> sample =
        problem.stationsAt(Collections.nCopies(problem.newSites(), places.get(0)));
    this.candidates =
        problem.variables().stream()
            .distinct()
            .flatMap(v -> places.stream().map(place -> Observation.at(place).ofVariable(v)))
            .toList();
    Resolution fine = Resolution.EXCHANGE;
    Recipe recipe = objectives.recipe();
    // Each exchange takes a loss at every target, so its table has fewer than the objective.
    boolean byLosses =
        recipe.losses().isPresent() && !recipe.isMspe() && !recipe.errors().isInterpolating();
    Resolution scoring =
        recipe.isMaximum() || byLosses
            ? new Resolution(16, 600, fine.scenarios(), fine.power())
            : fine;
    this.slack = byLosses ? COARSE_SLACK : 0;
    this.table = new SwapTable(problem, objectives, scoring, candidates, List.of());
    this.objective = objectives.at(fine);
    this.tableIsExact =
        ((recipe.isMspe() && !recipe.isMaximum()) || byLosses)
            && !objectives.scenarios(fine).worst()
            && IntStream.range(0, Math.min(places.size(), 64))
                .allMatch(c -> sample.get(0).movedTo(places.get(c)).observations().size() == 1);
    this.evaluationCost = objectives.cost(fine) / 3;
    this.tableCost = table.cost(sample.size());
    // Exchanges end in more valleys than gradients do, so small problems get more starts.
    this.budget =
        problem.request().effort
            * Math.max(LEAST_BUDGET, Control.budget(tableCost + evaluationCost, 0));
  }

  public List<List<Station>> run(Starts starts) {
    SplittableRandom random = new SplittableRandom(problem.request().seed);
    Choice best = new Choice(new int[0], Double.POSITIVE_INFINITY, 0);
    int patience =
        (int) Math.ceil(problem.request().effort * Math.min(150, 10 + 4 * problem.newSites()));
    double spent = 0;
    for (int round = 0, failures = 0;
        failures < patience && (round == 0 || (spent < budget && !control.shouldStop()));
        round++) {
      List<SplittableRandom> streams = Stream.generate(random::split).limit(WIDTH).toList();
      Choice leader = best;
      int first = round * WIDTH;
      boolean fresh = round == 0 || !Double.isFinite(leader.value);
      for (Choice choice :
          Parallel.map(
              WIDTH,
              k ->
                  descend(
                      fresh
                          ? start(starts, first + k, streams.get(k))
                          : shaken(leader.chosen, streams.get(k)),
                      leader))) {
        spent += choice.cost;
        best = choice.value < best.value ? choice : best;
      }
      failures = best.value < leader.value - 1e-9 * Math.abs(best.value) ? 0 : failures + 1;
      control.report(spent / budget, best.value);
    }
    return Double.isFinite(best.value) ? List.of(stations(best.chosen)) : List.of();
  }

  private int[] start(Starts starts, int index, SplittableRandom random) {
    Optional<List<Site>> thinned = index == 1 ? byBackwardDeletion() : Optional.empty();
    return snapped(thinned.orElseGet(() -> starts.sites(index, random)));
  }

  /** To close the other places one by one is a good start if a fair share of few are to stay. */
  private Optional<List<Site>> byBackwardDeletion() {
    Request request =
        problem
            .request()
            .with(
                r -> {
                  r.closable = candidates;
                  r.closing = places.size() - problem.newSites();
                  r.whole = true;
                  r.replicates = false;
                });
    Problem closing = new Problem(request, problem.fixed(), List.of());
    if (candidates.size() != places.size()
        || problem.isConstrained()
        || request.closing < 0
        || closing.today().size() > MOST_TO_THIN
        || 4 * problem.newSites() < places.size()
        || !SearchMethod.hasGainTables(closing)) {
      return Optional.empty();
    }
    try {
      List<Site> left = new ArrayList<>(places);
      Revision.closingOrder(closing, control).forEach(step -> left.remove(step.site()));
      return Optional.of(left);
    } catch (NumericalException | InputException singularTogether) {
      return Optional.empty();
    }
  }

  private List<Station> stations(int[] chosen) {
    return problem.stationsAt(
        Arrays.stream(chosen).mapToObj(c -> candidates.get(c).site()).toList());
  }

  private double value(int[] chosen) {
    return problem.evaluate(objective, problem.observations(stations(chosen)), null);
  }

  private int[] snapped(List<Site> sites) {
    List<Station> stations = Places.nearest(problem, places, sites);
    return stations.stream().mapToInt(station -> candidates.indexOf(station.mainValue())).toArray();
  }

  /** Moves a few stations at random, among the places for their variable. */
  private int[] shaken(int[] chosen, SplittableRandom random) {
    int[] moved = chosen.clone();
    for (int moves = 2 + random.nextInt(2 + chosen.length / 6); moves > 0; moves--) {
      int station = random.nextInt(moved.length);
      int candidate =
          moved[station] / places.size() * places.size() + random.nextInt(places.size());
      if (moves(moved, station).test(candidate)) {
        moved[station] = candidate;
      }
    }
    return moved;
  }

  /** Returns the test of a candidate that a station would move to, beside the others. */
  private IntPredicate moves(int[] chosen, int station) {
    IntPredicate free = c -> problem.request().replicates || !Ints.contains(chosen, c);
    if (!problem.isConstrained()) {
      return free;
    }
    List<Item> others =
        IntStream.range(0, chosen.length)
            .filter(k -> k != station)
            .mapToObj(k -> Item.at(candidates.get(chosen[k]).site()))
            .toList();
    Predicate<Item> fits = problem.constraint().completing(others);
    return free.and(c -> fits.test(Item.at(candidates.get(c).site())));
  }

  private Choice descend(int[] start, Choice leader) {
    Choice current = new Choice(start, Double.NaN, 0);
    // Round-off can make the table promise gains for ever, so the steps are counted.
    for (int step = 0;
        tableIsExact
            && step < 4 * start.length + 8
            && current.cost < budget / WIDTH
            && !control.shouldStop();
        step++) {
      if (isSame(current, leader)) {
        return new Choice(leader.chosen, leader.value, current.cost + evaluationCost);
      }
      Matrix changes = table.changes(current.chosen);
      List<int[]> moves = promising(current.chosen, changes, 1);
      if (moves.isEmpty() || changes.get(moves.get(0)[0], moves.get(0)[1]) >= 0) {
        break;
      }
      current =
          new Choice(applied(current.chosen, moves.get(0)), Double.NaN, current.cost + tableCost);
    }
    current =
        new Choice(
            current.chosen, value(current.chosen), current.cost + tableCost + evaluationCost);
    return tableIsExact && !(current.value < leader.value * (1 + slack))
        ? current
        : checkedDescent(current);
  }

  private static boolean isSame(Choice one, Choice other) {
    return Arrays.equals(
        Arrays.stream(one.chosen).sorted().toArray(),
        Arrays.stream(other.chosen).sorted().toArray());
  }

  /** Takes the table's moves in order, and keeps the first that the objective confirms. */
  private Choice checkedDescent(Choice start) {
    Choice current = start;
    int tries = (int) Math.max(6, Math.min(tableIsExact ? 12 : 400, budget / 400 / evaluationCost));
    boolean improved = true;
    while (improved && current.cost < budget / WIDTH && !control.shouldStop()) {
      improved = false;
      double cost = current.cost + tableCost;
      for (int[] move : promising(current.chosen, table.changes(current.chosen), tries)) {
        int[] chosen = applied(current.chosen, move);
        double value = value(chosen);
        cost += evaluationCost;
        improved = value + GAIN * Math.abs(value) < current.value;
        if (improved || control.shouldStop()) {
          current = improved ? new Choice(chosen, value, cost) : current;
          break;
        }
      }
      current = new Choice(current.chosen, current.value, cost);
    }
    return current;
  }

  private static int[] applied(int[] chosen, int[] move) {
    int[] moved = chosen.clone();
    moved[move[0]] = move[1];
    return moved;
  }

  /** Returns the best allowed moves, each as {station, candidate}, the best first. */
  private List<int[]> promising(int[] chosen, Matrix changes, int count) {

    Comparator<int[]> order = Comparator.comparingDouble(move -> changes.get(move[0], move[1]));
    PriorityQueue<int[]> kept = new PriorityQueue<>(order.reversed());
    double worstKept = Double.POSITIVE_INFINITY;
    for (int k = 0; k < chosen.length; k++) {
      int from = chosen[k] / places.size() * places.size();
      IntPredicate allowed = moves(chosen, k);
      for (int c = from; c < from + places.size(); c++) {
        if (changes.get(k, c) < worstKept && c != chosen[k] && allowed.test(c)) {
          kept.add(new int[] {k, c});
          if (kept.size() > count) {
            kept.remove();
            worstKept = changes.get(kept.element()[0], kept.element()[1]);
          }
        }
      }
    }
    return kept.stream().sorted(order).toList();
  }

  /** Returns as many of the places as the table can hold. */
  public static List<Site> thinned(
      Problem problem, Objectives objectives, List<Site> places, List<String> warnings) {
    int most =
        (int)
            Math.max(
                2.0 * problem.newSites(),
                MAX_PLACES
                    / Math.sqrt(objectives.scenarios(Resolution.EXCHANGE).scenarios().size()));
    if (places.size() <= 1.5 * most && places.size() <= Math.max(most, MAX_PLACES)) {
      return places;
    }
    warnings.add(
        "the search chose among %s evenly spread places of the %s that are open"
            .formatted(most, places.size()));
    Domain asDomain = Domain.points(places);
    List<Site> spread =
        new Cloud(asDomain, places).nearestDistinct(CoarseRules.groups(asDomain, most).nodes());
    return Stream.concat(spread.stream(), Places.indispensable(problem, places).stream())
        .distinct()
        .toList();
  }
}
