package stakeout.bayes.internal.shared.field;

import org.apache.commons.math3.special.Erf;
import stakeout.bayes.Transform;

/** The mean and the variance of a value. */
public record ValueMoments(double mean, double variance) {
  /** This many deviations above zero, the part of a Gaussian that lies below it is round-off. */
  private static final double CLEAR = 8;

  /** Returns those of z, where its transform is Gaussian with the mean m and the variance v. */
  public static ValueMoments back(Transform transform, double m, double v) {
    return switch (transform) {
      case NONE -> new ValueMoments(m, v);
      case LOG -> new ValueMoments(Math.exp(m + v / 2), Math.expm1(v) * Math.exp(2 * m + v));
      case SQRT -> squareOfPositivePart(m, v);
    };
  }

  /** Returns Φ(x). */
  public static double below(double x) {
    return Erf.erfc(-x / Math.sqrt(2)) / 2;
  }

  private static ValueMoments squareOfPositivePart(double m, double v) {
    double deviation = Math.sqrt(v);
    if (Math.abs(m) >= CLEAR * deviation) {
      return m > 0
          ? new ValueMoments(m * m + v, 4 * m * m * v + 2 * v * v)
          : new ValueMoments(0, 0);
    }
    double share = below(m / deviation);
    double edge = deviation * Math.exp(-m * m / (2 * v)) / Math.sqrt(2 * Math.PI);
    double second = Math.max(0, (m * m + v) * share + m * edge);
    double fourth = (m * m * (m * m + 6 * v) + 3 * v * v) * share + m * (m * m + 5 * v) * edge;
    return new ValueMoments(second, Math.max(0, fourth - second * second));
  }
}
