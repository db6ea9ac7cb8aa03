package stakeout.study.internal.inputs;

import java.util.Optional;
import java.util.stream.IntStream;
import stakeout.bayes.Transform;
import stakeout.core.InputException;
import stakeout.core.internal.shared.Checks;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.spec.Source;

/** Columns of weights, prices and error variances, in which every row has a number of 0 or more. */
public final class Amounts {
  private Amounts() {}

  public static double[] of(Table table, String column, String what) {
    double[] amounts = table.column(column).completeNumbers();
    for (int row = 0; row < amounts.length; row++) {
      if (amounts[row] < 0) {
        throw new InputException(
            "%s: the %s in the column '%s' is %s; it must be 0 or more"
                .formatted(table.where(row), what, column, Checks.show(amounts[row])));
      }
    }
    return amounts;
  }

  /**
   * Carries the error variance v of a value z to a model's scale: ln(1 + v/z²) for logarithms, and
   * v/(4z + 2√v) for roots. Both are v·t′(z)² for a small error, and stay finite for a large one.
   */
  static double noiseOn(Transform transform, double value, double variance) {
    return switch (variance > 0 ? transform : Transform.NONE) {
      case NONE -> variance;
      case SQRT -> variance / (4 * value + 2 * Math.sqrt(variance));
      case LOG -> Math.log1p(variance / (value * value));
    };
  }

  /** Gives sites their own error variances, if a column is named. */
  public static Ground.Located withNoise(Ground.Located rows, Optional<String> column, Source at) {
    if (column.isEmpty()) {
      return rows;
    }
    double[] variances = at.build(() -> of(rows.table(), column.get(), "noise"));
    return new Ground.Located(
        rows.table(),
        IntStream.range(0, variances.length)
            .mapToObj(row -> rows.sites().get(row).withNoise(variances[row]))
            .toList());
  }
}
