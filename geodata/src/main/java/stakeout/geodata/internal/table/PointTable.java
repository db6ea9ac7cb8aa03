package stakeout.geodata.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import stakeout.core.InputException;
import stakeout.geodata.internal.text.Limits;
import stakeout.geodata.internal.text.Lines;
import stakeout.geodata.internal.vector.Attribute;
import stakeout.geodata.internal.vector.Feature;
import stakeout.geodata.internal.vector.VectorLayer;

/** GeoJSON points as a table: the coordinates, then the properties. */
public final class PointTable {
  private PointTable() {}

  public static Table read(VectorLayer json, TableOptions options) {
    Origin origin = new Origin(json.source(), options);
    json.warnings().forEach(origin::warn);
    Coordinates said = origin.options().coordinates();
    boolean lonLat = said == Coordinates.AUTO ? json.canBeLonLat() : said == Coordinates.LONLAT;
    origin.noteGeometry(lonLat ? Coordinates.LONLAT : Coordinates.PLANAR);
    origin.callRows("feature");
    Set<String> names = new LinkedHashSet<>();
    long rows = 0;
    for (Feature feature : json.features()) {
      names.addAll(feature.properties().keySet());
      rows += Math.max(1, feature.geometry().getNumPoints());
    }
    if (names.size() > Limits.COLUMNS) {
      throw Limits.exceeded(origin.source(), Limits.COLUMNS, "properties");
    }
    if (rows * names.size() > Limits.CELLS) {
      throw Limits.exceeded(origin.source(), Limits.CELLS, "cells");
    }
    List<Heading> headings = new ArrayList<>();
    for (String axis : lonLat ? List.of("lon", "lat") : List.of("x", "y")) {
      // A property of the same name keeps it.
      headings.add(
          Heading.of(
              names.stream().anyMatch(axis::equalsIgnoreCase) ? "geometry " + axis : axis, ""));
    }
    names.forEach(name -> headings.add(Heading.of(Lines.clean(name), "")));
    boolean ids =
        names.stream().noneMatch("id"::equalsIgnoreCase)
            && json.features().stream().anyMatch(feature -> feature.id().isPresent());
    if (ids) {
      headings.add(Heading.of("id", ""));
    }
    List<PackedCells> columns = headings.stream().map(heading -> new PackedCells()).toList();
    for (Feature feature : json.features()) {
      for (Optional<Coordinate> place : places(feature)) {
        origin.addRow(feature.number());
        columns.get(0).add(place.map(point -> Double.toString(point.x)).orElse(""), true);
        columns.get(1).add(place.map(point -> Double.toString(point.y)).orElse(""), true);
        addProperties(feature, names, columns, origin);
        if (ids) {
          columns.get(columns.size() - 1).add(feature.id().orElse(""), false);
        }
      }
    }
    return new Table(origin, headings, columns);
  }

  private static void addProperties(
      Feature feature, Set<String> names, List<PackedCells> columns, Origin origin) {
    int column = 2;
    for (String name : names) {
      Attribute value = feature.properties().getOrDefault(name, new Attribute("", false));
      String text = Lines.clean(value.text());
      columns.get(column++).add(text, value.isNumber());
      if (!value.isNumber()) {
        origin.noteDecimalMarks(Numerals.markOf(text) & ~Numerals.DOUBTFUL);
      }
    }
  }

  private static List<Optional<Coordinate>> places(Feature feature) {
    Geometry geometry = feature.geometry();
    if (geometry.isEmpty()) {
      return List.of(Optional.empty());
    }
    if (geometry.getDimension() > 0) {
      throw new InputException(
          feature.where()
              + " is a "
              + geometry.getGeometryType()
              + ", but a table of sites needs points; give a file of points");
    }
    return Arrays.stream(geometry.getCoordinates()).map(Optional::of).toList();
  }
}
