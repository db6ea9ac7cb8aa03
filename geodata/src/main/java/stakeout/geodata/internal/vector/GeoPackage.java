package stakeout.geodata.internal.vector;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.sqlite.ProgressHandler;
import org.sqlite.SQLiteConfig;
import org.sqlite.SQLiteConnection;
import org.sqlite.SQLiteLimits;
import stakeout.core.InputException;
import stakeout.geodata.ShapeKind;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.text.DataFile;
import stakeout.geodata.internal.shared.text.Limits;
import stakeout.geodata.internal.shared.text.Spelling;
import stakeout.geodata.internal.shared.vector.Attribute;
import stakeout.geodata.internal.shared.vector.Feature;
import stakeout.geodata.internal.shared.vector.VectorLayer;

/** Reads one layer of features from a GeoPackage, which it opens read-only. */
public final class GeoPackage {
  public static final String MAGIC = "SQLite format 3";

  /** A view may compute without end, so the database gets this many steps for each of its bytes. */
  private static final int STEPS_A_BYTE = 100;

  private static final int STEPS_A_CALL = 10_000;
  private static final int[] ENVELOPE_BYTES = {0, 32, 48, 48, 64};

  private record Contents(String table, String column, ShapeKind kind, int system) {}

  private final DataFile file;
  private final Connection database;

  private GeoPackage(DataFile file, Connection database) {
    this.file = file;
    this.database = database;
  }

  public static VectorLayer read(DataFile file, ShapeKind kind, List<String> layers)
      throws IOException {
    Path path = file.onDisk();
    long size = Files.size(path);
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(true);
    // With a log beside it the file is open in a GIS; without one, none must be made.
    String mode = Files.exists(Path.of(path + "-wal")) ? "?mode=ro" : "?immutable=1";
    try (Connection database = config.createConnection("jdbc:sqlite:" + path.toUri() + mode)) {
      database
          .unwrap(SQLiteConnection.class)
          .setLimit(SQLiteLimits.SQLITE_LIMIT_LENGTH, (int) Math.min(size, Limits.BLOCK_BYTES));
      ProgressHandler.setHandler(
          database,
          STEPS_A_CALL,
          new ProgressHandler() {
            private long left = size * STEPS_A_BYTE / STEPS_A_CALL;

            @Override
            protected int progress() {
              return --left < 0 ? 1 : 0;
            }
          });
      GeoPackage reader = new GeoPackage(file, database);
      return reader.layer(
          LayerChoice.of(
              kind, file.toString(), reader.contents(), Contents::table, Contents::kind, layers),
          size);
    } catch (SQLException e) {
      throw new InputException(
          file
              + " is damaged, or is no GeoPackage of features; export the layer again, and a raster"
              + " as GeoTIFF",
          e);
    }
  }

  private List<Contents> contents() throws SQLException {
    List<Contents> found = new ArrayList<>();
    try (Statement query = database.createStatement();
        ResultSet rows =
            query.executeQuery(
                "SELECT table_name, column_name, geometry_type_name, srs_id FROM"
                    + " gpkg_geometry_columns LIMIT "
                    + Limits.ARCHIVE_PARTS)) {
      while (rows.next()) {
        found.add(
            new Contents(
                String.valueOf(rows.getString(1)),
                String.valueOf(rows.getString(2)),
                kindOf(String.valueOf(rows.getString(3))),
                rows.getInt(4)));
      }
    }
    return found;
  }

  private VectorLayer layer(Contents layer, long size) throws SQLException {
    String source = file + ", layer '" + Spelling.shown(layer.table()) + "'";
    List<Feature> features = new ArrayList<>();
    long bytes = 0;
    try (Statement query = database.createStatement();
        ResultSet rows =
            query.executeQuery("SELECT * FROM \"" + layer.table().replace("\"", "\"\"") + "\"")) {
      ResultSetMetaData columns = rows.getMetaData();
      List<String> names = new ArrayList<>();
      for (int column = 1; column <= columns.getColumnCount(); column++) {
        names.add(columns.getColumnName(column));
      }
      while (rows.next()) {
        Map<String, Attribute> properties = new LinkedHashMap<>();
        Geometry geometry = Nest.FACTORY.createGeometryCollection();
        for (int column = 0; column < names.size(); column++) {
          Object value = rows.getObject(column + 1);
          if (value instanceof byte[] blob) {
            bytes += blob.length;
            geometry =
                names.get(column).equalsIgnoreCase(layer.column())
                    ? geometry(blob, source + ", feature " + (features.size() + 1))
                    : geometry;
          } else if (!names.get(column).equalsIgnoreCase(layer.column())) {
            Attribute attribute =
                value == null
                    ? Attribute.NONE
                    : new Attribute(value.toString(), value instanceof Number);
            bytes += 1 + attribute.text().length();
            properties.put(names.get(column), attribute);
          }
        }
        if (bytes > Math.min(Limits.FILE_BYTES, 10 * size) || features.size() == Limits.ROWS) {
          throw new InputException(
              source
                  + " holds more than its file's size allows, or than the limits of a table; export"
                  + " the part that is needed");
        }
        features.add(new Feature(source, features.size() + 1, 0, geometry, properties));
      }
    }
    return new VectorLayer(source, features, system(layer.system()), List.of());
  }

  private Optional<Crs> system(int id) throws SQLException {
    try (PreparedStatement query =
        database.prepareStatement(
            "SELECT organization, organization_coordsys_id, definition FROM gpkg_spatial_ref_sys"
                + " WHERE srs_id = ?")) {
      query.setInt(1, id);
      try (ResultSet row = query.executeQuery()) {
        // The standard keeps 0 and -1 for "undefined".
        if (id <= 0 || !row.next()) {
          return Optional.empty();
        }
        String definition = String.valueOf(row.getString(3));
        Optional<Crs> coded =
            "EPSG".equalsIgnoreCase(row.getString(1))
                ? Optional.of(Crs.of(row.getInt(2)))
                : Optional.empty();
        return coded
            .filter(Crs::isUsable)
            .or(
                () ->
                    definition.contains("[") && !definition.contains("Undefined")
                        ? Optional.of(Crs.named(definition))
                        : coded);
      }
    }
  }

  private static Geometry geometry(byte[] blob, String where) {
    try {
      int start = 8 + ENVELOPE_BYTES[(blob[3] >> 1) & 7];
      if ((blob[3] & 0x10) != 0) {
        return Nest.FACTORY.createGeometryCollection();
      }
      Geometry geometry =
          new WKBReader(Nest.FACTORY).read(Arrays.copyOfRange(blob, start, blob.length));
      if (!Arrays.stream(geometry.getCoordinates()).allMatch(Coordinate::isValid)) {
        throw new ParseException("no place");
      }
      return geometry;
    } catch (ParseException
        | IllegalArgumentException
        | IndexOutOfBoundsException
        | NegativeArraySizeException
        | StackOverflowError e) {
      throw new InputException(
          where
              + " has a curved or damaged shape; export the layer with straight segments, as"
              + " points, lines or polygons",
          e);
    }
  }

  /** The kind of a geometry type's name, such as MULTIPOLYGON. */
  private static ShapeKind kindOf(String type) {
    String name = type.toUpperCase(Locale.ROOT);
    return name.contains("POINT")
        ? ShapeKind.POINTS
        : name.contains("POLYGON") || name.contains("SURFACE")
            ? ShapeKind.POLYGONS
            : name.contains("LINE") || name.contains("CURVE") ? ShapeKind.LINES : ShapeKind.ANY;
  }
}
