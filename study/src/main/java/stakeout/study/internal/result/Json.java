package stakeout.study.internal.result;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.Sheet;

/** Writes the fields of a JSON object as they come. A number that is not finite is written null. */
public final class Json {
  private interface Step {
    void take() throws IOException;
  }

  private final JsonGenerator out;

  private Json(JsonGenerator out) {
    this.out = out;
  }

  /** Writes one object, and a line break. */
  public static void write(Writer writer, Consumer<Json> fields) throws IOException {
    JsonGenerator out =
        JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build()
            .createGenerator(writer)
            .setPrettyPrinter(new RowALine());
    try {
      new Json(out).braces(fields);
    } catch (UncheckedIOException failure) {
      throw new IOException(failure.getMessage(), failure);
    }
    out.writeRaw('\n');
    out.flush();
  }

  public void text(String key, String value) {
    run(() -> out.writeStringField(key, value));
  }

  public void nothing(String key) {
    run(() -> out.writeNullField(key));
  }

  public void flag(String key, boolean value) {
    run(() -> out.writeBooleanField(key, value));
  }

  public void integer(String key, long value) {
    run(() -> out.writeNumberField(key, value));
  }

  public void number(String key, double value) {
    run(() -> out.writeFieldName(key));
    bare(value);
  }

  public void numbers(String key, double[] values) {
    array(key, values.length, i -> bare(values[i]));
  }

  public void texts(String key, List<String> values) {
    array(key, values.size(), i -> run(() -> out.writeString(values.get(i))));
  }

  /** Writes a list of lists of numbers, such as sites. */
  public void points(String key, List<double[]> points) {
    array(key, points.size(), i -> point(points.get(i)));
  }

  /** Writes a list of such lists. */
  public void listsOfPoints(String key, List<List<double[]>> lists) {
    array(key, lists.size(), k -> brackets(lists.get(k).size(), i -> point(lists.get(k).get(i))));
  }

  private void point(double[] numbers) {
    brackets(numbers.length, j -> bare(numbers[j]));
  }

  public void object(String key, Consumer<Json> fields) {
    run(() -> out.writeFieldName(key));
    braces(fields);
  }

  /** Writes a list of objects. The function writes one item's fields to this writer. */
  public <T> void objects(String key, List<T> items, Consumer<T> fields) {
    objects(key, items.size(), i -> fields.accept(items.get(i)));
  }

  public void objects(String key, int count, IntConsumer fields) {
    array(key, count, i -> braces(json -> fields.accept(i)));
  }

  /** Writes a table as a list of objects. */
  public void rows(String key, Sheet sheet) {
    objects(key, sheet.rows(), row -> sheet.fields().forEach(field -> cell(field, row)));
  }

  /** Writes a long table of numbers as an object with a list for each column. */
  public void columns(String key, Sheet sheet) {
    object(key, json -> sheet.fields().forEach(field -> column(field, sheet.rows())));
  }

  private void column(Field field, int rows) {
    if (field instanceof Field.Numbers numbers) {
      array(field.key(), rows, row -> bare(numbers.value().applyAsDouble(row)));
    } else if (field instanceof Field.Text words) {
      texts(field.key(), IntStream.range(0, rows).mapToObj(words.value()).toList());
    }
  }

  /** Writes one cell of a table under its column's key. */
  public void cell(Field field, int row) {
    if (field instanceof Field.Numbers numbers) {
      number(field.key(), numbers.value().applyAsDouble(row));
    } else if (field instanceof Field.Text words) {
      text(field.key(), words.value().apply(row));
    }
  }

  private void bare(double value) {
    if (!Double.isFinite(value)) {
      run(out::writeNull);
    } else if (value == Math.rint(value) && Math.abs(value) < 1e15) {
      run(() -> out.writeNumber((long) value));
    } else {
      run(() -> out.writeNumber(value));
    }
  }

  private void array(String key, int count, IntConsumer item) {
    run(() -> out.writeFieldName(key));
    brackets(count, item);
  }

  private void brackets(int count, IntConsumer item) {
    run(out::writeStartArray);
    IntStream.range(0, count).forEach(item);
    run(out::writeEndArray);
  }

  private void braces(Consumer<Json> fields) {
    run(out::writeStartObject);
    fields.accept(this);
    run(out::writeEndObject);
  }

  private static void run(Step step) {
    try {
      step.take();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Gives each top field a line, and each item of its list. */
  private static final class RowALine extends MinimalPrettyPrinter {
    private static final long serialVersionUID = 1L;

    private static boolean isAt(JsonGenerator out, int depth) {
      return out.getOutputContext().getNestingDepth() == depth;
    }

    @Override
    public void beforeObjectEntries(JsonGenerator out) throws IOException {
      out.writeRaw(isAt(out, 1) ? "\n  " : "");
    }

    @Override
    public void writeObjectFieldValueSeparator(JsonGenerator out) throws IOException {
      out.writeRaw(": ");
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator out) throws IOException {
      out.writeRaw(isAt(out, 1) ? ",\n  " : ", ");
    }

    @Override
    public void writeEndObject(JsonGenerator out, int entries) throws IOException {
      out.writeRaw(isAt(out, 1) ? "\n}" : "}");
    }

    @Override
    public void beforeArrayValues(JsonGenerator out) throws IOException {
      out.writeRaw(isAt(out, 2) ? "\n    " : "");
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator out) throws IOException {
      out.writeRaw(isAt(out, 2) ? ",\n    " : ", ");
    }

    @Override
    public void writeEndArray(JsonGenerator out, int values) throws IOException {
      out.writeRaw(isAt(out, 2) && values > 0 ? "\n  ]" : "]");
    }
  }
}
