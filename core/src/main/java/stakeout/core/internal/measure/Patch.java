package stakeout.core.internal.measure;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import stakeout.core.Density;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.domain.Adaptive;

/** A box to integrate over. An axis whose ends are equal is pinned. */
public final class Patch {
  /** With more free axes than this, only a quasi-random rule is affordable. */
  static final int MAX_ADAPTIVE = 3;

  private static final List<Adaptive> BY_FREE_AXES =
      List.of(
          Adaptive.PRECISE, new Adaptive(16, 1e-7, 60, false), new Adaptive(8, 1e-4, 40, false));

  final double[] lower;
  final double[] upper;
  final int[] free;

  Patch(double[] lower, double[] upper) {
    this.lower = lower;
    this.upper = upper;
    this.free = Indices.where(lower.length, axis -> lower[axis] < upper[axis]);
  }

  public static Patch of(Density density) {
    return new Patch(
        Vectors.of(density.dimension(), density::lower),
        Vectors.of(density.dimension(), density::upper));
  }

  /** Integrates a function that is piecewise smooth. It must not keep or change its argument. */
  public double integrate(ToDoubleFunction<double[]> function) {
    if (free.length > MAX_ADAPTIVE) {
      return FixedRule.quasiRandom(this).integrate(function);
    }
    double[] place = lower.clone();
    return nested(0, -1, lower, upper, place, () -> function.applyAsDouble(place));
  }

  /**
   * Integrates a function with a kink or a peak. The box is cut into pyramids whose tips meet
   * there, because along a ray from its tip a function of the distance is smooth (Duffy's
   * transformation).
   */
  double integrate(ToDoubleFunction<double[]> function, double[] kink) {
    if (free.length == 0 || free.length > MAX_ADAPTIVE) {
      return integrate(function);
    }
    double[] tip =
        Vectors.of(lower.length, axis -> Math.max(lower[axis], Math.min(upper[axis], kink[axis])));
    double sum = 0;
    for (int orthant = 0; orthant < 1 << free.length; orthant++) {
      double[] corner = tip.clone();
      for (int k = 0; k < free.length; k++) {
        corner[free[k]] = (orthant >> k & 1) == 0 ? lower[free[k]] : upper[free[k]];
      }
      for (int axis : free) {
        sum += corner[axis] == tip[axis] ? 0 : pyramid(function, tip, corner, axis);
      }
    }
    return sum;
  }

  private double pyramid(
      ToDoubleFunction<double[]> function, double[] tip, double[] corner, int axis) {
    double[] from = new double[tip.length];
    double[] to = new double[tip.length];
    Arrays.setAll(from, a -> Math.min(tip[a], corner[a]));
    Arrays.setAll(to, a -> Math.max(tip[a], corner[a]));
    double[] base = corner.clone();
    double[] place = new double[tip.length];
    DoubleUnaryOperator alongRay =
        share -> {
          for (int a = 0; a < place.length; a++) {
            place[a] = tip[a] + share * (base[a] - tip[a]);
          }
          double jacobian = free.length == 1 ? 1 : free.length == 2 ? share : share * share;
          return jacobian * function.applyAsDouble(place);
        };
    return (to[axis] - from[axis])
        * nested(0, axis, from, to, base, () -> rule().integrate(alongRay, 0, 1));
  }

  /** Moves {@code place} over the free axes from the given one on, all but the skipped axis. */
  private double nested(
      int level, int skipped, double[] from, double[] to, double[] place, DoubleSupplier value) {
    if (level == free.length) {
      return value.getAsDouble();
    }
    int axis = free[level];
    if (axis == skipped) {
      return nested(level + 1, skipped, from, to, place, value);
    }
    return rule()
        .integrate(
            x -> {
              place[axis] = x;
              return nested(level + 1, skipped, from, to, place, value);
            },
            from[axis],
            to[axis]);
  }

  private Adaptive rule() {
    return BY_FREE_AXES.get(free.length - 1);
  }
}
