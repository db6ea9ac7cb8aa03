package stakeout.core.internal.criteria;

import java.util.Arrays;
import stakeout.core.Design;
import stakeout.core.ErrorCriterion;
import stakeout.core.Model;
import stakeout.core.Score;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.criteria.ErrorFunction;
import stakeout.core.internal.shared.criteria.WeightedTargets;

/**
 * A quantile of the errors. Sorted targets stand at the middles of their weights, from the first at
 * 0 to the last at 1, which for equal weights is R's default. The search follows the level at which
 * the errors, each blurred by a smooth step, have that share below them.
 */
public record Quantile(ErrorCriterion errors, double probability) implements ErrorFunction {
  private static final int HALVINGS = 44;

  /** The step's half width is this many times the error, over the sharpness. */
  private static final double WIDTH = 1.2;

  /** A narrower step would hold too few targets to have a useful slope. */
  private static final double MAX_SHARPNESS = 400;

  @Override
  public double exact(Model model, Solvers solvers, WeightedTargets targets, double[] values) {
    double[] weights = targets.weights();
    int[] order = Arrays.stream(Indices.ascending(values)).filter(t -> weights[t] > 0).toArray();
    int last = order.length - 1;
    double rest =
        probability
            * (Arrays.stream(weights).sum() - (weights[order[0]] + weights[order[last]]) / 2);
    for (int k = 0; k < last; k++) {
      double step = (weights[order[k]] + weights[order[k + 1]]) / 2;
      if (rest < step) {
        return values[order[k]] + rest / step * (values[order[k + 1]] - values[order[k]]);
      }
      rest -= step;
    }
    return values[order[last]];
  }

  /** Rises from 0 at u = −1 to 1 at u = 1. */
  private static double step(double u) {
    double within = u < -1 ? -1 : u > 1 ? 1 : u;
    return 0.5 + within * (0.75 - 0.25 * within * within);
  }

  @Override
  public Smooth over(Model model, Solvers solvers, WeightedTargets targets, double sharpness) {
    double[] weights = targets.weights();
    double width = WIDTH / Math.min(MAX_SHARPNESS, sharpness);
    // Even the extremes have half a target beyond them.
    double least = 0.5 / weights.length;
    double above = Math.min(1 - least, Math.max(least, 1 - probability));
    return new Smooth() {
      private double level(double[] values) {
        double low = 0;
        double high =
            Math.max(Double.MIN_NORMAL, Arrays.stream(values).max().orElseThrow()) / (1 - width);
        for (int k = 0; k < HALVINGS; k++) {
          double middle = (low + high) / 2;
          double unit = 1 / (middle * width);
          double share = 0;
          for (int t = 0; t < values.length; t++) {
            share += weights[t] * step((values[t] - middle) * unit);
          }
          low = share > above ? middle : low;
          high = share > above ? high : middle;
        }
        return high;
      }

      @Override
      public double value(double[] values, double[] slopes) {
        double level = level(values);
        double total = 0;
        for (int t = 0; t < values.length; t++) {
          double u = (values[t] / level - 1) / width;
          slopes[t] = weights[t] * Math.max(0, 1 - u * u);
          total += slopes[t] * values[t] / level;
        }
        Vectors.scale(slopes, total > 0 ? 1 / total : 0);
        return level;
      }

      @Override
      public Loss near(double[] values) {
        double level = level(values);
        double unit = 1 / (level * width);
        return (t, error) -> level * weights[t] * step((error - level) * unit);
      }
    };
  }

  @Override
  public Score score(Model model, Design design, Solvers solvers) {
    return Integral.score(this, model, design, solvers);
  }

  @Override
  public boolean isSum() {
    return false;
  }

  @Override
  public String name() {
    return "quantile";
  }
}
