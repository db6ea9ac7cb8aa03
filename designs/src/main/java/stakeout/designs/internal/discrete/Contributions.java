package stakeout.designs.internal.discrete;

import com.google.common.base.Suppliers;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Design;
import stakeout.core.InputException;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.Score;
import stakeout.core.Site;
import stakeout.core.internal.shared.criteria.OverScenarios;
import stakeout.designs.Spare;
import stakeout.designs.Step;
import stakeout.designs.internal.gains.DirectGains;
import stakeout.designs.internal.gains.Gains;
import stakeout.designs.internal.gains.SearchTargets;
import stakeout.designs.internal.objective.CoarseRules;
import stakeout.designs.internal.objective.Objective;
import stakeout.designs.internal.objective.Recipe;
import stakeout.designs.internal.objective.Resolution;
import stakeout.designs.internal.problem.Control;
import stakeout.designs.internal.problem.Cost;
import stakeout.designs.internal.problem.Item;
import stakeout.designs.internal.problem.Problem;
import stakeout.designs.internal.problem.ScoredDesign;
import stakeout.designs.internal.problem.SearchMethod;

/**
 * What each site of a found design is worth. The steps are worked out on the criterion's own rule
 * where that is affordable, and what little they miss of the change from today's score to the
 * design's is shared among them.
 */
public final class Contributions {
  /** More closed stations than this are ranked region by region. */
  private static final int MOST_IN_TURN = 300;

  /** What fresh scores of all the steps may cost, in nominal nanoseconds. */
  private static final double SCORING = 6e9;

  /** Steps that miss no more than this share of the value are as good as scores. */
  private static final double EXACT = 1e-3;

  private final Problem problem;
  private final ScoredDesign found;
  private final Difference difference;
  private final List<Observation> closed;
  private final List<Site> added;
  private final Supplier<Optional<Score>> before = Suppliers.memoize(this::scoreToday);
  private final Supplier<List<Step>> steps = Suppliers.memoize(this::walk);
  private final Map<Integer, Map<Site, List<Spare>>> spares = new HashMap<>();

  public Contributions(Problem problem, ScoredDesign found) {
    this.problem = problem;
    this.found = found;
    this.difference = new Difference(problem, found);
    this.closed = difference.closed;
    this.added = difference.added;
  }

  public Optional<Score> before() {
    return before.get();
  }

  private Optional<Score> scoreToday() {
    return problem.isWorstCase() ? Optional.empty() : tryScore(problem.today());
  }

  private Optional<Score> tryScore(List<Observation> observations) {
    try {
      return problem.canCondition(observations)
          ? Optional.of(problem.score(Design.observing(observations).named("today")))
          : Optional.empty();
    } catch (NumericalException tooFewToScore) {
      return Optional.empty();
    }
  }

  public List<Step> added() {
    return steps.get().subList(0, added.size());
  }

  public List<Step> closed() {
    return steps.get().subList(added.size(), steps.get().size());
  }

  private List<Step> walk() {
    List<Item> items =
        Stream.concat(closed.stream().map(Item::closing), difference.items(added).stream())
            .toList();
    List<Step> changes = new ArrayList<>();
    if (!items.isEmpty()) {
      ItemSearch selection = selection(items);
      changes.addAll(before().isPresent() ? forwards(selection) : backwards(selection));
      changes.addAll(closings(selection));
    }
    changes.addAll(
        added.size(),
        difference.repeats.stream().map(repeat -> new Step(repeat.site(), 0)).toList());
    List<Step> values = stretched(changes);
    return values.size() > 1 && !areExact(changes) && affordsScores(values.size())
        ? scored(values)
        : values;
  }

  private ItemSearch selection(List<Item> items) {
    BitSet chosen = new BitSet();
    chosen.set(before().isPresent() ? items.size() : closed.size(), items.size());
    double scale = found.value();
    Gains gains;
    if (difference.hasTables) {
      SearchTargets targets = SearchTargets.asScored(problem, items.size());
      scale = targets.scale();
      gains = targets.gains(targets.scenariosToScore(items.size()), difference.stay, items, chosen);
    } else {
      Objective objective = difference.objectives().at(Resolution.EXCHANGE);
      gains = new DirectGains(objective, difference.stay, items, chosen, difference::isLate);
    }
    // The order of a design's steps is free of the rules that the design keeps.
    return new ItemSearch(
        problem.with(
            r -> {
              r.constraints = List.of();
              r.saving = null;
              r.cost = Cost.SUM_OF_PRICES;
            }),
        items,
        chosen.stream().toArray(),
        gains,
        new Redundancy(problem, difference.stay, closed, scale),
        Control.unlimited());
  }

  /** Returns a step's change, which is unknown if the time ran out on the way. */
  private double since(double total, ItemSearch selection) {
    return difference.isLate() ? Double.NaN : selection.value() - total;
  }

  /**
   * Without tables, steps come from a stand-in. With them, a smooth field's may be lost in
   * round-off.
   */
  private boolean areExact(List<Step> changes) {
    return difference.hasTables
        && (before().isPresent()
            ? Math.abs(missed(changes)) <= EXACT * Math.min(found.value(), before().get().value())
            : CoarseRules.isRough(problem.model()));
  }

