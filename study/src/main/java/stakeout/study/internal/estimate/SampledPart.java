package stakeout.study.internal.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The whole ground or a part of it, as a sample's zones and those of their rows that lie in it. Its
 * total is Σ w y, and its mean that over Σ w, with the variance of the ratio by linearisation.
 *
 * @param level the chance that an interval holds the truth
 */
record SampledPart(List<Respondents> zones, IntPredicate holds, double level) {

  /** A figure with the ends of its interval. */
  record Interval(double value, double low, double high) {
    Interval times(double factor) {
      return new Interval(factor * value, factor * low, factor * high);
    }
  }

  /** A variance, and the factor of Student's t by Satterthwaite's degrees of freedom. */
  private record Doubt(double variance, double factor) {
    Interval around(double value) {
      double half = factor * Math.sqrt(variance);
      return new Interval(value, value - half, value + half);
    }
  }

  private double sum(IntToDoubleFunction value) {
    return zones.stream().mapToDouble(zone -> zone.total(within(value))).sum();
  }

  private IntToDoubleFunction within(IntToDoubleFunction value) {
    return row -> holds.test(row) ? value.applyAsDouble(row) : 0;
  }

  double size() {
    return sum(row -> 1);
  }

  long sites() {
    return zones.stream().flatMapToInt(zone -> Arrays.stream(zone.rows())).filter(holds).count();
  }

  private Doubt doubt(IntToDoubleFunction value) {
    double[] variances =
        zones.stream().mapToDouble(zone -> zone.varianceOfTotal(within(value))).toArray();
    double variance = StatUtils.sum(variances);
    double inverse = 0;
    for (int h = 0; h < variances.length; h++) {
      double share = variance > 0 ? variances[h] / variance : 1.0 / variances.length;
      inverse += share * share / zones.get(h).variance().degreesOfFreedom(zones.get(h).weights());
    }
    double freedom = Math.min(1 / inverse, Math.max(1, sites() - 1.0));
    return new Doubt(
        variance, new TDistribution(null, freedom).inverseCumulativeProbability((1 + level) / 2));
  }

  Interval total(double[] values) {
    return doubt(row -> values[row]).around(sum(row -> values[row]));
  }

  Interval mean(double[] values) {
    double size = size();
    double mean = sum(row -> values[row]) / size;
    return doubt(row -> (values[row] - mean) / size).around(mean);
  }

  /** Takes whole zones of known sizes. */
  Interval mean(double[] values, Regression assisting) {
    double size = size();
    double correction =
        zones.stream().mapToDouble(zone -> zone.size() * assisting.correction(zone.zone())).sum();
    return doubt(row -> assisting.residual(row) / size)
        .around((sum(row -> values[row]) + correction) / size);
  }

  /** Takes marks of 0 and 1. */
  Interval share(double[] marks) {
    double size = size();
    double share = sum(row -> marks[row]) / size;
    return wilson(share, doubt(row -> (marks[row] - share) / size));
  }

  /** The same for the marked ground, where the size of the part is itself estimated. */
  Interval area(double[] marks) {
    Interval plain = total(marks);
    Interval scaled = share(marks).times(size());
    // The share's interval keeps some width with no marks, and the total's has the doubt in the
    // size.
    return plain.high - plain.low > scaled.high - scaled.low
        ? new Interval(
            plain.value,
            Math.min(scaled.low, Math.max(0, plain.low)),
            Math.max(scaled.high, plain.high))
        : scaled;
  }

  /**
   * Wilson's interval, for as many random sites as would have this variance. Where there is none to
   * see, as with no site above the threshold, the weights give that number. Unequal ones also cap
   * it, since a few heavy sites that agree hide the variance.
   */
  private Interval wilson(double share, Doubt doubt) {
    double size = size();
    double perSite = 0;
    for (Respondents zone : zones) {
      double[] corrections = zone.variance().corrections();
      for (int i = 0; i < corrections.length; i++) {
        perSite +=
            holds.test(zone.rows()[i]) ? corrections[i] * Math.pow(zone.weights()[i] / size, 2) : 0;
      }
    }
    double spread = share * (1 - share);
    double seen = spread > 1e-12 && doubt.variance > 1e-20 ? doubt.variance / spread : perSite;
    boolean even = zones.stream().allMatch(Respondents::weighAlike);
    double k = doubt.factor * doubt.factor * (even ? seen : Math.max(seen, perSite));
    double centre = (share + k / 2) / (1 + k);
    double half = Math.sqrt(k * Math.max(0, spread) + k * k / 4) / (1 + k);
    return new Interval(share, share <= 0 ? 0 : centre - half, share >= 1 ? 1 : centre + half);
  }
}
