package stakeout.bayes.internal.history;

import java.time.DayOfWeek;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import stakeout.bayes.Readings.Bin;
import stakeout.bayes.Readings.Reading;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.algebra.Vectors;

/** Gathers readings by place and date. A covariance needs stations that were read together. */
public final class Binning {
  /**
   * The result, with sentences on what was done.
   *
   * @param limits the same table with each non-detect at its limit, and with NaN where there is
   *     none
   */
  public record Binned(ReadingTable table, ReadingTable limits, Bin bin, List<String> notes) {}

  /**
   * How well a bin suits the stations that recur, on average.
   *
   * @param kept the share of a station's dates that stay apart
   * @param together the share of the dates between its first and its last on which it was read
   */
  private record Suitability(double kept, double together) {
    /** A covariance needs both of a pair, so {@code together} counts twice. */
    double score() {
      return kept * together * together;
    }
  }

  private final List<Reading> readings;
  private final List<Site> places;
  private final List<LocalDateTime> times;
  private final int[] placeOf;
  private final int[] timeOf;

  /** For each place, its distinct times in ascending order. */
  private final List<int[]> visits;

  public Binning(List<Reading> readings) {
    this.readings = readings;
    this.places = readings.stream().map(Reading::station).distinct().toList();
    this.times = readings.stream().map(Reading::date).distinct().sorted().toList();
    this.placeOf = readings.stream().map(Reading::station).mapToInt(indexIn(places)).toArray();
    this.timeOf = readings.stream().map(Reading::date).mapToInt(indexIn(times)).toArray();
    List<IntStream.Builder> builders =
        Stream.generate(IntStream::builder).limit(places.size()).toList();
    for (int r = 0; r < placeOf.length; r++) {
      builders.get(placeOf[r]).add(timeOf[r]);
    }
    this.visits = builders.stream().map(b -> b.build().sorted().distinct().toArray()).toList();
  }

  private static <T> ToIntFunction<T> indexIn(List<T> items) {
    Map<T, Integer> index = new HashMap<>();
    items.forEach(item -> index.put(item, index.size()));
    return item -> Objects.requireNonNull(index.get(item));
  }

  public boolean recurs() {
    return visits.stream().filter(own -> own.length > 1).count() >= 3
        && visits.stream().mapToInt(own -> own.length).average().orElse(0) >= 1.5;
  }

  /** Once half the stations are read together, a coarser bin must merge next to nothing. */
  public Bin best() {
    Bin best = Bin.EXACT;
    Suitability leader = suitability(best);
    for (Bin bin : Bin.values()) {
      Suitability rival = suitability(bin);
      if (rival.score() > 1.05 * leader.score()
          && (leader.together < 0.5 || rival.kept > 0.9 * leader.kept)) {
        best = bin;
        leader = rival;
      }
    }
    return best;
  }

  private Suitability suitability(Bin bin) {
    int[] ranks = ranks(starts(bin));
    double kept = 0;
    double together = 0;
    int recurring = 0;
    int recurringStill = 0;
    for (int[] own : visits) {
      long cells = Arrays.stream(own).map(time -> ranks[time]).distinct().count();
      if (own.length > 1) {
        recurring++;
        kept += (cells - 1.0) / (own.length - 1);
      }
      if (cells > 1) {
        recurringStill++;
        together += cells / (ranks[own[own.length - 1]] - ranks[own[0]] + 1.0);
      }
    }
    return new Suitability(kept / Math.max(1, recurring), together / Math.max(1, recurringStill));
  }

  private List<LocalDateTime> starts(Bin bin) {
    double pause = bin == Bin.ROUND ? typicalReturn() / 4 : -1;
    List<LocalDateTime> starts = new ArrayList<>();
    for (LocalDateTime time : times) {
      int last = starts.size() - 1;
      boolean sameRound = last >= 0 && ReadingTable.days(times.get(last), time) <= pause;
      starts.add(sameRound ? starts.get(last) : start(bin, time));
    }
    return starts;
  }

  /** Returns the start of the calendar's bin in which a time falls. A round has no calendar. */
  public static LocalDateTime start(Bin bin, LocalDateTime time) {
    LocalDateTime day = time.truncatedTo(ChronoUnit.DAYS);
    return switch (bin) {
      case EXACT, ROUND -> time;
      case HOUR -> time.truncatedTo(ChronoUnit.HOURS);
      case DAY -> day;
      case WEEK -> day.with(DayOfWeek.MONDAY);
      case MONTH -> day.withDayOfMonth(1);
      case QUARTER -> day.withDayOfMonth(1).with(day.getMonth().firstMonthOfQuarter());
      case YEAR -> day.withDayOfYear(1);
    };
  }

