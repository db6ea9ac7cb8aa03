package stakeout.bayes.internal.history;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;

/**
 * Values by date and place. It holds the readings alone, so its size is that of the rows.
 *
 * @param read for each date, the places that were read, in ascending order
 * @param values for each date, their values
 */
public record ReadingTable(
    List<Site> places, List<LocalDateTime> dates, List<int[]> read, List<double[]> values) {
  private static final int SWEEPS = 30;

  /** Returns one date's values, with NaN for a gap. */
  public double[] row(int date) {
    double[] row = new double[places.size()];
    Arrays.fill(row, Double.NaN);
    int[] present = read.get(date);
    double[] found = values.get(date);
    for (int k = 0; k < present.length; k++) {
      row[present[k]] = found[k];
    }
    return row;
  }

  /** Returns one date's values less their levels, with NaN where either is lacking. */
  public double[] anomalies(int date, double[] levels) {
    double[] row = row(date);
    Arrays.setAll(row, i -> row[i] - levels[i]);
    return row;
  }

  public double value(int date, int place) {
    int k = Arrays.binarySearch(read.get(date), place);
    return k < 0 ? Double.NaN : values.get(date)[k];
  }

  public double[] column(int place) {
    return IntStream.range(0, dates.size()).mapToDouble(date -> value(date, place)).toArray();
  }

  /** Returns the number of dates on which each place was read. */
  public int[] counts() {
    int[] counts = new int[places.size()];
    read.forEach(present -> Arrays.stream(present).forEach(i -> counts[i]++));
    return counts;
  }

  /** Returns the stations with fewer than 10 dates and fewer than half the median number. */
  public int[] scant() {
    int[] counts = counts();
    int median = Arrays.stream(counts).sorted().toArray()[counts.length / 2];
    int enough = Math.max(2, Math.min(10, (median + 1) / 2));
    return Indices.where(counts.length, i -> counts[i] < enough);
  }

  /**
   * Returns the levels of the model "level of the station + effect of the date". A plain mean would
   * make a station that was read only in summer look warm.
   */
  public double[] levels() {
    int[] counts = counts();
    int count = dates.size();
    double[] effects = new double[count];
    double[] levels = new double[counts.length];
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      double centre = Arrays.stream(effects).average().orElseThrow();
      Arrays.fill(levels, 0);
      for (int t = 0; t < count; t++) {
        int[] present = read.get(t);
        double[] found = values.get(t);
        for (int k = 0; k < present.length; k++) {
          levels[present[k]] += (found[k] - effects[t] + centre) / counts[present[k]];
        }
      }
      for (int t = 0; t < count; t++) {
        int[] present = read.get(t);
        double[] found = values.get(t);
        effects[t] = 0;
        for (int k = 0; k < present.length; k++) {
          effects[t] += (found[k] - levels[present[k]]) / present.length;
        }
      }
    }
    return levels;
  }

  /** Returns the share of the cells that are gaps. */
  public double gapShare() {
    return 1 - Arrays.stream(counts()).average().orElseThrow() / dates.size();
  }

  /** Returns the median time from one date to the next, in days. */
  public double typicalStep() {
    double[] steps =
        IntStream.range(1, dates.size())
            .mapToDouble(t -> days(dates.get(t - 1), dates.get(t)))
            .sorted()
            .toArray();
    return steps[steps.length / 2];
  }

  public static double days(LocalDateTime from, LocalDateTime to) {
    return Duration.between(from, to).toMillis() / 86_400_000.0;
  }

  /** Returns the dates in a range, at some of the places, which are given in ascending order. */
  public ReadingTable part(int from, int to, int[] chosen) {
    List<int[]> present = new ArrayList<>();
    List<double[]> found = new ArrayList<>();
    for (int date = from; date < to; date++) {
      double[] row = row(date);
      int[] kept = Indices.where(chosen.length, k -> !Double.isNaN(row[chosen[k]]));
      present.add(kept);
      found.add(Arrays.stream(kept).mapToDouble(k -> row[chosen[k]]).toArray());
    }
    return new ReadingTable(Indices.pick(places, chosen), dates.subList(from, to), present, found);
  }

  /** Returns the dates in a range, or a sample if there are many: a stride could echo a cycle. */
  public static int[] sample(int from, int to, int most) {
    return to - from <= most
        ? Indices.range(from, to)
        : new SplittableRandom(from).ints(from, to).distinct().limit(most).sorted().toArray();
  }
}
