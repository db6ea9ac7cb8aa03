package stakeout.designs.internal.objective;

import java.util.Arrays;

/**
 * The maximum, smoothed: (Σ vᵖ)^(1/p), which is the log-sum-exp of the logarithms.
 *
 * @param indices the values that still count
 * @param slopes the derivative of the norm in each of those
 */
record PowerNorm(double value, int[] indices, double[] slopes) {
  /** A term below e⁻¹⁶ of the largest is left out. */
  private static final double NEGLIGIBLE = 16;

  static PowerNorm of(double[] values, double power) {
    double largest = Double.MIN_NORMAL;
    for (double value : values) {
      largest = Math.max(largest, value);
    }
    double least = largest * Math.exp(-NEGLIGIBLE / power);
    int[] indices = new int[values.length];
    double[] slopes = new double[values.length];
    int count = 0;
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      if (values[i] >= least) {
        double term = Math.exp(power * Math.log(values[i] / largest));
        sum += term;
        indices[count] = i;
        slopes[count++] = term / values[i];
      }
    }
    double norm = largest * Math.pow(sum, 1 / power);
    for (int k = 0; k < count; k++) {
      slopes[k] *= norm / sum;
    }
    return new PowerNorm(norm, Arrays.copyOf(indices, count), Arrays.copyOf(slopes, count));
  }
}
