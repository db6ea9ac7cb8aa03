package stakeout.geodata.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import stakeout.core.InputException;
import stakeout.geodata.ShapeKind;
import stakeout.geodata.internal.shared.raster.AsciiGrid;
import stakeout.geodata.internal.shared.raster.GeoTiff;
import stakeout.geodata.internal.shared.raster.RasterFile;
import stakeout.geodata.internal.shared.table.PointTable;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.geodata.internal.shared.table.TableOptions;
import stakeout.geodata.internal.shared.table.TextTable;
import stakeout.geodata.internal.shared.table.WktColumn;
import stakeout.geodata.internal.shared.table.WorkbookTable;
import stakeout.geodata.internal.shared.text.DataFile;
import stakeout.geodata.internal.shared.text.TextFile;
import stakeout.geodata.internal.shared.vector.Feature;
import stakeout.geodata.internal.shared.vector.VectorLayer;
import stakeout.geodata.internal.vector.GeoJsonParser;
import stakeout.geodata.internal.vector.GeoPackage;
import stakeout.geodata.internal.vector.LayerChoice;
import stakeout.geodata.internal.vector.Shapefile;
import stakeout.geodata.internal.vector.XmlShapes;

/**
 * A file whose format its first bytes have shown; of an archive, the one file in it that is meant.
 */
public record DetectedFile(DataFile file, FileFormat format) {
  enum FileFormat {
    TEXT,
    WORKBOOK,
    GEOJSON,
    SHAPEFILE,
    GEOPACKAGE,
    XML_SHAPES,
    GEOTIFF,
    ASCII_GRID
  }

  private static final Pattern XML_SHAPES =
      Pattern.compile(
          "(?s)\\W{0,40}?(?=<).*?<(\\w+:)?(kml|gpx|Document|Folder|Placemark)\\b|\\W*<\\?xml.*<!DOCTYPE"
              + " (kml|gpx)");
  private static final Set<String> PACKED =
      Set.of(
          "shp", "gpkg", "kml", "gpx", "geojson", "json", "tif", "tiff", "asc", "csv", "tsv", "txt",
          "dat");

  public static DetectedFile of(Path path, ShapeKind kind, TableOptions options)
      throws IOException {
    DataFile file = DataFile.of(path);
    if (file.extension().matches("shx|dbf")) {
      file =
          file.beside("shp")
              .orElseThrow(
                  () ->
                      new InputException(
                          path
                              + " is a part of a shapefile, but has no .shp beside it; copy all the"
                              + " files of its name"));
    }
    String head = file.head();
    if (head.startsWith("\037\213")) {
      file = file.gunzipped();
    } else if (head.startsWith("PK\3\4") || head.startsWith("PK\5\6")) {
      List<DataFile> parts = file.unzipped();
      Set<String> names = parts.stream().map(DataFile::name).collect(Collectors.toSet());
      if (names.contains("[Content_Types].xml") && !names.contains("workbook.bin")) {
        return new DetectedFile(file, FileFormat.WORKBOOK);
      }
      if (names.stream().anyMatch(name -> name.matches("(?i).*\\.kml"))
          && names.stream().noneMatch(name -> name.matches("(?i).*\\.(shp|csv|gpkg|geojson)"))) {
        return new DetectedFile(file, FileFormat.XML_SHAPES);
      }
      file = chosen(file, parts, kind, options);
    }
    return new DetectedFile(file, format(file));
  }

  /** Text files beside other data are usually their notes. */
  private static DataFile chosen(
      DataFile archive, List<DataFile> parts, ShapeKind kind, TableOptions options)
      throws IOException {
    List<DataFile> data =
        parts.stream()
            .filter(part -> PACKED.contains(part.extension()) && !part.name().startsWith("."))
            .toList();
    boolean onlyText = data.stream().allMatch(part -> part.extension().equals("txt"));
    Map<DataFile, ShapeKind> layers = new LinkedHashMap<>();
    for (DataFile part : data) {
      if (onlyText || !part.extension().equals("txt")) {
        layers.put(part, part.extension().equals("shp") ? Shapefile.kind(part) : ShapeKind.ANY);
      }
    }
    boolean repeated =
        layers.keySet().stream().map(DataFile::stem).distinct().count() < layers.size();
    return LayerChoice.of(
        kind,
        archive.toString(),
        List.copyOf(layers.keySet()),
        repeated ? DataFile::name : DataFile::stem,
        part -> layers.getOrDefault(part, ShapeKind.ANY),
        options.layers());
  }

  private static FileFormat format(DataFile file) throws IOException {
    String head = file.head();
    if (head.startsWith(Shapefile.MAGIC)) {
      return FileFormat.SHAPEFILE;
    }
    if (head.startsWith(GeoPackage.MAGIC)) {
      return FileFormat.GEOPACKAGE;
    }
    if (head.matches("(?s)(II[*+]\0|MM\0[*+]).*")) {
      return FileFormat.GEOTIFF;
    }
    // Without its zeros, UTF-16 shows its ASCII.
    String text = head.replace("\0", "");
    if (AsciiGrid.START.matcher(head).lookingAt()) {
      return FileFormat.ASCII_GRID;
    }
    return XML_SHAPES.matcher(text).lookingAt()
        ? FileFormat.XML_SHAPES
        : TextFile.startsJson(text.replaceFirst("^(ï»¿|ÿþ|þÿ)+", ""))
            ? FileFormat.GEOJSON
            : FileFormat.TEXT;
  }

  public boolean isRaster() {
    return format == FileFormat.GEOTIFF || format == FileFormat.ASCII_GRID;
  }

  /** The rows of a table, the points of a layer, or the cells of a raster. */
  public Table table(TableOptions options) throws IOException {
    if (isRaster()) {
      RasterFile raster = raster();
      List<String> warnings = new ArrayList<>(raster.warnings());
      double[][] cells = raster.whole(warnings).cells();
      return PointTable.ofCells(raster.source(), cells, raster.crs(), warnings, options);
    }
    return switch (format) {
      case WORKBOOK -> WorkbookTable.read(file.path(), options);
      case TEXT -> TextTable.read(TextFile.of(file, options.encoding()), options);
      default -> PointTable.read(layer(ShapeKind.POINTS, options), options);
    };
  }

  /** A layer, a table's column of WKT if it has one, or the outline of a raster's data. */
  public Optional<VectorLayer> shapes(ShapeKind kind, TableOptions options) throws IOException {
    if (isRaster()) {
      RasterFile raster = raster();
      List<String> warnings = new ArrayList<>(raster.warnings());
      Feature outline =
          new Feature(raster.source(), 1, 0, raster.whole(warnings).outline(), Map.of());
      return Optional.of(
          new VectorLayer(raster.source(), List.of(outline), raster.crs(), warnings));
    }
    return format == FileFormat.TEXT || format == FileFormat.WORKBOOK
        ? WktColumn.layer(table(options))
        : Optional.of(layer(kind, options));
  }

  public RasterFile raster() throws IOException {
    return format == FileFormat.GEOTIFF ? GeoTiff.open(file) : AsciiGrid.open(file);
  }

  private VectorLayer layer(ShapeKind kind, TableOptions options) throws IOException {
    return switch (format) {
      case SHAPEFILE -> Shapefile.read(file, options.encoding());
      case GEOPACKAGE -> GeoPackage.read(file, kind, options.layers());
      case XML_SHAPES -> XmlShapes.read(file);
      default -> GeoJsonParser.parse(TextFile.of(file, options.encoding()));
    };
  }
}
