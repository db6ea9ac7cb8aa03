package stakeout.bayes.internal.history;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import stakeout.bayes.internal.history.BlockValidation.Holdout;
import stakeout.core.internal.algebra.LinearAlgebra;
import stakeout.core.internal.algebra.Matrix;

/**
 * Some stations, each visited on every so-manyth date. A date is rebuilt from each station's last
 * visit and its next, under the separable covariance Σᵢⱼ·φ^|t − t′|.
 *
 * @param open the stations, in ascending order
 * @param panels for each, the remainder of the dates on which it is visited
 * @param persistence φ
 */
record Schedule(int[] open, int[] panels, int interval, double persistence) {
  private static final int DATES_A_PHASE = 300;

  /** Takes a hidden date's anomalies, their rebuilt values and the variances promised for them. */
  interface Listener {
    void rebuilt(int date, double[] anomalies, double[] rebuilt, double[] variances);
  }

  static Schedule everyDate(int[] open) {
    return new Schedule(open, new int[open.length], 1, 0);
  }

  /** Deals the stations into panels, each to the one in which it has the least likeness. */
  static int[] deal(Matrix covariance, int[] open, int interval) {
    int[] panels = new int[open.length];
    int[] sizes = new int[interval];
    for (int k = 0; k < open.length; k++) {
      double[] nearest = new double[interval];
      Arrays.fill(nearest, Double.POSITIVE_INFINITY);
      int i = open[k];
      for (int l = 0; l < k; l++) {
        int j = open[l];
        double apart = covariance.get(i, i) + covariance.get(j, j) - 2 * covariance.get(i, j);
        nearest[panels[l]] = Math.min(nearest[panels[l]], apart);
      }
      panels[k] =
          IntStream.range(0, interval)
              .filter(panel -> sizes[panel] * interval < open.length)
              .boxed()
              .max(Comparator.comparingDouble(panel -> nearest[panel]))
              .orElseThrow();
      sizes[panels[k]]++;
    }
    return panels;
  }

  /** Rebuilds the hidden dates whose visits on both sides are on record, or a sample of them. */
  void rebuild(ReadingTable table, Holdout hidden, LinearAlgebra algebra, Listener listener) {
    for (int phase = 0; phase < interval; phase++) {
      int remainder = phase;
      int[] dates =
          Arrays.stream(ReadingTable.sample(hidden.from(), hidden.to(), DATES_A_PHASE * interval))
              .filter(t -> t % interval == remainder)
              .filter(t -> t >= interval - 1 && t + interval <= table.dates().size())
              .toArray();
      if (dates.length > 0) {
        rebuild(table, hidden, dates, algebra, listener);
      }
    }
  }

  private record Call(int station, int lag) {}

  private List<Call> calls(int date) {
    List<Call> calls = new ArrayList<>();
    for (int k = 0; k < open.length; k++) {
      int since = Math.floorMod(date - panels[k], interval);
      calls.add(new Call(open[k], -since));
      if (since > 0) {
        calls.add(new Call(open[k], interval - since));
      }
    }
    return calls;
  }

  private void rebuild(
      ReadingTable table, Holdout hidden, int[] dates, LinearAlgebra algebra, Listener listener) {
    List<Call> calls = calls(dates[0]);
    Matrix spatial = hidden.covariance();
    double[] decay =
        IntStream.range(0, 2 * interval).mapToDouble(lag -> Math.pow(persistence, lag)).toArray();
    Matrix among = new Matrix(calls.size(), calls.size());
    Matrix cross = new Matrix(calls.size(), spatial.rows);
    for (int a = 0; a < calls.size(); a++) {
      Call call = calls.get(a);
      for (int b = 0; b < calls.size(); b++) {
        Call other = calls.get(b);
        among.set(
            a, b, spatial.get(call.station, other.station) * decay[Math.abs(call.lag - other.lag)]);
      }
      for (int i = 0; i < spatial.rows; i++) {
        cross.set(a, i, spatial.get(call.station, i) * decay[Math.abs(call.lag)]);
      }
    }
    GapFiller filler = new GapFiller(among, algebra);
    Matrix weights = algebra.product(filler.precision(), cross);
    double[] variances = weights.columnDots(cross);
    Arrays.setAll(variances, i -> spatial.get(i, i) - variances[i]);
    Matrix seen = new Matrix(dates.length, calls.size());
    for (int k = 0; k < dates.length; k++) {
      int date = dates[k];
      seen.setRow(
          k,
          filler.fill(
              calls.stream()
                  .mapToDouble(
                      c -> table.value(date + c.lag, c.station) - hidden.levels()[c.station])
                  .toArray()));
    }
    Matrix rebuilt = algebra.product(seen, weights);
    for (int k = 0; k < dates.length; k++) {
      listener.rebuilt(
          dates[k], table.anomalies(dates[k], hidden.levels()), rebuilt.row(k), variances);
    }
  }
}
