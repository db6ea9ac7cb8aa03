package stakeout.study.internal.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import stakeout.core.InputException;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.geodata.internal.shared.table.UsualColumns;
import stakeout.geodata.internal.shared.text.Spelling;
import stakeout.study.internal.sample.SampleColumns;

/**
 * What a sample's table says of how each row was drawn.
 *
 * @param turns each spare's place in its zone's order; 0 for a site of the sample
 * @param zoneSizes NaN where the table gives none
 */
public record Fieldwork(Table table, double[] inclusion, double[] turns, double[] zoneSizes) {

  /** What became of a row. */
  public enum Fate {
    MEASURED,
    NOT_REACHED,
    SPARE_USED,
    SPARE_UNUSED
  }

  public static Fieldwork of(Table table) {
    Column chances =
        table
            .find(SampleColumns.INCLUSION)
            .orElseThrow(
                () ->
                    new InputException(
                        "%s has no column '%s', so its sites are no probability sample; add each site's chance, or estimate with --basis model"
                            .formatted(table.source(), SampleColumns.INCLUSION)));
    double[] inclusion = chances.numbersUnreported();
    for (int row = 0; row < inclusion.length; row++) {
      if (!(inclusion[row] > 0) || Double.isInfinite(1 / inclusion[row])) {
        throw new InputException(
            "%s: the inclusion is %s, but every site of a probability sample has a chance above 0; fill it in, remove a site that was not drawn, or give --basis model"
                .formatted(
                    table.where(row),
                    chances.text(row).isEmpty()
                        ? "missing"
                        : "'" + Spelling.shown(chances.text(row)) + "'"));
      }
    }
    double[] turns = numbers(table, SampleColumns.SPARE);
    Arrays.setAll(turns, row -> Double.isNaN(turns[row]) ? 0 : turns[row]);
    return new Fieldwork(table, inclusion, turns, numbers(table, SampleColumns.ZONE_SIZE));
  }

  private static double[] numbers(Table table, String name) {
    return table
        .find(name)
        .map(Column::numbersUnreported)
        .orElseGet(() -> Vectors.filled(table.rowCount(), Double.NaN));
  }

  boolean isSpare(int row) {
    return turns[row] > 0;
  }

  /** Returns the fates of one zone's rows. A blank spare before a used one was tried in vain. */
  List<Fate> fates(int[] rows, double[] values) {
    double last =
        Arrays.stream(rows)
            .filter(row -> !Double.isNaN(values[row]))
            .mapToDouble(row -> turns[row])
            .max()
            .orElse(0);
    return Arrays.stream(rows)
        .mapToObj(
            row ->
                Double.isNaN(values[row])
                    ? turns[row] > last ? Fate.SPARE_UNUSED : Fate.NOT_REACHED
                    : isSpare(row) ? Fate.SPARE_USED : Fate.MEASURED)
        .toList();
  }

  /** Returns the size that the table states for some rows' zone; NaN if it states none. */
  double statedSize(int[] rows) {
    int[] stating = Arrays.stream(rows).filter(row -> !Double.isNaN(zoneSizes[row])).toArray();
    for (int row : stating) {
      double first = zoneSizes[stating[0]];
      if (!(zoneSizes[row] > 0) || Math.abs(zoneSizes[row] - first) > 1e-3 * first) {
        throw new InputException(
            "%s: %s is %s, but it must be above 0 and the same in all of a zone's rows; correct it or the row's zone, or remove the column"
                .formatted(table.where(row), SampleColumns.ZONE_SIZE, Checks.show(zoneSizes[row])));
      }
    }
    return stating.length == 0 ? Double.NaN : zoneSizes[stating[0]];
  }

  /** Returns what each row is called. */
  IntFunction<String> names() {
    Optional<Column> names = table.find("name").or(() -> UsualColumns.stationName(table));
    return row ->
        names
            .map(column -> column.text(row))
            .filter(name -> !name.isEmpty())
            .orElse("line " + table.line(row));
  }
}