  /** Returns the part of the change from today's score that the steps do not account for. */
  private double missed(List<Step> changes) {
    return before()
        .map(
            score ->
                found.value() - score.value() - changes.stream().mapToDouble(Step::value).sum())
        .orElse(0.0);
  }

  private boolean affordsScores(int count) {
    if (problem.criterion() instanceof OverScenarios || SearchMethod.hasNeighbourhoods(problem)) {
      return false;
    }
    Recipe recipe = problem.recipe();
    int size = found.design().observations().size();
    boolean refined =
        recipe.errors().isPlain()
            && !recipe.isMaximum()
            && !problem.domain().isFinite()
            && problem.domain().dimension() > 1;
    double one =
        problem.objectives(found.design().observations(), 0).cost(Resolution.EXCHANGE)
            * recipe.valueShare(size);
    return count * one * (refined ? 20 : 1) <= SCORING;
  }

  /** Scores the design after each step afresh, while there is time. */
  private List<Step> scored(List<Step> estimates) {
    List<Step> values = new ArrayList<>(estimates);
    List<Observation> design = new ArrayList<>(difference.stay);
    design.addAll(closed);
    List<Item> items =
        difference.items(estimates.stream().limit(added.size()).map(Step::site).toList());
    int firstClosing = added.size() + difference.repeats.size();
    for (int k = 0; k < values.size() - 1 && problem.solvers().spareSeconds() > 0; k++) {
      Site site = values.get(k).site();
      if (k < added.size()) {
        design.addAll(items.get(k).observations());
      } else if (k >= firstClosing) {
        design.remove(
            closed.stream()
                .filter(station -> station.site().equals(site) && design.contains(station))
                .findFirst()
                .orElseThrow());
      }
      if (Double.isFinite(values.get(k).value())) {
        Step estimate = values.get(k);
        values.set(
            k, tryScore(design).map(score -> new Step(site, score.value())).orElse(estimate));
      }
    }
    return List.copyOf(values);
  }

  /** Each next station is the one that is missed least. */
  private List<Step> closings(ItemSearch selection) {
    List<Step> changes = new ArrayList<>();
    BitSet done = new BitSet();
    for (ClosingSweeps.Closed swept :
        selection.closeMany(closed.size() > MOST_IN_TURN ? closed.size() : 0)) {
      done.set(swept.station());
      changes.add(new Step(closed.get(swept.station()).site(), swept.change()));
    }
    while (changes.size() < closed.size()) {
      double total = selection.value();
      int best = selection.closeOne(item -> !done.get(item));
      int next = best < 0 ? done.nextClearBit(0) : best;
      done.set(next);
      changes.add(new Step(closed.get(next).site(), since(total, selection)));
    }
    return changes;
  }

  /** Each next site is the one that gains most. */
  private List<Step> forwards(ItemSearch selection) {
    List<Step> changes = new ArrayList<>();
    BitSet done = new BitSet();
    while (changes.size() < added.size()) {
      int best = selection.bestNew(item -> !done.get(item));
      int next = best < 0 ? done.nextClearBit(closed.size()) : best;
      double total = selection.value();
      selection.toggle(next);
      done.set(next);
      changes.add(new Step(added.get(next - closed.size()), since(total, selection)));
    }
    return changes;
  }

  /** With no network to start from, each last site is the one that is missed least. */
  private List<Step> backwards(ItemSearch selection) {
    List<Step> changes = new ArrayList<>(Lists.reverse(forwards(selection)));
    int kept = selection.bought();
    // The sites that the trend cannot do without come first, and have no value before them.
    for (int k = 0; k < changes.size(); k++) {
      Step step = changes.get(k);
      changes.set(k, new Step(step.site(), k < kept ? Double.NEGATIVE_INFINITY : -step.value()));
    }
    IntStream.range(closed.size(), closed.size() + added.size())
        .filter(item -> !selection.isChosen(item))
        .forEach(selection::toggle);
    return changes;
  }

  private List<Step> stretched(List<Step> changes) {
    double end = found.score().value();
    if (before().isPresent() && changes.stream().anyMatch(step -> Double.isNaN(step.value()))) {
      return asFarAsKnown(changes, before().get().value(), end);
    }
    double size = changes.stream().mapToDouble(step -> Math.abs(step.value())).sum();
    double gap = missed(changes);
    List<Step> values = new ArrayList<>();
    double value = end;
    for (Step step : Lists.reverse(changes)) {
      values.add(new Step(step.site(), value));
      value -=
          step.value()
              + (gap == 0
                  ? 0
                  : gap * (size > 0 ? Math.abs(step.value()) / size : 1.0 / changes.size()));
    }
    return List.copyOf(Lists.reverse(values));
  }

  private static List<Step> asFarAsKnown(List<Step> changes, double start, double end) {
    List<Step> values = new ArrayList<>();
    double value = start;
    for (Step step : changes) {
      value += step.value();
      values.add(new Step(step.site(), values.size() == changes.size() - 1 ? end : value));
    }
    return List.copyOf(values);
  }

  public synchronized List<Spare> spares(Site site, int count) {
    if (!added.contains(site)) {
      throw new InputException("the site " + site + " is not a new one, so it has no spares");
    }
    return spares
        .computeIfAbsent(count, most -> Substitutes.of(difference, most))
        .getOrDefault(site, List.of());
  }
}
