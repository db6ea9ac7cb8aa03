package stakeout.bayes.internal.shared.field;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import stakeout.core.Domain;

class InputImportanceTest {
  @Test
  void importanceIsEachInputsShareOfTheVariance() {
    double[] shares =
        InputImportance.of(
            sites ->
                sites.stream()
                    .mapToDouble(s -> 2 * s.coordinate(0) + s.coordinate(1) / 1000)
                    .toArray(),
            Domain.box(new double[] {0, 1}, new double[] {0, 1000}, new double[] {0, 1}));
    assertEquals(0.8, shares[0], 0.01);
    assertEquals(0.2, shares[1], 0.01);
    assertEquals(0, shares[2]);
  }
}
