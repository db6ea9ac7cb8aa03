package stakeout.report.internal.shared.web;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import stakeout.report.internal.shared.plot.MapPicture;
import stakeout.report.internal.shared.plot.Marks;
import stakeout.report.internal.shared.plot.Markup;
import stakeout.report.internal.shared.plot.Range;
import stakeout.report.internal.shared.plot.Ruler;
import stakeout.report.internal.shared.plot.Shading;
import stakeout.report.internal.shared.plot.Trace;

/** Writes a map for the page's script, as page-data.d.ts declares it. */
final class MapData {
  /** A line keeps about this many steps across the map, which bounds the page's size. */
  private static final int DETAIL = 4000;

  private static final int KEY_WIDTH = 300;

  private final JsonGenerator json;
  private final MapView view;
  private final Range x;
  private final Range y;

  MapData(JsonGenerator json, MapView view) {
    this.json = json;
    this.view = view;
    this.x = view.x().drawable();
    this.y = view.y().drawable();
  }

  /** Writes numbers as little-endian floats in Base64. */
  static void writePacked(JsonGenerator json, String field, double[] values) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length).order(ByteOrder.LITTLE_ENDIAN);
    for (double value : values) {
      bytes.putFloat((float) value);
    }
    json.writeBinaryField(field, bytes.array());
  }

  void writeFields() throws IOException {
    MapView.Projection projection = view.projection();
    writeRange("x", x, 0);
    writeRange("y", y, 0);
    json.writeBooleanField("geographic", projection.geographic());
    json.writeNumberField("squeeze", squeeze());
    double metres = squeeze() == 1 ? projection.metres() : 0;
    json.writeNumberField(
        "metres", projection.geographic() ? 1000 * MapPicture.KILOMETRES_A_DEGREE : metres);
    writeTexts("axes", projection.axes());
    writePolygons("land", Land.around(view));
    writePolygons("excluded", view.excluded());
    writePaths("region", view.region());
    writePaths("streams", view.streams());
    IdentityHashMap<Object, Integer> geometries = new IdentityHashMap<>();
    json.writeArrayFieldStart("geometries");
    for (MapView.Layer layer : view.layers()) {
      if (geometries.putIfAbsent(places(layer.shading()), geometries.size()) == null) {
        json.writeStartObject();
        writeGeometry(layer.shading());
        json.writeEndObject();
      }
    }
    json.writeEndArray();
    json.writeArrayFieldStart("layers");
    for (MapView.Layer layer : view.layers()) {
      writeLayer(layer, geometries.getOrDefault(places(layer.shading()), 0));
    }
    json.writeEndArray();
  }

  /** Returns what layers at the same places share, so that those are written once. */
  private static Object places(Shading shading) {
    if (shading instanceof Shading.Dots dots) {
      return dots.x();
    }
    return shading instanceof Shading.Reaches reaches ? reaches.pieces() : shading;
  }

  private double squeeze() {
    if (view.projection().geographic()) {
      return Math.max(0.02, Math.cos(Math.toRadians(y.at(0.5))));
    }
    double aspect = y.length() / x.length();
    boolean unlike =
        view.streams().isEmpty() && Math.max(aspect, 1 / aspect) > MapPicture.MOST_UNEQUAL;
    return unlike ? 1.5 * aspect : 1;
  }

  private void writeGeometry(Shading shading) throws IOException {
    if (shading instanceof Shading.Surface surface) {
      writeGrid("surface", surface.x(), surface.y(), surface.columns());
    } else if (shading instanceof Shading.Cells cells) {
      writeGrid("cells", cells.x(), cells.y(), cells.columns());
    } else if (shading instanceof Shading.Dots dots) {
      json.writeStringField("kind", "dots");
      json.writeBinaryField("places", packed(new Trace(dots.x(), dots.y()), false));
    } else if (shading instanceof Shading.Reaches reaches) {
      json.writeStringField("kind", "reaches");
      writePaths("pieces", reaches.pieces());
    }
  }

  private void writeGrid(String kind, Range across, Range up, int columns) throws IOException {
    json.writeStringField("kind", kind);
    writeRange("x", across, x.low());
    writeRange("y", up, y.low());
    json.writeNumberField("columns", columns);
  }

  private void writeLayer(MapView.Layer layer, int geometry) throws IOException {
    json.writeStartObject();
    json.writeNumberField("geometry", geometry);
    json.writeStringField("title", layer.scale().title());
    json.writeStringField("unit", layer.unit());
    writePacked(json, "values", layer.shading().values());
    writeRange("range", layer.scale().range(), 0);
    writeTexts("colours", layer.scale().swatches());
    json.writeArrayFieldStart("ticks");
    for (Ruler.Tick tick : layer.scale().ticks(KEY_WIDTH)) {
      json.writeStartArray();
      json.writeNumber(layer.scale().range().share(tick.position()));
      json.writeString(tick.label());
      json.writeEndArray();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("sites");
    for (Marks marks : layer.sites()) {
      json.writeStartObject();
      json.writeStringField("legend", marks.legend());
      json.writeStringField("colour", marks.marker().colour());
      json.writeBinaryField("places", packed(new Trace(marks.x(), marks.y()), false));
      writeTexts("names", marks.names().stream().map(name -> Markup.shorten(name, 80)).toList());
      json.writeEndObject();
    }
    json.writeEndArray();
    writePaths("transects", layer.transects());
    json.writeEndObject();
  }

  private void writeRange(String field, Range range, double origin) throws IOException {
    json.writeFieldName(field);
    json.writeArray(new double[] {range.low() - origin, range.high() - origin}, 0, 2);
  }

  private void writeTexts(String field, List<String> texts) throws IOException {
    json.writeFieldName(field);
    json.writeArray(texts.toArray(String[]::new), 0, texts.size());
  }

  private void writePolygons(String field, List<List<Trace>> polygons) throws IOException {
    json.writeArrayFieldStart(field);
    for (List<Trace> rings : polygons) {
      writePaths(rings);
    }
    json.writeEndArray();
  }

  private void writePaths(String field, List<Trace> lines) throws IOException {
    json.writeFieldName(field);
    writePaths(lines);
  }

  private void writePaths(List<Trace> lines) throws IOException {
    json.writeStartArray();
    for (Trace line : lines) {
      json.writeBinary(packed(line, true));
    }
    json.writeEndArray();
  }

  /** Coordinates count from the map's corner, since a float has too few digits for UTM. */
  private byte[] packed(Trace line, boolean thin) {
    int size = line.x().length;
    ByteBuffer bytes = ByteBuffer.allocate(8 * size).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0, last = 0; i < size; i++) {
      double step =
          Math.abs(line.x()[i] - line.x()[last]) / x.length()
              + Math.abs(line.y()[i] - line.y()[last]) / y.length();
      if (!thin || i == 0 || i == size - 1 || step * DETAIL > 1) {
        bytes.putFloat((float) (line.x()[i] - x.low())).putFloat((float) (line.y()[i] - y.low()));
        last = i;
      }
    }
    return Arrays.copyOf(bytes.array(), bytes.position());
  }
}
