package stakeout.kernels.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;

/** The exponential that the covariance loops use. */
class FastExpTest {
  @Test
  void aWholeArrayIsGoodToRoundOffAndVanishesFarAway() {
    double[] u = new SplittableRandom(1).doubles(100_000, -20, 6).map(Math::exp).toArray();
    double[] expected = Arrays.stream(u).map(x -> Math.exp(-x)).toArray();
    FastExp.ofNegated(u);
    assertThat(MathArrays.distanceInf(u, expected)).isLessThan(4e-16);
    double[] ends = {0, 80, 1e200};
    FastExp.ofNegated(ends);
    assertThat(ends).containsExactly(1, 0, 0);
  }
}
