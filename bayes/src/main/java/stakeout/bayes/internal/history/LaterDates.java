package stakeout.bayes.internal.history;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.bayes.HistoryCheck;
import stakeout.bayes.Transform;
import stakeout.bayes.internal.history.BlockValidation.Holdout;
import stakeout.bayes.internal.shared.Significance;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.Parallel;

/**
 * Learns and plans on the first two thirds of the dates, and rebuilds the last third.
 *
 * <p>The promise is the error that the same procedure made within the earlier dates, on blocks that
 * were hidden from it. The stations are chosen afresh for each block: a plan picks those that
 * looked easy to rebuild, partly by luck, and its own variance would count that luck as a gain.
 */
public final class LaterDates {
  /** One error, with the variance that the covariance gave it. */
  private record Miss(int station, int date, double reading, double error, double variance) {
    double square(Transform transform) {
      return squaredMiss(reading, error, transform);
    }
  }

  /** Hidden dates, and the order of closing that was chosen without them. */
  private record Rehearsed(Holdout hidden, int[] order) {
    int[] open(int closed) {
      BitSet open = new BitSet();
      open.set(0, hidden.levels().length);
      Arrays.stream(order).limit(closed).forEach(open::clear);
      return open.stream().toArray();
    }
  }

  private final ReadingTable table;
  private final BlendedCovariance earlier;
  private final Rehearsed later;
  private final List<Rehearsed> blocks;
  private final Set<Site> scant;
  private final int split;

  private LaterDates(
      ReadingTable table,
      BlendedCovariance earlier,
      Optional<Model> levels,
      HistoryCheck.Closer closer) {
    this.table = table;
    this.earlier = earlier;
    this.split = earlier.table().dates().size();
    List<Site> places = table.places();
    this.scant =
        Arrays.stream(earlier.table().scant()).mapToObj(places::get).collect(Collectors.toSet());
    List<Site> closable = places.stream().filter(place -> !scant.contains(place)).toList();
    Function<Holdout, Rehearsed> rehearse =
        hidden -> {
          Kernel kernel = new BlendedKernel(earlier, hidden.covariance(), levels);
          List<Site> order = closer.order(Model.of(kernel).withKnownMean(), places, closable);
          return new Rehearsed(hidden, order.stream().mapToInt(places::indexOf).toArray());
        };
    Holdout last =
        new Holdout(
            split, table.dates().size(), earlier.anomalies().levels(), earlier.covariance());
    List<Holdout> all = Stream.concat(Stream.of(last), earlier.holdouts().stream()).toList();
    List<Rehearsed> rehearsed =
        Parallel.map(
            all.size(),
            BlockValidation.bytesOfATask(earlier.covariance()),
            k -> rehearse.apply(all.get(k)));
    this.later = rehearsed.get(0);
    this.blocks = rehearsed.subList(1, rehearsed.size());
  }

  /** Returns nothing if the earlier dates are too few to learn from. */
  public static Optional<LaterDates> of(
      BlendedCovariance whole,
      Optional<Model> levels,
      Function<BlendedCovariance, HistoryCheck.Closer> planner) {
    ReadingTable all = whole.table();
    int dates = all.dates().size();
    int split = 2 * dates / 3;
    int[] counts = all.part(0, split, IntStream.range(0, all.places().size()).toArray()).counts();
    int[] known = Indices.where(counts.length, i -> counts[i] > 1);
    ReadingTable first = all.part(0, split, known);
    if (!BlendedCovariance.isLearnable(first)) {
      return Optional.empty();
    }
    BlendedCovariance earlier = new BlendedCovariance(first, whole.kernels(), () -> false);
    return Optional.of(
        new LaterDates(all.part(0, dates, known), earlier, levels, planner.apply(earlier)));
  }

  public List<Site> places() {
    return table.places();
  }

  public List<LocalDateTime> dates() {
    return table.dates().subList(split, table.dates().size());
  }

