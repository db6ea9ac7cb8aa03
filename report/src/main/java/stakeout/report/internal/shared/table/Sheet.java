package stakeout.report.internal.shared.table;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table whose cells are made on demand, for a page, a CSV file or GeoJSON properties. */
public record Sheet(int rows, List<Field> fields) {
  public Sheet {
    fields = List.copyOf(fields);
  }

  public static Sheet of(int rows, Field... fields) {
    return new Sheet(rows, List.of(fields));
  }

  /** Writes a number so that it reads back exactly, and a whole one without a decimal point. */
  public static String exact(double value) {
    boolean whole = value == Math.rint(value) && Math.abs(value) < 1e15;
    return whole ? Long.toString((long) value) : Double.toString(value);
  }

  /** Returns the column of numbers with this key. */
  public Optional<Field.Numbers> numbers(String key) {
    return fields.stream()
        .filter(field -> field.key().equals(key))
        .flatMap(field -> field instanceof Field.Numbers numbers ? Stream.of(numbers) : Stream.of())
        .findFirst();
  }

  /** Returns all the numbers of a column that is there. */
  public double[] column(String key) {
    return IntStream.range(0, rows).mapToDouble(numbers(key).orElseThrow().value()).toArray();
  }
}
