package stakeout.report.internal.shared.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.Writer;
import java.util.Optional;
import java.util.function.IntFunction;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.Sheet;

/**
 * A sheet as a GeoJSON collection of points. Longitudes are brought into [−180, 180], as RFC 7946
 * asks; other coordinates stay as the user gave them.
 *
 * @param place the x and y of a row, or an empty array if it has no place
 * @param system the name of the coordinates' system, unless it is unknown or GeoJSON's own
 */
public record GeoJsonPoints(
    Sheet sheet, IntFunction<double[]> place, boolean geographic, Optional<String> system)
    implements Content {
  @Override
  public void writeTo(Writer out) throws IOException {
    try (JsonGenerator json = new JsonFactory().createGenerator(out)) {
      json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
      json.setPrettyPrinter(new MinimalPrettyPrinter(""));
      out.write("{\"type\":\"FeatureCollection\",");
      if (system.isPresent()) {
        json.writeRaw("\"crs\":{\"type\":\"name\",\"properties\":{\"name\":");
        json.writeString(system.get());
        json.writeRaw("}},");
      }
      json.writeRaw("\"features\":[");
      for (int row = 0; row < sheet.rows(); row++) {
        json.writeRaw(row == 0 ? "\n" : ",\n");
        json.writeStartObject();
        json.writeStringField("type", "Feature");
        writeGeometry(json, place.apply(row));
        writeProperties(json, row);
        json.writeEndObject();
      }
      json.writeRaw("\n]}\n");
    }
  }

  private void writeGeometry(JsonGenerator json, double[] point) throws IOException {
    if (point.length == 0) {
      json.writeNullField("geometry");
      return;
    }
    json.writeObjectFieldStart("geometry");
    json.writeStringField("type", "Point");
    json.writeArrayFieldStart("coordinates");
    boolean wraps = geographic && Math.abs(point[0]) > 180;
    json.writeNumber(Sheet.exact(wraps ? Math.IEEEremainder(point[0], 360) : point[0]));
    json.writeNumber(Sheet.exact(point[1]));
    json.writeEndArray();
    json.writeEndObject();
  }

  private void writeProperties(JsonGenerator json, int row) throws IOException {
    json.writeObjectFieldStart("properties");
    for (Field field : sheet.fields()) {
      json.writeFieldName(field.key());
      if (field instanceof Field.Numbers numbers) {
        double value = numbers.value().applyAsDouble(row);
        json.writeNumber(Double.isFinite(value) ? Sheet.exact(value) : "null");
      } else {
        json.writeString(((Field.Text) field).value().apply(row));
      }
    }
    json.writeEndObject();
  }
}
