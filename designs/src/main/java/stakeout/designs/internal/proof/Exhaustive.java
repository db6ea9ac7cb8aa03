package stakeout.designs.internal.proof;

import com.google.common.math.BigIntegerMath;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.ErrorCriterion;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Quadrature;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.blup.Admissible;
import stakeout.core.internal.shared.criteria.SiteErrors;
import stakeout.core.internal.shared.criteria.WeightedTargets;
import stakeout.designs.Bound;
import stakeout.designs.internal.objective.Objectives;
import stakeout.designs.internal.objective.Resolution;
import stakeout.designs.internal.objective.ScenarioSet;
import stakeout.designs.internal.problem.Control;
import stakeout.designs.internal.problem.Places;
import stakeout.designs.internal.problem.Problem;
import stakeout.designs.internal.problem.ScoredDesign;

/**
 * Every choice of stations among the open places. MSPE criteria walk a tableau, and the shortlist
 * is then scored afresh. Any other criterion scores each choice itself.
 */
public final class Exhaustive {
  /** About a quarter of an hour of one core, in nominal nanoseconds. */
  private static final double MAX_WORK = 1e12;

  private static final int SPARE = 8;
  private static final int GROUPS = 16;
  private static final int CONTINUOUS_NODES = 6000;
  private static final Resolution FINE = new Resolution(64, 3000, 12, 1);

  /** The best designs, the best first, and the proof unless the enumeration was cut short. */
  public record Ranking(List<ScoredDesign> designs, Optional<Bound> bound) {}

  private final Problem problem;
  private final List<Site> places;
  private final int size;
  private final ScenarioSet goal;
  private final double scoringWork;
  private final double walkingWork;

  public Exhaustive(Problem problem) {
    this.problem = problem;
    this.places = Places.enough(problem);
    this.size = problem.newSites();
    List<Observation> sample = problem.observations(problem.stationsAt(places));
    Objectives objectives = problem.objectives(sample, 0);
    this.goal = objectives.scenarios(FINE);
    double one = objectives.cost(FINE) * goal.recipe().valueShare(sample.size());
    one *= problem.domain().isFinite() || problem.domain().dimension() == 1 ? 2 : 20;
    this.scoringWork = Subsets.count(places.size(), size) * one;
    this.walkingWork =
        goal.recipe().isMspe() && !problem.isConstrained()
            ? walking(sample.size()) + 2 * SPARE * one
            : Double.POSITIVE_INFINITY;
  }

  /** Returns the nominal nanoseconds that the enumeration takes without any pruning. */
  public double work() {
    return Math.min(scoringWork, walkingWork);
  }

  private double walking(int observations) {
    double protocol = (observations - problem.fixed().size()) / (double) size;
    double terms = problem.model().trend(0).terms(problem.domain().dimension()).size() + protocol;
    double rows = problem.fixed().size() + protocol * places.size() + terms;
    double targets =
        !goal.recipe().targets().isEmpty()
            ? goal.recipe().targets().size()
            : problem.domain().quadrature(CONTINUOUS_NODES, List.of()).nodes().size();
    double columns = goal.recipe().isMaximum() ? targets : Math.min(rows, targets);
    double work =
        rows
            * (targets * (20 + columns)
                + GROUPS * (rows + columns) * (size + 1 + problem.fixed().size()));
    work += Subsets.count(places.size(), size) * (50 + terms * terms * columns);
    for (int depth = 1; depth < size && work < MAX_WORK; depth++) {
      double left = terms + protocol * (size - depth + (places.size() - size) / (depth + 1.0));
      work +=
          Subsets.count(places.size() - size + depth, depth)
              * protocol
              * left
              * (columns + left / 2);
    }
    boolean fits = 64 * goal.scenarios().size() * (size + 1) * rows * (rows + columns) < 4e9;
    return fits ? goal.scenarios().size() * work : Double.POSITIVE_INFINITY;
  }

  public Ranking run(int runnersUp, Control control) {
    return run(runnersUp, control, walkingWork < scoringWork, true);
  }

