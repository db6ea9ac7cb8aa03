package stakeout.geodata.internal.shared.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import stakeout.core.InputException;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.vector.Attribute;
import stakeout.geodata.internal.shared.vector.Feature;
import stakeout.geodata.internal.shared.vector.VectorLayer;

/** A column of shapes in well-known text, such as POINT (5.7 50.9). */
public final class WktColumn {
  private static final Pattern SHAPE =
      Pattern.compile(
          "(?i)(?:SRID=(\\d{1,6});\\s*)?(?=((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)"
              + " ?(ZM?|M)? ?(\\(|EMPTY))");

  private WktColumn() {}

  static boolean isShape(String cell) {
    return cell.length() > 9
        && "PpLlMmGgSs".indexOf(cell.charAt(0)) >= 0
        && SHAPE.matcher(cell).lookingAt();
  }

  /** The shapes of a table, with its other columns as their properties; empty if it has none. */
  public static Optional<VectorLayer> layer(Table table) {
    return find(table).map(column -> layer(table, column));
  }

  /** The table with its points as two more columns, unless it has such columns already. */
  public static Table withPlaces(Table table) {
    Optional<Column> found = find(table);
    if (found.isEmpty() || UsualColumns.namesItsPlaces(table)) {
      return table;
    }
    Column column = found.get();
    Geometry[] shapes =
        IntStream.range(0, table.rowCount())
            .mapToObj(row -> shape(column, row))
            .toArray(Geometry[]::new);
    if (Arrays.stream(shapes).anyMatch(shape -> shape.getNumPoints() > 1)) {
      return table;
    }
    table.origin().ownCrs = system(column, table);
    return table
        .with("x", true, row -> PointTable.ordinate(shapes[row].getCoordinate(), 0))
        .with("y", true, row -> PointTable.ordinate(shapes[row].getCoordinate(), 1));
  }

  private static Optional<Column> find(Table table) {
    return table.columns().stream()
        .filter(
            column ->
                IntStream.range(0, Math.min(20, table.rowCount()))
                    .anyMatch(row -> isShape(column.text(row))))
        .findFirst();
  }

  /** The system that the shapes state, or else the file's. */
  private static Optional<Crs> system(Column column, Table table) {
    return column.sample().stream()
        .map(SHAPE::matcher)
        .filter(start -> start.lookingAt() && start.group(1) != null)
        .map(start -> Integer.parseInt(start.group(1)))
        .filter(code -> code > 0)
        .findFirst()
        .map(Crs::of)
        .or(() -> table.origin().ownCrs);
  }

  private static VectorLayer layer(Table table, Column shapes) {
    List<Feature> features = new ArrayList<>();
    for (int row = 0; row < table.rowCount(); row++) {
      Map<String, Attribute> properties = new LinkedHashMap<>();
      for (Column column : table.columns()) {
        if (column != shapes) {
          properties.put(column.name(), new Attribute(column.text(row), column.isExact(row)));
        }
      }
      features.add(
          new Feature(table.source(), row + 1, table.line(row), shape(shapes, row), properties));
    }
    return new VectorLayer(table.source(), features, system(shapes, table), table.warnings());
  }

  private static Geometry shape(Column column, int row) {
    String cell = column.text(row);
    if (column.isMissing(row)) {
      return new GeometryFactory().createGeometryCollection();
    }
    try {
      Matcher start = SHAPE.matcher(cell);
      WKTReader reader = new WKTReader();
      reader.setFixStructure(true);
      Geometry shape = reader.read(cell.substring(start.lookingAt() ? start.end() : 0));
      if (!Arrays.stream(shape.getCoordinates()).allMatch(Coordinate::isValid)) {
        throw new ParseException("no place");
      }
      return shape;
    } catch (ParseException | RuntimeException | StackOverflowError e) {
      // JTS reports some faults of syntax by failed assertions.
      throw new InputException(
          column.describe(row) + " is no point, line or polygon in well-known text; correct it", e);
    }
  }
}
