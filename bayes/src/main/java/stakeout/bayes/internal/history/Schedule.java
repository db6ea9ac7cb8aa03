package stakeout.bayes.internal.history;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import stakeout.bayes.internal.history.BlockValidation.Holdout;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;

/**
 * Some stations, each visited on every so-manyth date. A date is rebuilt from each station's last
 * visit and its next, under the separable covariance Σᵢⱼ·φ^|t − t′|. The two are first joined into
 * one value, which loses nothing if all are visited together, and little otherwise.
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

  /**
   * What one panel's last and next visits say of its own anomalies on a date.
   *
   * @param lags the visits, counted from that date
   * @param weights their weights under the correlation φ^|t − t′|
   */
  private record VisitPair(int[] lags, double[] weights) {
    static VisitPair of(int since, int interval, double persistence) {
      if (since == 0) {
        return new VisitPair(new int[] {0}, new double[] {1});
      }
      double last = Math.pow(persistence, since);
      double next = Math.pow(persistence, interval - since);
      // Only their ratio matters, and a far visit's weight may be too small for a double.
      double ratio = Math.pow(persistence, Math.abs(interval - 2 * since));
      boolean lastIsNearer = 2 * since <= interval;
      return new VisitPair(
          new int[] {-since, interval - since},
          new double[] {
            (lastIsNearer ? 1 : ratio) * (1 - next * next),
            (lastIsNearer ? ratio : 1) * (1 - last * last)
          });
    }

    double correlation(VisitPair other, double persistence) {
      double sum = 0;
      for (int a = 0; a < lags.length; a++) {
        for (int b = 0; b < other.lags.length; b++) {
          sum +=
              weights[a]
                  * other.weights[b]
                  * Math.pow(persistence, Math.abs(lags[a] - other.lags[b]));
        }
      }
      return sum;
    }

    double anomaly(ReadingTable table, int date, int station, double level) {
      double sum = 0;
      for (int a = 0; a < lags.length; a++) {
        sum += weights[a] * (table.value(date + lags[a], station) - level);
      }
      return sum;
    }
  }

  private void rebuild(
      ReadingTable table, Holdout hidden, int[] dates, LinearAlgebra algebra, Listener listener) {
    List<VisitPair> pairs =
        IntStream.range(0, interval)
            .mapToObj(
                panel ->
                    VisitPair.of(Math.floorMod(dates[0] - panel, interval), interval, persistence))
            .toList();
    VisitPair now = VisitPair.of(0, interval, persistence);
    Matrix spatial = hidden.covariance();
    Matrix among = spatial.select(open, open);
    Matrix cross = spatial.select(open, Indices.range(0, spatial.rows));
    Map<Integer, double[]> byPanel = new HashMap<>();
    for (int a = 0; a < open.length; a++) {
      VisitPair own = pairs.get(panels[a]);
      double[] correlations =
          byPanel.computeIfAbsent(
              panels[a],
              panel ->
                  pairs.stream()
                      .mapToDouble(other -> own.correlation(other, persistence))
                      .toArray());
      for (int b = 0; b < open.length; b++) {
        among.data[a * open.length + b] *= correlations[panels[b]];
      }
      cross.setRow(a, Matrix.column(cross.row(a)).scale(own.correlation(now, persistence)).data);
    }
    GapFiller filler = new GapFiller(among, algebra);
    Matrix weights = algebra.product(filler.precision(), cross);
    double[] variances = weights.columnDots(cross);
    Arrays.setAll(variances, i -> spatial.get(i, i) - variances[i]);
    Matrix seen = new Matrix(dates.length, open.length);
    for (int k = 0; k < dates.length; k++) {
      int date = dates[k];
      double[] row = new double[open.length];
      Arrays.setAll(
          row, a -> pairs.get(panels[a]).anomaly(table, date, open[a], hidden.levels()[open[a]]));
      seen.setRow(k, filler.fill(row));
    }
    Matrix rebuilt = algebra.product(seen, weights);
    for (int k = 0; k < dates.length; k++) {
      listener.rebuilt(
          dates[k], table.anomalies(dates[k], hidden.levels()), rebuilt.row(k), variances);
    }
  }
}
