package stakeout.kernels.internal;

import java.util.function.DoubleUnaryOperator;

/** A user's correlation. Its slope, which only the search needs, is a central difference. */
public record Formula(String type, DoubleUnaryOperator correlation) implements Profile {
  private static final double STEP = 1e-5;

  @Override
  public double radial(int k, double u) {
    if (k == 0) {
      return correlation.applyAsDouble(u);
    }
    double step = Math.min(u, STEP);
    return (correlation.applyAsDouble(u + step) - correlation.applyAsDouble(u - step))
        / (2 * step)
        / u;
  }
}
