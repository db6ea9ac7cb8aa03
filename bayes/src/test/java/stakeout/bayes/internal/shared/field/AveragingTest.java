package stakeout.bayes.internal.shared.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Vectors;

class AveragingTest {
  private static final int STATIONS = 200;

  /** Returns misses that share most of their size, with a part of this size for each map alone. */
  private static Matrix misses(Random random, double... own) {
    double[] common = Vectors.of(STATIONS, i -> random.nextGaussian());
    return Matrix.ofRows(
        Arrays.stream(own)
            .mapToObj(size -> Vectors.of(STATIONS, i -> common[i] + size * random.nextGaussian()))
            .toArray(double[][]::new));
  }

  private static double[] shares(Matrix hidden, Matrix leftOut) {
    return Averaging.shares(hidden, Indices.range(0, STATIONS), leftOut);
  }

  @Property(seed = "1", tries = 200)
  void neitherCheckFindsTheAverageWorseThanPlainKriging(@ForAll long seed) {
    Random random = new Random(seed);
    Matrix hidden = misses(random, random.doubles(3, 0, 0.5).toArray());
    Matrix leftOut = misses(random, random.doubles(3, 0, 0.5).toArray());
    double[] shares = shares(hidden, leftOut);
    assertThat(StatUtils.sum(shares)).isCloseTo(1, within(1e-12));
    assertThat(StatUtils.min(shares)).isNotNegative();
    for (Matrix check : List.of(hidden, leftOut)) {
      Matrix average = LinearAlgebra.portable().product(new Matrix(1, 3, shares), check);
      assertThat(average.dot(average))
          .isLessThanOrEqualTo(StatUtils.sumSq(check.row(2)) * (1 + 1e-12));
    }
  }

  @Test
  void aClearWinnerTakesAllAndTwinsShareAlike() {
    Matrix clear = misses(new Random(2), 0, 2, 1);
    assertThat(shares(clear, clear)).containsExactly(1, 0, 0);
    clear.setRow(1, clear.row(0));
    assertThat(shares(clear, clear)).containsExactly(0.5, 0.5, 0);
  }
}
