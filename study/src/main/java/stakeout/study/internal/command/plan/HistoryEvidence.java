package stakeout.study.internal.command.plan;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import stakeout.bayes.History;
import stakeout.bayes.HistoryCheck;
import stakeout.bayes.internal.shared.field.HistoryField;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Model;
import stakeout.core.Site;
import stakeout.designs.Search;
import stakeout.designs.Step;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.spec.OptimizeSpec;

/** What a history says of a plan: the order of closing, and the check on the later dates. */
final class HistoryEvidence {
  private static final List<Integer> USUAL_INTERVALS = List.of(1, 2, 4);

  /** The table of visits grows with the stations cubed, so a larger network must ask for it. */
  private static final int MOST_FOR_VISITS = 400;

  private static final int LEAST_OPEN = 2;

  /** All the stations that may close, in order, with the criterion after each. */
  final List<Step> order = new ArrayList<>();

  final double today;
  final int closed;
  final Optional<HistoryCheck> check;
  final int closedInCheck;
  final Optional<HistoryCheck.Rebuilding> rebuilding;
  final List<HistoryCheck.Visiting> visits;

  private final Problem study;

  private final Set<Site> kept;

  /**
   * What closes for several quantities or for its cost, and so is not chosen again in the check.
   */
  final List<Site> settled;

  HistoryEvidence(Problem study, HistoryField field, Revised found) {
    History history = field.history();
    List<Site> places = history.readings().places();
    this.study = study;
    Criterion criterion = study.criteria().fixed();
    this.kept = new HashSet<>(history.readings().scant());
    study.constraints().stations().ifPresent(stations -> kept.addAll(stations.shielded()));
    this.today =
        found
            .before()
            .orElseGet(
                () ->
                    criterion
                        .score(study.model(), Design.of(places), study.run().solvers())
                        .value());
    this.closed = found.closed().size();
    boolean priced = study.spec().optimize().flatMap(OptimizeSpec::runningCost).isPresent();
    this.settled = priced || study.inputs().isOneOfSeveral() ? found.closed() : List.of();
    order.addAll(found.steps());
    steps(study.model(), criterion, places, order.isEmpty() ? settled : List.of())
        .forEach(step -> order.add(new Step(step.site(), today + step.value())));
    Set<Site> gone = order.stream().map(Step::site).collect(Collectors.toSet());
    List<Site> open = places.stream().filter(place -> !gone.contains(place)).toList();
    double start = order.isEmpty() ? today : order.get(order.size() - 1).value();
    steps(study.model(), criterion, open, open)
        .forEach(step -> order.add(new Step(step.site(), start + step.value())));

    study.run().doing("checking on later dates");
    this.check =
        study.run().deadline().endsFitting()
            ? Optional.empty()
            : check(field).map(made -> made.inUnitsOf(field.scale().remaining()));
    int taking = check.map(made -> made.stations().size()).orElse(0);
    this.closedInCheck =
        closed == 0
            ? 0
            : settled.isEmpty()
                ? Math.max(1, Math.min(taking - 1, closed * taking / places.size()))
                : check.map(made -> Math.min(taking - 1, among(made.stations()).size())).orElse(0);
    this.rebuilding = check.flatMap(made -> made.closing(closedInCheck));
    List<Integer> asked = study.spec().history().orElseThrow().visits();
    List<Integer> intervals =
        asked.isEmpty() && places.size() <= MOST_FOR_VISITS ? USUAL_INTERVALS : asked;
    this.visits =
        check
            .filter(made -> !study.run().deadline().endsFitting())
            .map(made -> made.visits(intervals))
            .orElse(List.of());
    if (!asked.isEmpty()
        && !visits.stream().map(HistoryCheck.Visiting::interval).toList().containsAll(asked)) {
      study
          .run()
          .warn(
              "the table of visits leaves out an interval that does not fit twice into the last"
                  + " third of the dates");
    }
  }

  private Optional<HistoryCheck> check(HistoryField field) {
    return study.spec().threshold().isPresent()
        ? field
            .history()
            .check(
                field.levels(),
                earlier -> closer(study.criteria().misclassification(field.over(earlier))))
        : field.history().check(closer(study.criteria().fixed()));
  }

  private HistoryCheck.Closer closer(Criterion criterion) {
    return (model, all, closable) -> {
      List<Site> first = among(all);
      List<Site> open = all.stream().filter(site -> !first.contains(site)).toList();
      List<Site> free = closable.stream().filter(site -> !first.contains(site)).toList();
      return Stream.concat(
              first.stream(), steps(model, criterion, open, free).stream().map(Step::site))
          .toList();
    };
  }

  private List<Site> among(List<Site> stations) {
    return settled.stream().distinct().filter(Set.copyOf(stations)::contains).toList();
  }

  /** Returns the deviation of the logarithm of one date's error, less what few readings cause. */
  static double swing(HistoryCheck.Rebuilding later) {
    Map<LocalDateTime, SummaryStatistics> squares = new TreeMap<>();
    for (HistoryCheck.RebuiltStation one : later.stations()) {
      for (int k = 0; k < one.dates().size(); k++) {
        squares
            .computeIfAbsent(one.dates().get(k), date -> new SummaryStatistics())
            .addValue(Math.pow(one.readings().get(k) - one.rebuilt().get(k), 2));
      }
    }
    List<SummaryStatistics> dates =
        squares.values().stream().filter(date -> date.getMean() > 0).toList();
    double seen =
        StatUtils.variance(
            dates.stream().mapToDouble(date -> Math.log(date.getMean()) / 2).toArray());
    double byChance =
        dates.stream()
            .mapToDouble(date -> Gamma.trigamma(date.getN() / 2.0) / 4)
            .average()
            .orElseThrow();
    return Math.sqrt(Math.max(0, seen - byChance));
  }

  private List<Step> steps(
      Model model, Criterion criterion, List<Site> stations, List<Site> closable) {
    Set<Site> free = new HashSet<>(closable);
    free.removeAll(kept);
    Map<Boolean, List<Site>> mayClose =
        stations.stream().collect(Collectors.partitioningBy(free::contains));
    List<Site> staying = mayClose.getOrDefault(false, List.of());
    int count = Math.min(free.size(), stations.size() - LEAST_OPEN);
    if (count <= 0) {
      return List.of();
    }
    Search search = Search.of(model, criterion, study.run().solvers()).seed(study.run().seed());
    return (staying.isEmpty() ? search : search.keep(Design.of(staying)))
        .close(Design.of(mayClose.getOrDefault(true, List.of())), count)
        .closingOrder();
  }
}
