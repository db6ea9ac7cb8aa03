package stakeout.report.internal.web;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.google.common.collect.Lists;
import com.google.common.io.Resources;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import stakeout.core.Site;
import stakeout.report.internal.shared.exhibit.Canvas;
import stakeout.report.internal.svg.Range;
import stakeout.report.internal.svg.Trace;

/** The outlines of countries and of the states of the USA, read from TopoJSON. */
final class Atlas {
  private static final String USA = "840";

  /** An outline keeps about this many steps across the window. */
  private static final int DETAIL = 3000;

  private final Map<?, ?> topology;

  private Atlas(String file) {
    try (InputStream in =
            new GZIPInputStream(Resources.getResource(Atlas.class, file).openStream());
        JsonParser json = new JsonFactory().createParser(in)) {
      json.nextToken();
      this.topology = (Map<?, ?>) tree(json);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Returns the rings of each country or state that reaches into a window, cut off at its edge. */
  static List<List<Trace>> within(Range longitudes, Range latitudes) {
    return Stream.concat(
            new Atlas("countries-50m.json.gz").shapes("countries"),
            new Atlas("states-10m.json.gz").shapes("states"))
        .map(rings -> rings.flatMap(ring -> copies(ring, longitudes, latitudes).stream()).toList())
        .filter(rings -> !rings.isEmpty())
        .toList();
  }

  /** Reads a value as maps, lists, numbers and texts. */
  private static Object tree(JsonParser json) throws IOException {
    if (json.currentToken() == JsonToken.START_OBJECT) {
      Map<String, Object> fields = new HashMap<>();
      while (json.nextValue() != JsonToken.END_OBJECT) {
        fields.put(json.currentName(), tree(json));
      }
      return fields;
    }
    if (json.currentToken() == JsonToken.START_ARRAY) {
      List<Object> items = new ArrayList<>();
      while (json.nextToken() != JsonToken.END_ARRAY) {
        items.add(tree(json));
      }
      return items;
    }
    return json.currentToken().isNumeric() ? json.getNumberValue() : json.getText();
  }

  private static List<?> list(Object tree, String... path) {
    Object found = tree;
    for (String key : path) {
      found = Objects.requireNonNull(((Map<?, ?>) found).get(key));
    }
    return (List<?>) found;
  }

  private static double number(Object pair, int index) {
    return ((Number) list(pair).get(index)).doubleValue();
  }

  /** The states stand for the USA, with a finer coast. */
  private Stream<Stream<Trace>> shapes(String collection) {
    return list(topology, "objects", collection, "geometries").stream()
        .filter(shape -> !USA.equals(((Map<?, ?>) shape).get("id")))
        .map(shape -> rings(list(shape, "arcs")));
  }

  /** A ring is a list of arcs, nested in those of polygons. */
  private Stream<Trace> rings(List<?> nest) {
    return nest.get(0) instanceof Number
        ? Stream.of(ring(nest))
        : nest.stream().flatMap(part -> rings(list(part)));
  }

  /** Returns a ring in degrees. Its longitudes run on across the date line. */
  private Trace ring(List<?> indices) {
    List<?> origin = list(topology, "transform", "translate");
    List<?> scale = list(topology, "transform", "scale");
    List<Site> corners = new ArrayList<>();
    for (Object item : indices) {
      // An arc is its steps on a grid of whole numbers, and ~i is arc i backwards.
      int index = (Integer) item;
      List<Site> arc = new ArrayList<>();
      double column = 0;
      double row = 0;
      for (Object step : list(list(topology, "arcs").get(index < 0 ? ~index : index))) {
        column += number(step, 0);
        row += number(step, 1);
        arc.add(
            Site.at(
                number(origin, 0) + number(scale, 0) * column,
                number(origin, 1) + number(scale, 1) * row));
      }
      corners.addAll(index < 0 ? Lists.reverse(arc) : arc);
    }
    Trace ring = Canvas.trace(corners);
    for (int i = 1; i < corners.size(); i++) {
      ring.x()[i] -= 360 * Math.rint((ring.x()[i] - ring.x()[i - 1]) / 360);
    }
    return ring;
  }

  /** Returns a ring at each turn of the globe at which it meets the window. */
  private static List<Trace> copies(Trace ring, Range longitudes, Range latitudes) {
    Range x = Range.of(ring.x());
    Range y = Range.of(ring.y());
    if (y.high() < latitudes.low() || y.low() > latitudes.high()) {
      return List.of();
    }
    return IntStream.rangeClosed(
            (int) Math.ceil((longitudes.low() - x.high()) / 360),
            (int) Math.floor((longitudes.high() - x.low()) / 360))
        .mapToObj(turn -> clamped(ring, 360.0 * turn, longitudes, latitudes))
        .filter(copy -> copy.x().length > 3)
        .toList();
  }

  /** Pressing what lies outside onto the window's edge leaves the inside as it was. */
  private static Trace clamped(Trace ring, double shift, Range longitudes, Range latitudes) {
    int size = ring.x().length;
    double[] x = new double[size];
    double[] y = new double[size];
    double least = (longitudes.length() + latitudes.length()) / 2 / DETAIL;
    int kept = 0;
    for (int i = 0; i < size; i++) {
      x[kept] = Math.max(longitudes.low(), Math.min(longitudes.high(), ring.x()[i] + shift));
      y[kept] = Math.max(latitudes.low(), Math.min(latitudes.high(), ring.y()[i]));
      if (kept == 0
          || i == size - 1
          || Math.abs(x[kept] - x[kept - 1]) + Math.abs(y[kept] - y[kept - 1]) > least) {
        kept++;
      }
    }
    return new Trace(Arrays.copyOf(x, kept), Arrays.copyOf(y, kept));
  }
}
