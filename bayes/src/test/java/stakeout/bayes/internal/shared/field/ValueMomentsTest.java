package stakeout.bayes.internal.shared.field;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import stakeout.bayes.Transform;

class ValueMomentsTest {
  @Test
  void momentsAgreeWithQuadrature() {
    for (Transform transform : Transform.values()) {
      for (double mean : new double[] {-0.8, 0, 0.5, 6}) {
        double first = 0;
        double second = 0;
        for (double u = -10; u < 10; u += 1e-3) {
          double weight = 1e-3 * Math.exp(-u * u / 2) / Math.sqrt(2 * Math.PI);
          double value = transform.invert(mean + 0.7 * u);
          first += weight * value;
          second += weight * value * value;
        }
        ValueMoments moments = ValueMoments.back(transform, mean, 0.49);
        assertEquals(first, moments.mean(), 1e-6 * Math.sqrt(second));
        assertEquals(second - first * first, moments.variance(), 1e-6 * second);
      }
    }
  }
}
