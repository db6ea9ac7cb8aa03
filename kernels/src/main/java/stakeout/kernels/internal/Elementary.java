package stakeout.kernels.internal;

import java.util.Locale;
import stakeout.core.internal.shared.algebra.Vectors;

/** The correlations that have no shape parameter. */
public enum Elementary implements Profile {
  EXPONENTIAL {
    @Override
    public double radial(int k, double u) {
      return HalfIntegerBessel.scaled(-k, u) * (k % 2 == 0 ? 1 : -1);
    }

    @Override
    public void values(double[] u) {
      FastExp.ofNegated(u);
    }

    @Override
    public void slopes(double[] u) {
      double[] decay = u.clone();
      FastExp.ofNegated(decay);
      for (int j = 0; j < u.length; j++) {
        u[j] = -decay[j] / u[j];
      }
    }
  },

  GAUSSIAN {
    @Override
    public double radial(int k, double u) {
      return Math.scalb(Math.exp(-u * u), k) * (k % 2 == 0 ? 1 : -1);
    }

    @Override
    public void values(double[] u) {
      Vectors.multiply(u, u);
      FastExp.ofNegated(u);
    }

    @Override
    public void slopes(double[] u) {
      values(u);
      Vectors.scale(u, -2);
    }

    @Override
    public double smoothness() {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public double rateExponent() {
      return 2;
    }

    @Override
    public boolean isGaussian() {
      return true;
    }
  },

  SPHERICAL {
    @Override
    public double radial(int k, double u) {
      return u >= 1 ? 0 : k == 0 ? (1 - u) * (1 - u) * (1 + u / 2) : 1.5 * (u - 1 / u);
    }

    @Override
    public void values(double[] u) {
      for (int j = 0; j < u.length; j++) {
        double inside = positivePart(1 - u[j]);
        u[j] = inside * inside * (1.5 - 0.5 * inside);
      }
    }

    @Override
    public void slopes(double[] u) {
      for (int j = 0; j < u.length; j++) {
        u[j] = -1.5 * positivePart(1 - u[j] * u[j]) / u[j];
      }
    }

    @Override
    public int maxDimension() {
      return 3;
    }
  },

  TRIANGULAR {
    @Override
    public double radial(int k, double u) {
      return u >= 1 ? 0 : k == 0 ? 1 - u : -1 / u;
    }

    @Override
    public int maxDimension() {
      return 1;
    }
  };

  /** Returns max(x, 0) in a form that the compiler vectorises. */
  private static double positivePart(double x) {
    return 0.5 * (x + Math.abs(x));
  }

  @Override
  public String type() {
    return name().toLowerCase(Locale.ROOT);
  }
}
