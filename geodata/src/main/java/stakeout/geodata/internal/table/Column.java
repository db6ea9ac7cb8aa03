package stakeout.geodata.internal.table;

import java.util.Optional;
import stakeout.core.InputException;

/** One column of a table. Cells are text until they are asked for as numbers. */
public final class Column {
  private final Origin origin;
  private final Heading heading;
  private final PackedCells cells;
  private final int[] rows;

  Column(Origin origin, Heading heading, PackedCells cells, int[] rows) {
    this.origin = origin;
    this.heading = heading;
    this.cells = cells;
    this.rows = rows;
  }

  /** The name as written, without its unit. */
  public String name() {
    return heading.name();
  }

  /** The unit, from a row of units or a header such as "level (m)". */
  public Optional<String> unit() {
    return heading.unit().isEmpty() ? Optional.empty() : Optional.of(heading.unit());
  }

  /** A cell as written, without the spaces around it: {@code 028468} keeps its zero. */
  public String text(int row) {
    return cells.get(rows[row]);
  }

  /**
   * One number a row, with NaN for a missing cell and only for that. Missing, censored and sentinel
   * cells are counted in the table's warnings; any other text is an error that names its line.
   */
  public double[] numbers() {
    return new NumberReader(origin, heading, cells, rows, NumberReader.Role.VALUE).read();
  }

  /** As {@link #numbers}, but a missing cell is an error. */
  public double[] completeNumbers() {
    double[] numbers = numbers();
    for (int row = 0; row < numbers.length; row++) {
      if (Double.isNaN(numbers[row])) {
        throw new InputException(
            origin.where(rows[row])
                + ": column '"
                + name()
                + "' needs a number in every row, but has '"
                + Origin.shorten(text(row))
                + "'; fill it in or remove the row");
      }
    }
    return numbers;
  }

  /** Whether there is a number, and nothing but numbers and missing or censored values. */
  public boolean isNumeric() {
    boolean any = false;
    for (int row : rows) {
      String cell = cells.get(row);
      if (!Numerals.isMissing(cell)) {
        if (!Numerals.looksNumeric(cell)) {
          return false;
        }
        any = true;
      }
    }
    return any;
  }

  double[] coordinates(NumberReader.Role role) {
    return new NumberReader(origin, heading, cells, rows, role).read();
  }

  int sourceRow(int row) {
    return rows[row];
  }

  Heading heading() {
    return heading;
  }

  Column over(int[] otherRows) {
    return new Column(origin, heading, cells, otherRows);
  }
}
