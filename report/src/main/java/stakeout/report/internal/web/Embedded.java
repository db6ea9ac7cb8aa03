package stakeout.report.internal.web;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.reflect.RecordComponent;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** JSON that stands in a page for its script to read, as page-data.d.ts declares it. */
final class Embedded {
  private Embedded() {}

  /**
   * Returns the element for maps, records, lists, bytes and plain values. Null fields are left out.
   */
  static String element(String id, Object data) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      write(json, data);
    } catch (IOException | ReflectiveOperationException impossible) {
      throw new IllegalStateException(impossible);
    }
    // With no angle bracket, no user's text can end the element.
    return "<script type=\"application/json\" id=\"%s\">%s</script>"
        .formatted(id, text.toString().replace("<", "\\u003c"));
  }

  /** Returns numbers as little-endian floats, which are written in Base64. */
  static byte[] packed(double... values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    for (double value : values) {
      bytes.putFloat((float) value);
    }
    return bytes.array();
  }

  private static void write(JsonGenerator json, Object value)
      throws IOException, ReflectiveOperationException {
    if (value instanceof Record) {
      Map<String, Object> fields = new LinkedHashMap<>();
      for (RecordComponent component : value.getClass().getRecordComponents()) {
        Optional.ofNullable(component.getAccessor().invoke(value))
            .ifPresent(field -> fields.put(component.getName(), field));
      }
      write(json, fields);
    } else if (value instanceof Map<?, ?> fields) {
      json.writeStartObject();
      for (Map.Entry<?, ?> field : fields.entrySet()) {
        json.writeFieldName(field.getKey().toString());
        write(json, field.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof Collection<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(json, item);
      }
      json.writeEndArray();
    } else {
      json.writeObject(value);
    }
  }
}
