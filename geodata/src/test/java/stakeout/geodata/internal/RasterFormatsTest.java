package stakeout.geodata.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Envelope;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.crs.Reprojection;
import stakeout.geodata.internal.shared.raster.CellFrame;
import stakeout.geodata.internal.shared.raster.CellGrid;
import stakeout.geodata.internal.shared.raster.GeoTiffWriter;
import stakeout.geodata.internal.shared.raster.RasterFile;
import stakeout.geodata.internal.shared.table.Places;
import stakeout.geodata.internal.shared.table.Table;

class RasterFormatsTest {
  private static final int COLUMNS = 70;
  private static final int ROWS = 50;
  private static final Envelope WINDOW = new Envelope(501_900, 505_500, 5_501_100, 5_503_900);

  @TempDir Path folder;

  /** No data in the north-west, where a whole tile is then empty. */
  private static double value(int column, int row) {
    return column < 32 && row < 16 ? Double.NaN : 3 * column - 4 * row + 20;
  }

  private static Path ascii(Path folder) {
    return Gdal.write(
        folder,
        "in.asc",
        "ncols 70\r\n"
            + "nrows 50\r\n"
            + "xllcenter 500050\r\n"
            + "yllcenter 5500050\r\n"
            + "cellsize 100\r\n"
            + "NODATA_value -999\r\n"
            + IntStream.range(0, COLUMNS * ROWS)
                .mapToDouble(i -> value(i % COLUMNS, i / COLUMNS))
                .mapToObj(v -> Double.isNaN(v) ? "-999" : String.valueOf((int) v))
                .collect(Collectors.joining(" ")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-ot Int16 -co COMPRESS=DEFLATE -co PREDICTOR=2 -mo AREA_OR_POINT=Point",
        "-ot Float32 -co COMPRESS=LZW -co PREDICTOR=3 -co BLOCKYSIZE=7",
        "-ot Float64 -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16 -co SPARSE_OK=TRUE -co"
            + " COMPRESS=DEFLATE",
        "-ot Int32 -co BIGTIFF=YES -co ENDIANNESS=BIG -co COMPRESS=PACKBITS",
        "-ot Int16 -b 1 -b mask -co INTERLEAVE=BAND -co BLOCKYSIZE=7",
        "-ot Float32 -of COG",
        "-ot Float32 -b 1 -b mask -b mask -co COMPRESS=LZW -co PREDICTOR=3 -co TILED=YES -co"
            + " BLOCKXSIZE=32 -co BLOCKYSIZE=32",
        "-of AAIGrid"
      })
  void aWindowIsReadWholeOrThinned(String options) {
    ascii(folder);
    Gdal.run(folder, "gdal_translate -a_srs EPSG:32632 " + options + " in.asc out.tif");
    RasterFile raster = Read.raster(folder.resolve("out.tif"), "");

    assertThat(raster.frame())
        .isEqualTo(new CellFrame(500_000, 5_505_000, 100, 100, COLUMNS, ROWS));
    assertThat(raster.crs().orElseThrow().code()).hasValue(32632);
    for (int limit : new int[] {3500, 1300, 150}) {
      CellGrid grid = raster.read(limit == 3500 ? raster.frame().extent() : WINDOW, limit);
      assertThat(grid.values().length).isBetween(2 * limit / 3, limit);
      for (int i = 0; i < grid.values().length; i++) {
        double x = grid.frame().x(i % grid.frame().columns());
        double y = grid.frame().y(i / grid.frame().columns());
        assertThat((Object) grid.values()[i])
            .isEqualTo(value((int) (x - 500_000) / 100, (int) (5_505_000 - y) / 100));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-co INTERLEAVE=BAND -co BLOCKYSIZE=7",
        "-co INTERLEAVE=PIXEL -co BLOCKYSIZE=7",
        "-co COMPRESS=DEFLATE -co PREDICTOR=3 -co TILED=YES -co BLOCKXSIZE=32 -co BLOCKYSIZE=16",
        "-co INTERLEAVE=BAND -co COMPRESS=LZW -co PREDICTOR=2 -co TILED=YES -co BLOCKXSIZE=16 -co"
            + " BLOCKYSIZE=16"
      })
  void eachBandIsReadByWindowAndByPlace(String options) {
    ascii(folder);
    Gdal.run(
        folder,
        "gdal_translate -ot Float32 -b 1 -b 1 -b 1 -scale_2 0 1 0 2 -scale_3 0 1 0 3 "
            + options
            + " in.asc out.tif");
    RasterFile raster = Read.raster(folder.resolve("out.tif"), "");
    double[][] places = {{506_950, 5_500_050}, {500_050, 5_504_950}, {504_050, 5_502_950}, {0, 0}};

    assertThat(raster.band(3).read(WINDOW, 3500).cell(504_050, 5_502_950))
        .isEqualTo(3 * value(40, 20));
    assertThat(raster.at(new int[] {3, 2}, places)[1])
        .containsExactly(2 * value(69, 49), Double.NaN, 2 * value(40, 20), Double.NaN);
  }

  @Test
  void aSystemOfItsOwnAndAScaleAreReadAsGdalReadsThem() {
    ascii(folder);
    Gdal.run(
        folder,
        "gdal_translate -a_scale 0.5 -a_offset 10 in.asc out.tif -a_srs",
        "+proj=aea +lat_0=2 +lon_0=9 +lat_1=40 +lat_2=55 +x_0=400000 +y_0=300000 +datum=WGS84");
    RasterFile raster = Read.raster(folder.resolve("out.tif"), "");

    double[] degrees =
        Reprojection.between(raster.crs().orElseThrow(), Crs.WGS84).apply(504_001, 5_502_001);
    double stored =
        Double.parseDouble(
            Gdal.run(
                folder,
                "gdallocationinfo -valonly -wgs84 out.tif " + degrees[0] + " " + degrees[1]));
    assertThat(raster.read(WINDOW, 10_000).cell(504_001, 5_502_001)).isEqualTo(stored / 2 + 10);
  }

  @Test
  void aRasterFarLargerThanTheHeapIsReadByItsWindow() {
    Gdal.run(
        folder,
        "gdal_create -outsize 100000 100000 -ot Float64 -co TILED=YES -co BLOCKXSIZE=1024 -co"
            + " BLOCKYSIZE=1024 -co SPARSE_OK=TRUE -co BIGTIFF=YES -a_ullr 0 1e5 1e5 0 big.tif");
    RasterFile raster = Read.raster(folder.resolve("big.tif"), "");

    assertThat(raster.read(raster.frame().extent(), 10_000).values())
        .hasSize(10_000)
        .containsOnly(0);
  }

  @Test
  void cellsWithDataAreTargetsAndARegion() {
    Path file = ascii(folder);
    Table table = Read.table(file);
    assertThat(table.rowCount()).isEqualTo(COLUMNS * ROWS - 32 * 16);
    assertThat(Places.of(table).points()[0]).containsExactly(503_250, 5_504_950);
    assertThat(Read.layer(file).polygons().get(0).geometry().getArea())
        .isEqualTo(1e4 * table.rowCount());
  }

  @Test
  void aTableOnARegularGridIsARaster() {
    Path file =
        Gdal.write(
            folder,
            "grid.csv",
            "x,y,height\n0,0,1\n0.3333,0,2\n1,0,4\n0,2,5\n0.3333,2,6\n0.6667,2,7\n");
    CellGrid grid = Read.raster(file, "elev").read(new Envelope(), 1);
    assertThat(grid.values()).containsExactly(5, 6, 7, Double.NaN, 1, 2, Double.NaN, 4);
    assertThat(grid.interpolated(1 / 6.0, 0.5)).isCloseTo(2.5, within(1e-9));
    Gdal.write(folder, "grid.csv", "x,y,height\n0,0,1\n0.3,0.7,2\n1,0.2,4\n");
    assertThatThrownBy(() -> Read.raster(file, "elev"))
        .hasMessageContaining("not on a regular grid");
  }

  @Test
  void anotherCompressionIsRefusedByName() {
    ascii(folder);
    Gdal.run(folder, "gdal_translate -co COMPRESS=ZSTD in.asc out.tif");
    assertThatThrownBy(() -> Read.table(folder.resolve("out.tif")))
        .hasMessageContainingAll("ZSTD", "DEFLATE");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"EPSG:4326", "EPSG:28992", "+proj=laea +lat_0=45 +lon_0=7.25 +datum=WGS84"})
  void aWrittenGridOpensInGdal(String system) throws IOException {
    Crs crs =
        Crs.named(
            system.startsWith("+") ? Gdal.run(folder, "gdalsrsinfo -o wkt_esri", system) : system);
    try (OutputStream out = Files.newOutputStream(folder.resolve("out.tif"))) {
      GeoTiffWriter.write(
          new CellGrid(
              new CellFrame(10, 52, 1, 0.5, 3, 2), new double[] {1, 2, Double.NaN, 4, 5.5, 6}),
          Optional.of(crs),
          out);
    }
    assertThat(Gdal.run(folder, "gdalinfo -stats out.tif"))
        .contains(
            system.startsWith("+") ? "origin\",7.25" : system.replace(":", "\","),
            "NoData Value=nan",
            "Mean=3.700");
    assertThat(Gdal.run(folder, "gdallocationinfo -valonly -geoloc out.tif 11.01 51.49"))
        .isEqualTo("5.5");
  }
}
