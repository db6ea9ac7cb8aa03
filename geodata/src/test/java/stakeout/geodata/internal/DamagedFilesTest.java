package stakeout.geodata.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.lifecycle.AfterContainer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stakeout.core.InputException;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.raster.CellFrame;
import stakeout.geodata.internal.shared.raster.CellGrid;
import stakeout.geodata.internal.shared.raster.GeoTiffWriter;
import stakeout.geodata.internal.shared.text.Limits;
import stakeout.geodata.internal.shared.vector.VectorLayer;
import stakeout.geodata.internal.vector.Shapefile;

class DamagedFilesTest {
  private static final List<String> FILES =
      List.of(
          "a.shp",
          "a.dbf",
          "a.prj",
          "a.shp.zip",
          "a.gpkg",
          "a.kml",
          "a.gpx",
          "in.csv",
          "in.asc",
          "a.tif",
          "b.tif");
  private static Path samples;

  @TempDir Path folder;

  private static Path samples() throws IOException {
    if (samples == null) {
      Path made = Files.createTempDirectory("samples");
      Gdal.write(
          made,
          "in.csv",
          "WKT,name\n"
              + "\"POLYGON ((10 50, 11 50, 11 51, 10 50), (10.6 50.2, 10.8 50.2, 10.8 50.4, 10.6"
              + " 50.2))\",a\n");
      for (String name : List.of("a.shp", "a.shp.zip", "a.gpkg", "a.kml")) {
        Gdal.run(
            made, "ogr2ogr -s_srs EPSG:4326 -t_srs EPSG:28992 -select name " + name + " in.csv");
      }
      Gdal.write(
          made,
          "a.gpx",
          "<gpx><wpt lat='1' lon='2'><name>a</name></wpt><trk><trkseg><trkpt lat='1'"
              + " lon='2'/><trkpt lat='2' lon='2'/></trkseg></trk></gpx>");
      Gdal.write(
          made, "in.asc", "ncols 3\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2 3\n4 5 6\n");
      Gdal.run(made, "gdal_translate -a_srs EPSG:32632 -co COMPRESS=LZW in.asc a.tif");
      Gdal.run(
          made,
          "gdal_translate -co BIGTIFF=YES -co COMPRESS=DEFLATE -co TILED=YES -co BLOCKXSIZE=16 -co"
              + " BLOCKYSIZE=16 in.asc b.tif");
      samples = made;
    }
    return samples;
  }

  @AfterContainer
  static void removeSamples() throws IOException {
    if (samples != null) {
      try (Stream<Path> files = Files.walk(samples)) {
        files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
      }
    }
  }

  @Property(tries = 600, seed = "13")
  void aCutOrAlteredFileGivesAResultOrAMessage(
      @ForAll @IntRange(max = 10) int which, @ForAll long seed) throws IOException {
    Path file = samples().resolve(FILES.get(which));
    byte[] whole = Files.readAllBytes(file);
    Random random = new Random(seed);
    byte[] bytes =
        random.nextInt(4) == 0 ? Arrays.copyOf(whole, random.nextInt(whole.length)) : whole.clone();
    for (int k = bytes.length == whole.length ? 1 + random.nextInt(4) + whole.length / 2000 : 0;
        k > 0;
        k--) {
      bytes[random.nextInt(bytes.length)] =
          (byte) new int[] {0, 0x7F, 0xFF, '9', random.nextInt()}[random.nextInt(5)];
    }
    Files.write(file, bytes);
    try {
      assertTimeoutPreemptively(
          Duration.ofSeconds(30),
          () -> {
            try {
              VectorLayer layer = Read.layer(which < 3 ? samples.resolve("a.shp") : file);
              assertThat((layer.crs().isPresent() ? layer.in(Crs.WGS84) : layer).features())
                  .isNotEmpty();
            } catch (InputException refusal) {
              assertThat(refusal)
                  .hasMessageContaining(samples.toString())
                  .hasMessageNotContaining("Java's memory");
            }
          });
    } finally {
      Files.write(file, whole);
    }
  }

