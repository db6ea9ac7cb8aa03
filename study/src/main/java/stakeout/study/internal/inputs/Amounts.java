package stakeout.study.internal.inputs;

import java.util.Optional;
import java.util.stream.IntStream;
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
