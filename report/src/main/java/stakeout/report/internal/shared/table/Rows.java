package stakeout.report.internal.shared.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** Makes a {@link Sheet} with a row for each item of a list, one column after another. */
public final class Rows<T> {
  private final List<T> items;
  private final List<Field> fields = new ArrayList<>();

  private Rows(List<T> items) {
    this.items = items;
  }

  public static <T> Rows<T> of(List<T> items) {
    return new Rows<>(items);
  }

  public Rows<T> text(String key, String heading, Function<T, String> value) {
    return with(Field.text(key, heading, row -> value.apply(items.get(row))));
  }

  public Rows<T> number(String key, String heading, ToDoubleFunction<T> value) {
    return number(key, heading, Field.USUAL_DIGITS, value);
  }

  public Rows<T> number(String key, String heading, int digits, ToDoubleFunction<T> value) {
    return with(
        new Field.Numbers(key, heading, digits, row -> value.applyAsDouble(items.get(row))));
  }

  public Rows<T> with(Field field) {
    fields.add(field);
    return this;
  }

  public Sheet sheet() {
    return new Sheet(items.size(), fields);
  }
}
