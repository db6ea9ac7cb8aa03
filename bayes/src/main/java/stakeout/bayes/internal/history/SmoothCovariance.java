package stakeout.bayes.internal.history;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Gram;

/**
 * The stationary covariance K = kernel + common + nugget·δ, where δ is 1 between a place and
 * itself.
 *
 * @param shape the kernel with variance 1
 */
public record SmoothCovariance(
    Kernel shape, double variance, double range, double nugget, double common) {
  /** Returns the part that falls with distance. */
  public Kernel kernel() {
    return shape.with("range", range).withVariance(variance);
  }

  /** Returns the model of all but the common part. */
  public Model model() {
    return Model.of(kernel()).withNugget(nugget);
  }

  /** Returns this without its common part, and with the variance 1. */
  SmoothCovariance asCorrelation() {
    double total = variance + nugget;
    return new SmoothCovariance(shape, variance / total, range, nugget / total, 0);
  }

  /** Returns this with a stated noise taken from its nugget, of which a twentieth always stays. */
  public SmoothCovariance lessNoise(List<Site> places) {
    double noise = StatUtils.percentile(StatedNoise.of(places), 50);
    return new SmoothCovariance(
        shape, variance, range, Math.max(nugget / 20, nugget - noise), common);
  }

  Matrix among(List<Site> places) {
    Matrix covariance = gram(kernel(), places);
    Arrays.setAll(covariance.data, k -> covariance.data[k] + common);
    IntStream.range(0, covariance.rows).forEach(i -> covariance.add(i, i, nugget));
    return covariance;
  }

  static Matrix gram(Kernel kernel, List<Site> places) {
    return Gram.ofObservations(Model.of(kernel), StatedNoise.without(places));
  }
}
