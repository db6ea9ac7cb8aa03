package stakeout.geodata.internal.shared.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import stakeout.core.InputException;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.text.Limits;
import stakeout.geodata.internal.shared.text.Lines;
import stakeout.geodata.internal.shared.vector.Attribute;
import stakeout.geodata.internal.shared.vector.Feature;
import stakeout.geodata.internal.shared.vector.VectorLayer;

/** Points as a table: the coordinates, then the properties. */
public final class PointTable {
  private PointTable() {}

  public static Table read(VectorLayer layer, TableOptions options) {
    Origin origin = new Origin(layer.source(), options);
    layer.warnings().forEach(origin::warn);
    origin.ownCrs = layer.crs();
    if (layer.crs().isEmpty()
        && layer.fitsTheGlobe()
        && origin.crs().flatMap(Crs::unit).filter(unit -> !unit.equals("km")).isPresent()) {
      // The user's system is meant for another file, since these are no metres.
      origin.ownCrs = Optional.of(Crs.WGS84);
    }
    VectorLayer points = pointsOf(origin.crs().map(layer::statedIn).orElse(layer), origin);
    Coordinates said = origin.options().coordinates();
    boolean lonLat = said == Coordinates.AUTO ? points.canBeLonLat() : said == Coordinates.LONLAT;
    origin.geometry = lonLat ? Coordinates.LONLAT : Coordinates.PLANAR;
    origin.rowWord = "feature";
    Set<String> names = new LinkedHashSet<>();
    long rows = 0;
    for (Feature feature : points.features()) {
      names.addAll(feature.properties().keySet());
      rows += Math.max(1, feature.geometry().getNumPoints());
    }
    Limits.check(origin.source(), names.size(), Limits.COLUMNS, "properties");
    Limits.check(origin.source(), rows * names.size(), Limits.CELLS, "cells");
    List<Table.Part> columns = new ArrayList<>();
    for (String axis : lonLat ? List.of("lon", "lat") : List.of("x", "y")) {
      // A property of the same name keeps it.
      boolean taken = names.stream().anyMatch(axis::equalsIgnoreCase);
      columns.add(Table.Part.empty(taken ? "geometry " + axis : axis));
    }
    names.forEach(name -> columns.add(Table.Part.empty(Lines.clean(name))));
    boolean ids =
        names.stream().noneMatch("id"::equalsIgnoreCase)
            && points.features().stream().anyMatch(feature -> feature.id().isPresent());
    if (ids) {
      columns.add(Table.Part.empty("id"));
    }
    for (Feature feature : points.features()) {
      for (Coordinate place : places(feature)) {
        origin.addRow(feature.number());
        columns.get(0).cells().add(ordinate(place, 0), true);
        columns.get(1).cells().add(ordinate(place, 1), true);
        addProperties(feature, names, columns, origin);
        if (ids) {
          columns.get(columns.size() - 1).cells().add(feature.id().orElse(""), false);
        }
      }
    }
    return new Table(origin, columns);
  }

  /** A file from the field often has a boundary or a track beside its points. */
  private static VectorLayer pointsOf(VectorLayer layer, Origin origin) {
    List<Feature> kept =
        layer.features().stream()
            .filter(
                feature -> feature.geometry().isEmpty() || feature.geometry().getDimension() == 0)
            .toList();
    if (kept.size() == layer.features().size()
        || kept.stream().allMatch(feature -> feature.geometry().isEmpty())) {
      return layer;
    }
    origin.warn(
        "%s: its points were read, and its lines and polygons (%s) left out"
            .formatted(layer.source(), layer.features().size() - kept.size()));
    return new VectorLayer(layer.source(), kept, layer.crs(), layer.warnings());
  }

  /** The centres of a raster's cells, and their values in a column named "value". */
  public static Table ofCells(
      String source,
      double[][] cells,
      Optional<Crs> crs,
      List<String> warnings,
      TableOptions options) {
    Origin origin = new Origin(source, options);
    warnings.forEach(origin::warn);
    origin.ownCrs = crs;
    origin.rowWord = "cell";
    boolean lonLat =
        origin.crs().map(Crs::isGeographic).orElse(options.coordinates() == Coordinates.LONLAT);
    origin.geometry =
        lonLat
            ? Coordinates.LONLAT
            : origin.crs().isPresent() ? Coordinates.PLANAR : Coordinates.AUTO;
    List<Table.Part> columns =
        Stream.of(lonLat ? "lon" : "x", lonLat ? "lat" : "y", "value")
            .map(Table.Part::empty)
            .toList();
    for (double[] cell : cells) {
      origin.addRow(origin.size() + 1);
      for (int k = 0; k < 3; k++) {
        columns.get(k).cells().add(Double.toString(cell[k]), true);
      }
    }
    return new Table(origin, columns);
  }

  private static void addProperties(
      Feature feature, Set<String> names, List<Table.Part> columns, Origin origin) {
    int column = 2;
    for (String name : names) {
      Attribute value = feature.properties().getOrDefault(name, Attribute.NONE);
      String text = Lines.clean(value.text());
      columns.get(column++).cells().add(text, value.isNumber());
      if (!value.isNumber()) {
        origin.noteDecimalMarks(Numerals.markOf(text) & ~Numerals.DOUBTFUL);
      }
    }
  }

  /** A coordinate as a cell, which is empty for a shape without a place. */
  static String ordinate(@Nullable Coordinate place, int axis) {
    return place == null ? "" : Double.toString(place.getOrdinate(axis));
  }

  private static List<@Nullable Coordinate> places(Feature feature) {
    Geometry geometry = feature.geometry();
    if (geometry.isEmpty()) {
      return Collections.singletonList(null);
    }
    if (geometry.getDimension() > 0) {
      throw new InputException(
          feature.where()
              + " is a "
              + geometry.getGeometryType()
              + ", but a table of sites needs points; give a file of points");
    }
    return Arrays.asList(geometry.getCoordinates());
  }
}
