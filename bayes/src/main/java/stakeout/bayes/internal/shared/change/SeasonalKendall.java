package stakeout.bayes.internal.shared.change;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;
import stakeout.bayes.Transform;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Vectors;

/**
 * One station's Sen slope, and the seasonal Kendall test of it (Hirsch, Slack and Smith 1982). Only
 * periods of one season are compared, and a non-detect only with what lies above its limit. The
 * test's variance is raised for the serial correlation of the ranks about their line, and Student's
 * t allows for that being estimated.
 *
 * @param slope in the data's units a year; NaN if no two periods can be compared
 * @param p two-sided; NaN with too few periods
 */
record SeasonalKendall(double slope, double p) {
  private static final int LEAST_FREEDOM = 4;

  /** For a test, too low an estimate of the correlation does more harm than too high a one. */
  private static final double CAUTION = 1.5;

  /**
   * The mean of one period's readings.
   *
   * @param ceiling the most that it can be, which is its value unless it holds a non-detect
   */
  private record Period(int season, double time, double value, double ceiling, boolean exact) {
    boolean isAbove(Period other) {
      return exact && (value > other.ceiling || (value == other.ceiling && !other.exact));
    }
  }

  /** Takes a value and a limit for each date as {@link Readings} gives them, on a model's scale. */
  static SeasonalKendall of(
      Seasons seasons, double[] values, double[] limits, Transform transform) {
    List<Period> periods = periods(seasons, values, limits, transform);
    List<int[]> groups =
        IntStream.range(0, seasons.count())
            .mapToObj(season -> Indices.where(periods.size(), k -> periods.get(k).season == season))
            .filter(group -> group.length > 0)
            .toList();
    double[] ranks = new double[periods.size()];
    double[] order = new double[periods.size()];
    DoubleStream.Builder slopes = DoubleStream.builder();
    double score = 0;
    double decided = 0;
    for (int[] group : groups) {
      for (int b = 0; b < group.length; b++) {
        order[group[b]] = b - (group.length - 1) / 2.0;
        Period later = periods.get(group[b]);
        for (int a = 0; a < b; a++) {
          Period earlier = periods.get(group[a]);
          int sign = later.isAbove(earlier) ? 1 : earlier.isAbove(later) ? -1 : 0;
          score += sign;
          decided += sign * sign;
          ranks[group[b]] += sign;
          ranks[group[a]] -= sign;
          slopes.add((later.value - earlier.value) / (later.time - earlier.time));
        }
      }
    }
    if (periods.size() == groups.size() || periods.stream().noneMatch(Period::exact)) {
      return new SeasonalKendall(Double.NaN, Double.NaN);
    }
    double slope = StatUtils.percentile(slopes.build().toArray(), 50);
    if (periods.size() - groups.size() < LEAST_FREEDOM) {
      return new SeasonalKendall(slope, Double.NaN);
    }
    double variance = (decided + StatUtils.sumSq(ranks)) / 3;
    return new SeasonalKendall(
        slope, score == 0 ? 1 : p(score / Math.sqrt(variance), ranks, order, groups));
  }

  private static List<Period> periods(
      Seasons seasons, double[] values, double[] limits, Transform transform) {
    int[] read = Indices.where(values.length, t -> !Double.isNaN(values[t]));
    List<Period> periods = new ArrayList<>();
    int next = 0;
    while (next < read.length) {
      int first = read[next];
      double time = 0;
      double value = 0;
      double ceiling = 0;
      boolean exact = true;
      int count = 0;
      for (;
          next < read.length && seasons.periodOf()[read[next]] == seasons.periodOf()[first];
          next++) {
        int t = read[next];
        count++;
        // Running means keep equal readings equal, and so tied.
        time += (seasons.years()[t] - time) / count;
        value += (values[t] - value) / count;
        ceiling += ((Double.isNaN(limits[t]) ? values[t] : limits[t]) - ceiling) / count;
        exact &= Double.isNaN(limits[t]);
      }
      periods.add(
          new Period(
              seasons.seasonOf()[first],
              time,
              transform.invert(value),
              transform.invert(ceiling),
              exact));
    }
    return periods;
  }

  /** Takes the statistic for independent periods, and their centred ranks by value and by time. */
  private static double p(double z, double[] ranks, double[] order, List<int[]> groups) {
    int size = ranks.length;
    double spread = StatUtils.sumSq(order);
    double[] residuals = Vectors.add(ranks.clone(), -Matrix.dot(ranks, order) / spread, order);
    double[] covariances = new double[Persistence.LAGS + 1];
    for (int lag = 0; lag < covariances.length; lag++) {
      for (int k = lag; k < size; k++) {
        covariances[lag] += residuals[k] * residuals[k - lag];
      }
    }
    Persistence memory = Persistence.of(covariances, size, CAUTION);
    // Ranks have one spread, whatever part of the variance their season's mean has taken.
    double within = size;
    for (int[] group : groups) {
      double[] members = new double[size];
      Arrays.stream(group).forEach(k -> members[k] = 1);
      within -= memory.variance(members) / group.length;
    }
    double inflation = memory.variance(order) / spread * (size - groups.size()) / within;
    double freedom = Math.max(LEAST_FREEDOM, size * (1 - memory.decay() * memory.decay()) / 2);
    // The variance without a trend hides even a perfect one in few periods, and that about the line
    // is too bold under serial correlation. Their geometric mean keeps the size.
    int contrasts = size - groups.size();
    double unexplained = covariances[0] / StatUtils.sumSq(ranks) * contrasts / (contrasts - 1);
    double t = Math.abs(z) / Math.sqrt(inflation * Math.sqrt(unexplained));
    double allowing =
        unexplained > 0 ? new TDistribution(null, freedom).cumulativeProbability(-t) : 0;
    return Math.max(2 * allowing, Erf.erfc(Math.abs(z) / Math.sqrt(2)));
  }
}
