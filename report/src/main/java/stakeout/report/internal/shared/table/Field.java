package stakeout.report.internal.shared.table;

import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** A column of results: its key in files, its heading for people, and its value in each row. */
public sealed interface Field {
  /** Digits enough to compare two errors by eye. */
  int USUAL_DIGITS = 5;

  String key();

  String heading();

  /** Text, which no reader may take for a formula or for markup. */
  record Text(String key, String heading, IntFunction<String> value) implements Field {}

  /**
   * Numbers, of which a page shows some digits and a file all. NaN means that there is none.
   *
   * @param rough whether the digits are all that is known, so that a whole part is rounded too
   */
  record Numbers(String key, String heading, int digits, boolean rough, IntToDoubleFunction value)
      implements Field {
    public Numbers(String key, String heading, int digits, IntToDoubleFunction value) {
      this(key, heading, digits, false, value);
    }

    /** Returns a row's number for people to read, in a writer's way unless it is rough. */
    public String shown(int row, BiFunction<Double, Integer, String> writer) {
      double number = value.applyAsDouble(row);
      return rough && Double.isFinite(number)
          ? Digits.rounded(number, digits)
          : writer.apply(number, digits);
    }
  }

  static Field text(String key, String heading, IntFunction<String> value) {
    return new Text(key, heading, value);
  }

  static Field number(String key, String heading, IntToDoubleFunction value) {
    return new Numbers(key, heading, USUAL_DIGITS, value);
  }

  /** Returns a column that only files hold, so that it needs no heading of its own. */
  static Field of(String key, double... values) {
    return number(key, key, row -> values[row]);
  }
}
