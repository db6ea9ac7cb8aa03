package stakeout.bayes.internal.shared.field;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import stakeout.bayes.Transform;
import stakeout.core.internal.shared.domain.GaussRule;

/**
 * The way from y on a model's scale to z in the data's units. It is t⁻¹ up to a knee, goes on
 * straight from there, and is cut off at the least and the greatest value that z can have.
 *
 * @param slope dz/dy beyond the knee
 * @param latent whether y itself passes the cut-offs, as it does under a non-detect. Otherwise a
 *     kriging mean without a transform is the mean of z already, and is only kept inside them.
 */
public record BackTransform(
    Transform transform, double knee, double slope, double low, double high, boolean latent) {
  /** The part of a Gaussian beyond this many deviations is round-off. */
  private static final double REACH = 8;

  private static final int NODES = 32;

  /**
   * The values' deviation over their misses, at which three quarters of the variance is explained.
   */
  private static final double CLOSELY = 2;

  /** Returns t⁻¹ between two cut-offs, which may be infinite. */
  static BackTransform between(Transform transform, double low, double high, boolean latent) {
    double least = transform == Transform.NONE ? low : Math.max(0, low);
    return new BackTransform(transform, Double.POSITIVE_INFINITY, 1, least, high, latent);
  }

  /**
   * Returns this with its knee at the greatest of some y. No data say that the spread goes on
   * growing above that, and a mean or a variance would be ruled by that guess. So the slope there
   * is the data's overall one, the deviation of z over that of y. A transform under which the
   * values are predicted closely, as a simulator's are, has earned trust further up.
   *
   * @param miss the root mean square of the left-out misses of y
   */
  BackTransform tamedAbove(double[] levels, double miss) {
    double deviation = Math.sqrt(StatUtils.variance(levels));
    double[] values = Arrays.stream(levels).map(transform::invert).toArray();
    double overall = Math.sqrt(StatUtils.variance(values)) / deviation;
    double trusted = StatUtils.max(levels) + deviation * Math.max(0, deviation / miss - CLOSELY);
    return transform == Transform.NONE
            || !(overall > 0)
            || !Double.isFinite(transform.invert(trusted))
        ? this
        : new BackTransform(transform, trusted, overall, low, high, latent);
  }

  /** Returns z. */
  public double value(double level) {
    double free =
        level > knee ? transform.invert(knee) + slope * (level - knee) : transform.invert(level);
    return inside(free);
  }

  /** Returns the nearest value that z can have. */
  public double inside(double value) {
    return Math.max(low, Math.min(high, value));
  }

  /** Returns the y above which z exceeds a value. It is infinite if z always or never does. */
  public double level(double value) {
    if (value >= high) {
      return Double.POSITIVE_INFINITY;
    }
    return value < low ? Double.NEGATIVE_INFINITY : uncutLevel(value);
  }

  private double uncutLevel(double value) {
    double bend = transform.invert(knee);
    if (value > bend) {
      return knee + (value - bend) / slope;
    }
    return transform.admits(value) ? transform.apply(value) : Double.NEGATIVE_INFINITY;
  }

  /** Returns the mean and the variance of z, where y is Gaussian. */
  public ValueMoments moments(double level, double variance) {
    if (variance == 0 || (transform == Transform.NONE && !latent)) {
      return new ValueMoments(value(level), variance);
    }
    double deviation = Math.sqrt(variance);
    // The second moment of a lognormal value has its weight 2σ further up.
    double top = REACH + (transform == Transform.LOG ? 2 * deviation : 0);
    DoubleUnaryOperator standardised = y -> (y - level) / deviation;
    boolean cutBelow = low > 0 || transform == Transform.NONE;
    if (standardised.applyAsDouble(Math.min(knee, uncutLevel(high))) >= top
        && (!cutBelow || standardised.applyAsDouble(uncutLevel(low)) <= -REACH)) {
      return ValueMoments.back(transform, level, variance);
    }
    DoubleStream kinks = DoubleStream.of(uncutLevel(low), knee, uncutLevel(high)).map(standardised);
    double[] breaks =
        DoubleStream.concat(DoubleStream.of(-REACH, top), kinks.filter(u -> -REACH < u && u < top))
            .sorted()
            .toArray();
    return integrated(level, deviation, GaussRule.on(breaks, NODES));
  }

  /** The moments are taken about the median, so that a small variance keeps its digits. */
  private ValueMoments integrated(double level, double deviation, GaussRule rule) {
    double median = value(level);
    double mass = 0;
    double first = 0;
    double second = 0;
    for (int k = 0; k < rule.nodes().length; k++) {
      double u = rule.nodes()[k];
      double weight = rule.weights()[k] * Math.exp(-u * u / 2);
      double offset = value(level + deviation * u) - median;
      mass += weight;
      first += weight * offset;
      second += weight * offset * offset;
    }
    return new ValueMoments(median + first / mass, (second - first * first / mass) / mass);
  }
}