  /** With no station to close, each is rebuilt from all the others. */
  private List<Miss> misses(Rehearsed rehearsed, int closed) {
    Holdout hidden = rehearsed.hidden;
    List<Miss> misses = new ArrayList<>();
    if (closed == 0) {
      GapFiller filler = new GapFiller(hidden.covariance(), earlier.algebra());
      for (int date : ReadingTable.sample(hidden.from(), hidden.to(), 300)) {
        GapFiller.LeftOutRow row = filler.leaveOneOut(table.anomalies(date, hidden.levels()));
        for (int i : table.read().get(date)) {
          if (!scant.contains(table.places().get(i))) {
            misses.add(
                new Miss(i, date, table.value(date, i), row.residuals()[i], row.variances()[i]));
          }
        }
      }
      return misses;
    }
    int[] shut = Arrays.stream(rehearsed.order).limit(closed).toArray();
    Schedule.Listener listener =
        (date, anomalies, rebuilt, variances) -> {
          for (int i : shut) {
            if (!Double.isNaN(anomalies[i])) {
              misses.add(
                  new Miss(i, date, table.value(date, i), anomalies[i] - rebuilt[i], variances[i]));
            }
          }
        };
    Schedule.everyDate(rehearsed.open(closed)).rebuild(table, hidden, earlier.algebra(), listener);
    return misses;
  }

  private static double squaredMiss(double reading, double error, Transform transform) {
    double miss =
        transform == Transform.NONE
            ? error
            : transform.invert(reading) - transform.invert(reading - error);
    return miss * miss;
  }

  /**
   * Returns what a variance comes to in the data's units, about a rebuilt value. A promise goes
   * through it, since the earlier blocks may have had far higher values, or closed other stations.
   */
  private static double expectedSquare(double rebuilt, double variance, Transform transform) {
    if (transform == Transform.NONE || variance <= 0) {
      return variance;
    }
    double deviation = Math.sqrt(variance);
    return Math.pow(
            transform.invert(rebuilt + deviation) - transform.invert(rebuilt - deviation), 2)
        / 4;
  }

  private static double mean(List<Miss> misses, ToDoubleFunction<Miss> function) {
    return misses.stream().mapToDouble(function).average().orElse(Double.NaN);
  }

  /** Returns nothing if the stations to be rebuilt have no later reading. */
  public Optional<HistoryCheck.Rebuilding> rebuilding(int closed, Transform transform) {
    List<Miss> made = misses(later, closed);
    if (made.isEmpty()) {
      return Optional.empty();
    }
    List<Miss> before =
        Parallel.map(blocks.size(), k -> misses(blocks.get(k), closed)).stream()
            .flatMap(List::stream)
            .toList();
    // Without blocks the promise is the model's, with the error of levels from so few dates.
    double promised =
        before.isEmpty()
            ? mean(made, Miss::variance) * (1 + 1.0 / split)
            : mean(before, miss -> miss.error * miss.error);
    double widening = promised / mean(made, Miss::variance);
    Map<Integer, List<Miss>> byStation =
        made.stream()
            .collect(Collectors.groupingBy(Miss::station, TreeMap::new, Collectors.toList()));
    double rmse = Math.sqrt(mean(made, miss -> miss.square(transform)));
    double inUnits =
        widening
            * mean(
                made, miss -> expectedSquare(miss.reading - miss.error, miss.variance, transform));
    Predicate<Miss> covered =
        miss -> Math.abs(miss.error) <= Significance.Z95 * Math.sqrt(widening * miss.variance);
    double coverage = mean(made, miss -> covered.test(miss) ? 1 : 0);
    List<HistoryCheck.RebuiltStation> stations =
        byStation.values().stream().map(own -> series(own, transform)).toList();
    return Optional.of(new HistoryCheck.Rebuilding(rmse, Math.sqrt(inUnits), coverage, stations));
  }