  /** Returns the days between a typical station's visits. */
  private double typicalReturn() {
    double[] returns =
        visits.stream()
            .filter(own -> own.length > 1)
            .mapToDouble(
                own ->
                    ReadingTable.days(times.get(own[0]), times.get(own[own.length - 1]))
                        / (own.length - 1))
            .sorted()
            .toArray();
    return returns.length == 0 ? 0 : returns[returns.length / 2];
  }

  private static int[] ranks(List<LocalDateTime> starts) {
    int[] ranks = new int[starts.size()];
    for (int t = 1; t < ranks.length; t++) {
      ranks[t] = ranks[t - 1] + (starts.get(t).equals(starts.get(t - 1)) ? 0 : 1);
    }
    return ranks;
  }

  public Binned into(Bin bin) {
    List<LocalDateTime> starts = starts(bin);
    int[] ranks = ranks(starts);
    List<LocalDateTime> dates = starts.stream().distinct().toList();
    List<IntStream.Builder> rows = Stream.generate(IntStream::builder).limit(dates.size()).toList();
    for (int r = 0; r < timeOf.length; r++) {
      rows.get(ranks[timeOf[r]]).add(r);
    }
    int[] dateOf = Arrays.stream(timeOf).map(time -> ranks[time]).toArray();
    double[] noise = usualNoise();
    double[] expected = new DoubtfulReadings(readings, placeOf, dateOf, noise).expected();
    List<int[]> read = new ArrayList<>();
    List<double[]> values = new ArrayList<>();
    List<double[]> limits = new ArrayList<>();
    int[] repeats = new int[places.size()];
    int[] cells = new int[places.size()];
    for (IntStream.Builder builder : rows) {
      int[] own = builder.build().toArray();
      int[] present = Arrays.stream(own).map(r -> placeOf[r]).sorted().distinct().toArray();
      double[] sums = new double[present.length];
      double[] slack = Vectors.filled(present.length, -1);
      int[] counts = new int[present.length];
      for (int r : own) {
        int k = Arrays.binarySearch(present, placeOf[r]);
        sums[k] += expected[r];
        counts[k]++;
        repeats[placeOf[r]]++;
        if (readings.get(r).station().isNonDetect()) {
          slack[k] = Math.max(0, slack[k]) + readings.get(r).value() - expected[r];
        }
      }
      Arrays.stream(present).forEach(place -> cells[place]++);
      read.add(present);
      values.add(Vectors.of(sums.length, k -> sums[k] / counts[k]));
      limits.add(
          Vectors.of(
              sums.length, k -> slack[k] < 0 ? Double.NaN : (sums[k] + slack[k]) / counts[k]));
    }
    List<Site> stations = new ArrayList<>();
    for (int i = 0; i < noise.length; i++) {
      stations.add(places.get(i).nonDetect(false).withNoise(noise[i] * cells[i] / repeats[i]));
    }
    ReadingTable table = new ReadingTable(List.copyOf(stations), dates, read, values);
    return new Binned(
        table, new ReadingTable(table.places(), dates, read, limits), bin, notes(table, bin));
  }

  /** Returns the median of the noise that each place's readings state. */
  private double[] usualNoise() {
    double[] stated = StatedNoise.of(readings.stream().map(Reading::station).toList());
    if (Arrays.stream(stated).allMatch(noise -> noise == 0)) {
      return new double[places.size()];
    }
    List<DoubleStream.Builder> own =
        Stream.generate(DoubleStream::builder).limit(places.size()).toList();
    IntStream.range(0, stated.length).forEach(r -> own.get(placeOf[r]).add(stated[r]));
    return own.stream()
        .mapToDouble(all -> StatUtils.percentile(all.build().toArray(), 50))
        .toArray();
  }

  private List<String> notes(ReadingTable table, Bin bin) {
    List<String> notes = new ArrayList<>();
    if (bin != Bin.EXACT) {
      notes.add(
          "The readings were taken at %d different times. They were binned by %s, into %d dates."
              .formatted(
                  times.size(),
                  bin == Bin.ROUND ? "round of visits" : bin.name().toLowerCase(Locale.ROOT),
                  table.dates().size()));
    }
    int cells = Arrays.stream(table.counts()).sum();
    if (cells < readings.size()) {
      notes.add(
          "Readings of one place and date were averaged: %d became %d."
              .formatted(readings.size(), cells));
    }
    long below = readings.stream().filter(one -> one.station().isNonDetect()).count();
    if (below > 0) {
      notes.add(
          "Each non-detect, %d in all, stands at its expected value below its limit, given its station and its date."
              .formatted(below));
    }
    List<String> twins =
        IntStream.range(0, placeOf.length)
            .filter(r -> !readings.get(r).station().label().equals(places.get(placeOf[r]).label()))
            .mapToObj(
                r -> readings.get(r).station().label() + " with " + places.get(placeOf[r]).label())
            .distinct()
            .toList();
    if (!twins.isEmpty()) {
      notes.add("Stations at one place count as one: " + Checks.abbreviate(twins) + ".");
    }
    return notes;
  }
}