  @Test
  void anArchiveMayNotUnpackToAHugeSize() throws IOException {
    assertThatThrownBy(() -> Read.table(zip("a.csv", new byte[20 << 20])))
        .hasMessageContaining("limit of 8 MiB");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("a.gz")))) {
      out.write(new byte[20 << 20]);
    }
    assertThatThrownBy(() -> Read.table(folder.resolve("a.gz")))
        .hasMessageContaining("limit of 8 MiB");
  }

  @ParameterizedTest
  @ValueSource(strings = {"../a.csv", "/a.csv", "b/../../a.csv", "..\\a.csv", "C:a.csv"})
  void anArchiveMayNotNamePathsOutsideItself(String name) throws IOException {
    byte[] table = "x,y\n1,2\n".getBytes(StandardCharsets.UTF_8);
    assertThatThrownBy(() -> Read.table(zip(name, table))).hasMessageContaining("outside itself");
    assertThat(Read.table(zip("b/a..csv", table)).column("y").numbers()).containsExactly(2);
  }

  @Test
  void xmlMayNotDeclareEntitiesOrNestDeeply() {
    Path other = Gdal.write(folder, "other.txt", "private");
    String body =
        "<kml><Placemark><name>&e;</name><Point><coordinates>1,2</coordinates></Point></Placemark></kml>";
    for (String entity : List.of("\"text\"", "SYSTEM \"" + other.toUri() + "\"")) {
      Path file =
          Gdal.write(
              folder,
              "a.kml",
              "<?xml version=\"1.0\"?><!DOCTYPE kml [<!ENTITY e " + entity + ">]>" + body);
      assertThatThrownBy(() -> Read.table(file)).hasMessageContaining("entities");
    }
    assertThatThrownBy(
            () -> Read.table(Gdal.write(folder, "b.kml", "<kml>" + "<Folder>".repeat(100))))
        .hasMessageContaining("64 levels");
  }

  @Test
  void aWorkbookExpandsNoEntity() throws IOException {
    Path book = Files.copy(Path.of("src/test/resources/iso-dates.xlsx"), folder.resolve("a.xlsx"));
    try (FileSystem parts = FileSystems.newFileSystem(book)) {
      Path sheet = parts.getPath("xl/worksheets/sheet1.xml");
      String entity =
          "<!DOCTYPE worksheet [<!ENTITY e SYSTEM \""
              + Gdal.write(folder, "other.txt", "private").toUri()
              + "\">]>";
      Files.writeString(sheet, entity + Files.readString(sheet).replace(">S0<", ">&e;<"));
    }
    assertThatThrownBy(() -> Read.table(book))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("damaged");
  }

  @Test
  void aTileThatUnpacksShortIsNotFilledWithZeros() throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    GeoTiffWriter.write(
        new CellGrid(new CellFrame(0, 0, 1, 1, 3, 2), new double[6]), Optional.empty(), out);
    ByteBuffer tiff = ByteBuffer.wrap(out.toByteArray());
    int entry = tiff.getInt(4) + 2;
    int tileWidth = 322;
    while (tiff.getShort(entry) != tileWidth) {
      entry += 12;
    }
    tiff.putInt(entry + 8, 65_536);
    assertThatThrownBy(() -> Read.table(Files.write(folder.resolve("a.tif"), tiff.array())))
        .hasMessageContaining("damaged");
  }

  @Test
  void sizesPastTheLimitsAreRefusedAtOnce() throws IOException {
    String header = "ncols %s\nnrows 2000000\nxllcorner 0\nyllcorner 0\ncellsize 1\n1 2\n";
    assertThatThrownBy(() -> Read.table(Gdal.write(folder, "a.asc", header.formatted(2_000_001))))
        .hasMessageContaining("2,000,000 cells");
    assertThatThrownBy(() -> Read.table(Gdal.write(folder, "a.asc", header.formatted(2_000_000))))
        .hasMessageContaining("has 2 values");
    Gdal.run(
        folder,
        "gdal_create -outsize 9000 9000 -ot Float32 -co TILED=YES -co BLOCKXSIZE=9008 -co"
            + " BLOCKYSIZE=9008 -co SPARSE_OK=TRUE -a_ullr 0 1 1 0 a.tif");
    assertThatThrownBy(() -> Read.table(folder.resolve("a.tif")))
        .hasMessageContaining("256 MiB in a tile");
    try (RandomAccessFile huge = new RandomAccessFile(folder.resolve("a.shp").toFile(), "rw")) {
      huge.writeBytes(Shapefile.MAGIC);
      huge.setLength(Limits.FILE_BYTES + 1);
    }
    assertThatThrownBy(() -> Read.table(folder.resolve("a.shp"))).hasMessageContaining("512 MiB");
    try (ZipOutputStream out =
        new ZipOutputStream(
            new java.io.BufferedOutputStream(Files.newOutputStream(folder.resolve("many.zip"))))) {
      for (int part = 0; part <= Limits.ARCHIVE_PARTS; part++) {
        out.putNextEntry(new ZipEntry("p" + part));
      }
    }
    assertThatThrownBy(() -> Read.table(folder.resolve("many.zip")))
        .hasMessageContaining("10,000 parts");
  }

  private Path zip(String name, byte[] content) throws IOException {
    Path file = folder.resolve("a.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(file))) {
      out.putNextEntry(new ZipEntry(name));
      out.write(content);
    }
    return file;
  }
}