  private HistoryCheck.RebuiltStation series(List<Miss> misses, Transform transform) {
    int station = misses.get(0).station;
    return new HistoryCheck.RebuiltStation(
        table.places().get(station),
        Math.sqrt(mean(misses, miss -> miss.square(transform))),
        misses.stream().map(miss -> table.dates().get(miss.date)).toList(),
        misses.stream().map(Miss::reading).toList(),
        misses.stream().map(miss -> miss.reading - miss.error).toList());
  }

  /**
   * Returns the rows for which there are dates enough, for 4, 3, 2 and 1 quarters of the stations.
   */
  public List<HistoryCheck.Visiting> visits(List<Integer> intervals, Transform transform) {
    int size = table.places().size();
    int[] closures =
        IntStream.range(0, 4)
            .map(q -> q * size / 4)
            .filter(c -> c <= later.order.length)
            .distinct()
            .toArray();
    double persistence = Math.max(0, Math.min(0.99, earlier.anomalies().persistence()));
    List<HistoryCheck.Visiting> rows = new ArrayList<>();
    for (int closed : closures) {
      for (int interval : intervals) {
        for (boolean rotating : List.of(false, true)) {
          if (2 * interval > dates().size()
              || blocks.isEmpty()
              || (rotating && (interval == 1 || interval > size - closed))) {
            continue;
          }
          IntFunction<Squares> part =
              k ->
                  squares(
                      k == 0 ? later : blocks.get(k - 1),
                      closed,
                      interval,
                      rotating,
                      persistence,
                      transform);
          double bytes = 2 * BlockValidation.bytesOfATask(earlier.covariance());
          List<Squares> sums = Parallel.map(blocks.size() + 1, bytes, part);
          Squares last = sums.get(0);
          double made = Math.sqrt(last.inUnits / last.count);
          double promised = Math.sqrt(Squares.mean(sums.subList(1, sums.size())) * last.toUnits());
          if (!Double.isNaN(made + promised)) {
            rows.add(
                new HistoryCheck.Visiting(
                    size - closed,
                    interval,
                    interval * table.typicalStep(),
                    rotating,
                    promised,
                    made));
          }
        }
      }
    }
    return rows;
  }

  /** Sums over all readings: the squared errors and their variances, on both scales. */
  private static final class Squares {
    private double onScale;
    private double inUnits;
    private double variances;
    private double variancesInUnits;
    private int count;

    void add(double reading, double error, double variance, Transform transform) {
      onScale += error * error;
      inUnits += squaredMiss(reading, error, transform);
      variances += variance;
      variancesInUnits += expectedSquare(reading - error, variance, transform);
      count++;
    }

    double toUnits() {
      return variances > 0 ? variancesInUnits / variances : 1;
    }

    static double mean(List<Squares> all) {
      return all.stream().mapToDouble(sums -> sums.onScale).sum()
          / all.stream().mapToInt(sums -> sums.count).sum();
    }
  }

  private Squares squares(
      Rehearsed rehearsed,
      int closed,
      int interval,
      boolean rotating,
      double persistence,
      Transform transform) {
    Squares sums = new Squares();
    if (closed == 0 && interval == 1) {
      sums.add(0, 0, 0, transform);
      return sums;
    }
    int[] open = rehearsed.open(closed);
    int[] panels =
        rotating
            ? Schedule.deal(rehearsed.hidden.covariance(), open, interval)
            : new int[open.length];

    new Schedule(open, panels, interval, persistence)
        .rebuild(
            rehearsed.hidden.from() < split ? earlier.table() : table,
            rehearsed.hidden,
            earlier.algebra(),
            (date, anomalies, rebuilt, variances) -> {
              for (int i : table.read().get(date)) {
                double reading = anomalies[i] + rehearsed.hidden.levels()[i];
                sums.add(reading, anomalies[i] - rebuilt[i], variances[i], transform);
              }
            });
    return sums;
  }
}
