package stakeout.bayes.internal.shared.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import stakeout.bayes.Transform;

class BackTransformTest {
  private static final double OPEN = Double.POSITIVE_INFINITY;

  private static BackTransform any(Transform transform, Random random) {
    double high = random.nextBoolean() ? OPEN : 6 + 20 * random.nextDouble();
    BackTransform back =
        BackTransform.between(transform, random.nextBoolean() ? 0 : 0.5, high, true);
    return random.nextBoolean() ? back.tamedAbove(new double[] {0.1, 1, 2.5}, 1) : back;
  }

  @Property(seed = "1", tries = 60)
  void theMomentsAreThoseOfAFineSum(@ForAll long seed, @ForAll Transform transform) {
    Random random = new Random(seed);
    BackTransform back = any(transform, random);
    double level = 3 * random.nextDouble();
    double deviation = Math.exp(3 * random.nextDouble() - 2.5);
    double step = 5e-4;
    double first = 0;
    double second = 0;
    for (double u = -12; u < 14; u += step) {
      double weight = step * Math.exp(-u * u / 2) / Math.sqrt(2 * Math.PI);
      first += weight * back.value(level + deviation * u);
      second += weight * Math.pow(back.value(level + deviation * u), 2);
    }
    ValueMoments moments = back.moments(level, deviation * deviation);
    assertThat(moments.mean()).isCloseTo(first, within(1e-5 * first));
    assertThat(moments.variance()).isCloseTo(second - first * first, within(1e-5 * second));
  }

  @Property(seed = "2", tries = 60)
  void aThresholdHasTheLevelThatGivesIt(@ForAll long seed, @ForAll Transform transform) {
    Random random = new Random(seed);
    BackTransform back = any(transform, random);
    double value = 0.6 + 30 * random.nextDouble();
    assertThat(back.value(back.level(value))).isCloseTo(Math.min(value, back.high()), within(1e-9));
    assertThat(back.level(-1)).isEqualTo(-OPEN);
  }

  @Test
  void aTransformThatPredictsCloselyIsTrustedAboveTheData() {
    BackTransform free = BackTransform.between(Transform.LOG, 0, OPEN, false);
    assertThat(free.tamedAbove(new double[] {0, 1, 2}, 0.01).moments(3, 1e-4))
        .isEqualTo(free.moments(3, 1e-4));
  }

  @Test
  void aWideLognormalNoLongerExplodesAboveTheData() {
    BackTransform free = BackTransform.between(Transform.LOG, 0, OPEN, false);
    BackTransform tamed = free.tamedAbove(new double[] {-1, 1, 3, Math.log(500)}, 2);
    assertThat(free.moments(3, 9).mean()).isCloseTo(Math.exp(7.5), within(1e-9));
    assertThat(tamed.moments(3, 9).mean()).isBetween(Math.exp(3), 200.0);
    assertThat(tamed.moments(20, 1).variance())
        .isCloseTo(tamed.slope() * tamed.slope(), within(1e-3));
  }
}