  Ranking run(int runnersUp, Control control, boolean walking, boolean pruning) {
    if (work() > MAX_WORK) {
      throw new InputException(
          "there are %s ways to choose %s of %s sites, which is too many to enumerate; use `method: auto`, or fewer candidates"
              .formatted(count(), size, places.size()));
    }
    Shortlist shortlist = new Shortlist(runnersUp + 1 + SPARE);
    shortlists(runnersUp + 1 + SPARE, control, walking, pruning).stream()
        .flatMap(list -> list.sorted().stream())
        .sorted(Comparator.comparing(Shortlist.Entry::chosen, Arrays::compare))
        .forEach(entry -> shortlist.offer(entry.chosen(), entry.value()));
    List<Shortlist.Entry> entries = shortlist.sorted();
    List<Optional<ScoredDesign>> scored =
        Parallel.map(entries.size(), i -> score(entries.get(i).chosen()));
    List<ScoredDesign> ranked =
        scored.stream()
            .flatMap(Optional::stream)
            .sorted(Comparator.comparingDouble(ScoredDesign::value))
            .limit(runnersUp + 1L)
            .toList();
    if (ranked.isEmpty()) {
      // Scoring any choice gives the user the reason why none can be scored.
      ScoredDesign any = problem.scored(problem.stationsAt(Places.packed(problem, places)));
      return new Ranking(List.of(any), Optional.empty());
    }
    double slack = 0;
    for (int i = 0; i < entries.size(); i++) {
      double promised = entries.get(i).value();
      slack = Math.max(slack, scored.get(i).map(found -> promised - found.value()).orElse(0.0));
    }
    double floor = Math.min(ranked.get(0).value(), shortlist.threshold() - 2 * slack);
    String method = "the enumeration of all " + count() + " of them";
    return new Ranking(
        ranked,
        control.wasStopped()
            ? Optional.empty()
            : Optional.of(new Bound(floor, Bounds.choices(problem), method)));
  }

  private String count() {
    BigInteger count = BigIntegerMath.binomial(places.size(), size);
    return count.bitLength() < 63
        ? String.format(Locale.ROOT, "%,d", count)
        : String.format(Locale.ROOT, "%.2e", new BigDecimal(count));
  }

  private List<Shortlist> shortlists(
      int capacity, Control control, boolean walking, boolean pruning) {
    List<Observation> pool = new ArrayList<>(problem.fixed());
    int[] starts = new int[places.size() + 1];
    for (int c = 0; c < places.size(); c++) {
      starts[c] = pool.size();
      pool.addAll(problem.protocols().get(0).apply(places.get(c)));
    }
    starts[places.size()] = pool.size();
    Admissible.check(problem.model(), Design.observing(pool));
    List<Tableau> tableaux =
        walking ? Parallel.map(goal.scenarios().size(), s -> tableau(s, pool)) : List.of();
    int firsts = places.size() - size + 1;
    AtomicInteger done = new AtomicInteger();
    int groups = walking ? Math.min(GROUPS, firsts) : GROUPS;
    return Parallel.map(
        groups,
        group -> {
          Shortlist own = new Shortlist(capacity);
          if (walking) {
            new Walk(goal, tableaux, starts, size, own, pruning, control)
                .run(IntStream.iterate(group, first -> first < firsts, first -> first + groups));
          } else {
            Iterator<int[]> choices = Subsets.of(places.size(), size).iterator();
            for (long i = 0; choices.hasNext() && (i == 0 || !control.shouldStop()); i++) {
              int[] chosen = choices.next();
              if (i % groups == group) {
                score(chosen).ifPresent(found -> own.offer(chosen, found.value()));
              }
            }
          }
          control.report(done.incrementAndGet() / (double) groups, Double.NaN);
          return own;
        });
  }

  private Tableau tableau(int scenario, List<Observation> pool) {
    Model model = goal.scenarios().get(scenario).model();
    Domain domain = problem.domain();
    ErrorCriterion errors = goal.recipe().errors();
    Quadrature rule =
        domain.quadrature(
            CONTINUOUS_NODES, pool.stream().map(Observation::site).distinct().toList());
    if (!goal.recipe().isMaximum()) {
      return Tableau.ofMean(model, pool, WeightedTargets.of(errors, () -> rule));
    }
    Stream<Site> rim = domain.isFinite() ? Stream.of() : domain.rim(400).stream();
    return Tableau.ofMaximum(
        model,
        pool,
        SiteErrors.values(Stream.concat(rim, rule.nodes().stream()).toList(), errors.variable()));
  }

  private Optional<ScoredDesign> score(int[] chosen) {
    return problem.tryAt(Indices.pick(places, chosen));
  }
}
