package stakeout.study.internal.ground;

import java.util.Arrays;
import java.util.List;
import stakeout.core.InputException;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Table;

/**
 * One input of a simulator. The model sees a category as an axis for each level, 1 on its own and 0
 * on the others, so that the levels have no order. Two levels need only one axis.
 *
 * @param levels a category's codes; none for a quantity
 */
record InputAxis(String name, boolean whole, ClassCodes codes, List<Double> levels) {
  private static final int MOST_LEVELS = 20;

  static InputAxis quantity(String name, boolean whole) {
    return new InputAxis(name, whole, ClassCodes.NUMBERS, List.of());
  }

  static InputAxis category(String name, Table runs) {
    ClassCodes codes = ClassCodes.of(runs.column(name), runs.rowCount());
    List<Double> levels =
        Arrays.stream(codes.read(runs.column(name), runs.rowCount()))
            .filter(code -> !Double.isNaN(code))
            .sorted()
            .distinct()
            .boxed()
            .toList();
    if (levels.size() > Math.min(MOST_LEVELS, Math.max(2, runs.rowCount() / 2))) {
      throw new InputException(
          "%s: the input '%s' has %s categories in %s runs, which is too many to learn of; merge some, or leave it out of the inputs"
              .formatted(runs.source(), name, levels.size(), runs.rowCount()));
    }
    return new InputAxis(name, false, codes, levels);
  }

  boolean isCategory() {
    return !levels.isEmpty();
  }

  boolean isStepped() {
    return whole || isCategory();
  }

  /** The number of the model's axes that it takes. */
  int width() {
    return levels.size() > 2 ? levels.size() : 1;
  }

  /** Returns its value in every row, each of which must have one that the input can take. */
  double[] read(Table table) {
    Column column = table.column(name);
    double[] values =
        codes.areWords() ? codes.read(column, table.rowCount()) : column.completeNumbers();
    for (int row = 0; row < values.length; row++) {
      if (!admits(values[row])) {
        throw new InputException(table.where(row) + ": " + fault("'" + column.text(row) + "'"));
      }
    }
    return values;
  }

  private boolean admits(double value) {
    return isCategory() ? levels.contains(value) : !whole || value == Math.rint(value);
  }

  private String fault(String value) {
    return "the input '%s' is %s; %s"
        .formatted(
            name,
            value,
            whole
                ? "give a whole number, or leave the input out of --whole"
                : "give one of the runs' categories, "
                    + Checks.abbreviate(levels.stream().map(codes::name).toList()));
  }

  double[] toModel(double value) {
    if (!isCategory()) {
      return new double[] {value};
    }
    int level = levels.indexOf(value);
    if (level < 0) {
      throw new InputException(fault(Checks.show(value)));
    }
    return width() == 1 ? new double[] {level} : Vectors.of(width(), k -> k == level ? 1 : 0);
  }

  /** Returns the value that the model's coordinates from an index on are nearest to. */
  double fromModel(double[] coordinates, int first) {
    if (!isCategory()) {
      return coordinates[first];
    }
    int level = width() == 1 && coordinates[first] > 0.5 ? levels.size() - 1 : 0;
    for (int k = 1; k < width(); k++) {
      level = coordinates[first + k] > coordinates[first + level] ? k : level;
    }
    return levels.get(level);
  }

  /** The number of values that it can take between two bounds. */
  double count(double[] side) {
    return isCategory() ? levels.size() : whole ? side[1] - side[0] + 1 : Double.POSITIVE_INFINITY;
  }

  /** Carries a share below 1 to a value, with equal room for each step. */
  double at(double share, double[] side) {
    if (!isStepped()) {
      return side[0] + share * (side[1] - side[0]);
    }
    double step = Math.floor(share * count(side));
    return whole ? side[0] + step : levels.get((int) step);
  }
}
