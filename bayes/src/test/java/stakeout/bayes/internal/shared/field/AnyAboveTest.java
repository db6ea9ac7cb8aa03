package stakeout.bayes.internal.shared.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stakeout.core.Site;

class AnyAboveTest {

  @ParameterizedTest
  @ValueSource(doubles = {-0.9, 0, 0.6, 0.99})
  void twoEvenChancesFollowSheppardsFormula(double correlation) {
    SplittableRandom random = new SplittableRandom(1);
    Map<Site, Double> first = new LinkedHashMap<>();
    Map<Site, Double> second = new LinkedHashMap<>();
    for (int station = 0; station < 1900; station++) {
      double error = random.nextGaussian();
      first.put(Site.at(station), Math.exp(error));
      second.put(
          Site.at(station),
          correlation * error + Math.sqrt(1 - correlation * correlation) * random.nextGaussian());
    }
    AnyAbove any = new AnyAbove(List.of(first, second));

    assertThat(any.chance(new double[] {0.5, 0.5}))
        .isCloseTo(0.75 - Math.asin(correlation) / (2 * Math.PI), within(0.015));
    assertThat(any.chance(new double[] {0.3, 0})).isEqualTo(0.3);
    assertThat(any.chance(new double[] {0.3, 1})).isEqualTo(1);
  }
}
