package stakeout.report.internal.web;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.google.common.io.Resources;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import stakeout.report.internal.svg.Range;
import stakeout.report.internal.svg.Trace;

/** The outlines of countries and of the states of the USA, read from TopoJSON. */
final class Atlas {
  private static final String USA = "840";

  /** An outline keeps about this many steps across the window. */
  private static final int DETAIL = 3000;

  /** Each arc's steps in x and y, on a grid of whole numbers. */
  private final List<int[]> arcs = new ArrayList<>();

  /** Each shape's rings as lists of arcs, in which ~i is arc i backwards. */
  private final List<List<int[]>> shapes = new ArrayList<>();

  private double[] scale = {};
  private double[] origin = {};

  private Atlas(String file, String collection) {
    try (InputStream in =
            new GZIPInputStream(Resources.getResource(Atlas.class, file).openStream());
        JsonParser json = new JsonFactory().createParser(in)) {
      while (json.nextToken() != null) {
        if (json.currentToken() == JsonToken.FIELD_NAME) {
          read(json, collection);
        }
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  /** Returns the rings of each country or state that reaches into a window, cut off at its edge. */
  static List<List<Trace>> within(Range longitudes, Range latitudes) {
    List<List<Trace>> land = new ArrayList<>();
    for (Atlas atlas :
        List.of(
            new Atlas("countries-50m.json.gz", "countries"),
            new Atlas("states-10m.json.gz", "states"))) {
      for (List<int[]> shape : atlas.shapes) {
        List<Trace> rings = new ArrayList<>();
        shape.forEach(ring -> rings.addAll(copies(atlas.ring(ring), longitudes, latitudes)));
        if (!rings.isEmpty()) {
          land.add(rings);
        }
      }
    }
    return land;
  }

  private void read(JsonParser json, String collection) throws IOException {
    String field = json.currentName();
    json.nextToken();
    if (field.equals("arcs")) {
      while (json.nextToken() != JsonToken.END_ARRAY) {
        arcs.add(integers(json));
      }
    } else if (field.equals("scale")) {
      scale = pair(json);
    } else if (field.equals("translate")) {
      origin = pair(json);
    } else if (field.equals("geometries")) {
      while (json.nextToken() != JsonToken.END_ARRAY) {
        readShape(json);
      }
    } else if (!List.of("objects", "transform", collection).contains(field)) {
      json.skipChildren();
    }
  }

  private void readShape(JsonParser json) throws IOException {
    List<int[]> rings = new ArrayList<>();
    boolean wanted = true;
    while (json.nextToken() != JsonToken.END_OBJECT) {
      String field = json.currentName();
      json.nextToken();
      if (field.equals("arcs")) {
        readRings(json, rings);
      } else {
        // Its states stand for it, with a finer coast.
        wanted &= !(field.equals("id") && json.getText().equals(USA));
        json.skipChildren();
      }
    }
    if (wanted) {
      shapes.add(rings);
    }
  }

  private static void readRings(JsonParser json, List<int[]> rings) throws IOException {
    IntStream.Builder ring = IntStream.builder();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      if (json.currentToken() == JsonToken.START_ARRAY) {
        readRings(json, rings);
      } else {
        ring.add(json.getIntValue());
      }
    }
    rings.add(ring.build().toArray());
  }

  private static int[] integers(JsonParser json) throws IOException {
    IntStream.Builder numbers = IntStream.builder();
    for (int depth = 1; depth > 0; ) {
      switch (json.nextToken()) {
        case START_ARRAY -> depth++;
        case END_ARRAY -> depth--;
        default -> numbers.add(json.getIntValue());
      }
    }
    return numbers.build().toArray();
  }

  private static double[] pair(JsonParser json) throws IOException {
    DoubleStream.Builder numbers = DoubleStream.builder();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      numbers.add(json.getDoubleValue());
    }
    return numbers.build().toArray();
  }

  /** Returns a ring in degrees. Its longitudes run on across the date line. */
  private Trace ring(int[] indices) {
    int size = Arrays.stream(indices).map(i -> arcs.get(i < 0 ? ~i : i).length / 2).sum();
    double[] x = new double[size];
    double[] y = new double[size];
    int start = 0;
    for (int index : indices) {
      int[] steps = arcs.get(index < 0 ? ~index : index);
      int count = steps.length / 2;
      int column = 0;
      int row = 0;
      for (int i = 0; i < count; i++) {
        column += steps[2 * i];
        row += steps[2 * i + 1];
        int at = start + (index < 0 ? count - 1 - i : i);
        x[at] = origin[0] + scale[0] * column;
        y[at] = origin[1] + scale[1] * row;
      }
      start += count;
    }
    for (int i = 1; i < size; i++) {
      x[i] -= 360 * Math.rint((x[i] - x[i - 1]) / 360);
    }
    return new Trace(x, y);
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
