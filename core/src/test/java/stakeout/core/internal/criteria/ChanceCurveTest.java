package stakeout.core.internal.criteria;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import stakeout.core.Criteria;
import stakeout.core.internal.shared.algebra.Vectors;

class ChanceCurveTest {
  private static double[] margins(Random random) {
    double centre = 4 * random.nextDouble();
    return Vectors.of(5 + random.nextInt(60), date -> centre + random.nextGaussian());
  }

  @Property(seed = "1", tries = 300)
  void itIsTheMeanOfEachDatesChance(@ForAll long seed) {
    Random random = new Random(seed);
    double[] margins = margins(random);
    double left = Math.exp(2 - 7 * random.nextDouble());
    double plain =
        Arrays.stream(margins)
            .map(h -> Misclassification.chance(Math.abs(h), left))
            .average()
            .orElseThrow();
    assertThat(new ChanceCurve(new Criteria.Margins(3, margins)).at(3 * left))
        .isCloseTo(plain, within(0.02 * plain + 1e-5));
  }

  @Property(seed = "2", tries = 300)
  void itsSlopeIsItsDerivative(@ForAll long seed) {
    Random random = new Random(seed);
    ChanceCurve curve = new ChanceCurve(new Criteria.Margins(3, margins(random)));
    double error = 3 * Math.exp(2 - 7 * random.nextDouble());
    double step = 1e-7 * error;
    double difference = (curve.at(error + step) - curve.at(error - step)) / (2 * step);
    assertThat(curve.slope(error))
        .isNotNegative()
        .isCloseTo(difference, within(1e-4 * difference + 1e-8));
  }

  @Test
  void aReadingThatIsTakenIsNeverWrongAndAGuessAtTheLimitIsWrongHalfTheTime() {
    ChanceCurve curve =
        new ChanceCurve(new Criteria.Margins(1, new double[] {0, Double.POSITIVE_INFINITY}));
    assertThat(curve.at(0)).isZero();
    assertThat(curve.at(4)).isCloseTo(0.25, within(1e-12));
  }
}
