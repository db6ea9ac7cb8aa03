package stakeout.study.internal.resolve;

import java.util.Optional;
import java.util.stream.IntStream;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.spec.Source;

/** Gives sites their own error variances, from a column. */
final class NoiseColumn {
  private NoiseColumn() {}

  static Ground.Located attach(Ground.Located rows, Optional<String> column, Source at) {
    if (column.isEmpty()) {
      return rows;
    }
    double[] variances = at.build(() -> TargetWeights.amounts(rows.table(), column.get(), "noise"));
    return new Ground.Located(
        rows.table(),
        IntStream.range(0, variances.length)
            .mapToObj(row -> rows.sites().get(row).withNoise(variances[row]))
            .toList());
  }
}
