package stakeout.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static stakeout.fixtures.Results.loaded;
import static stakeout.fixtures.Results.plan;
import static stakeout.fixtures.Results.written;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import stakeout.fixtures.InFolder;

/** Opens with GDAL what a plan writes for GIS and for the field. */
class GisOutputTest extends InFolder {
  @BeforeEach
  void needsGdal() {
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(bin -> Files.isExecutable(Path.of(bin, "gdalinfo"))),
        "GDAL is not on the PATH");
  }

  @Test
  void eachBandIsACovariateUnderItsOwnName() throws Exception {
    Path cells =
        file(
            "cells.asc",
            "ncols 2",
            "nrows 2",
            "xllcorner 500",
            "yllcorner 500",
            "cellsize 1",
            "1 2",
            "3 4");
    String band =
        "<VRTRasterBand dataType='Float32'"
            + " band='%s'><Description>%s</Description><SimpleSource><SourceFilename>%s</SourceFilename></SimpleSource></VRTRasterBand>";
    Path layers =
        file(
            "layers.vrt",
            "<VRTDataset rasterXSize='2'"
                + " rasterYSize='2'><GeoTransform>500,1,0,502,0,-1</GeoTransform>",
            band.formatted(1, "near infrared", cells),
            band.formatted(2, "", cells),
            "</VRTDataset>");
    Path scene = folder.resolve("scene.tif");
    gdal("gdal_translate", layers.toString(), scene.toString());
    Plan plan =
        Stakeout.create().plan().region(cells).covariate(scene).covariate("may", scene).size(4);
    plan.forMean().run().write(folder.resolve("out"));

    assertThat(Files.readString(folder.resolve("out/study.yaml")))
        .contains(
            "{name: near_infrared, raster: ../scene.tif, band: 1}",
            "{name: scene_2, raster: ../scene.tif, band: 2}",
            "name: may_near_infrared",
            "name: may_2");
  }

  @Test
  void projectedMapsAndSitesLandWhereTheyBelong() throws Exception {
    JsonNode added = planOnAGrid();
    List<String> rows = Files.readAllLines(folder.resolve("map.csv"));
    List<String> keys = List.of(rows.get(0).split(","));
    String[] row =
        rows.stream()
            .skip(60)
            .map(line -> line.split(","))
            .filter(
                cells ->
                    Math.abs(Double.parseDouble(cells[keys.indexOf("probability")]) - 0.5) < 0.45)
            .findFirst()
            .orElseThrow();
    for (List<String> map :
        List.of(
            List.of("prediction", "mean"),
            List.of("error-before", "error"),
            List.of("error-after", "error_after"),
            List.of("probability", "probability"))) {
      assertThat(
              Double.parseDouble(
                  gdal(
                      "gdallocationinfo",
                      "-valonly",
                      "-geoloc",
                      map.get(0) + ".tif",
                      row[0],
                      row[1])))
          .isCloseTo(Double.parseDouble(row[keys.indexOf(map.get(1))]), within(1e-5));
    }
    assertThat(gdal("gdalinfo", "gain.tif")).contains("Size is 24, 16", "Amersfoort / RD New");
    assertThat(gdal("ogrinfo", "-so", "-al", "add.geojson")).contains("Amersfoort / RD New");
    for (String file : List.of("add.gpx", "add.kml")) {
      JsonNode points =
          new ObjectMapper()
              .readTree(
                  gdal(
                      "ogr2ogr",
                      "-f",
                      "GeoJSON",
                      "-t_srs",
                      "EPSG:28992",
                      "/vsistdout/",
                      file,
                      file.endsWith("gpx") ? "waypoints" : "Sites to add"))
              .get("features");
      assertThat(points).hasSize(2);
      for (int axis = 0; axis < 2; axis++) {
        assertThat(points.at("/1/geometry/coordinates/" + axis).asDouble())
            .isCloseTo(added.get(1).get(axis).asDouble(), within(1.0));
      }
    }
  }

  @Test
  void aRegionsMapHasNoDataOutsideIt() throws Exception {
    Path region =
        file(
            "area.geojson",
            features(
                "{\"type\": \"Polygon\", \"coordinates\": [[[5, 50], [6, 50], [5, 51], [5,"
                    + " 50]]]}"));
    written(
        plan(stations("station,lon,lat", 5, 50), "level").region(region).simpleModel().add(1).run(),
        folder);
    assertThat(
            Double.parseDouble(
                gdal("gdallocationinfo", "-valonly", "-wgs84", "prediction.tif", "5.22", "50.6")))
        .isCloseTo(5 + Math.sin(7 * 0.22) * Math.cos(5 * 0.6), within(0.4));
    assertThat(gdal("gdallocationinfo", "-valonly", "-wgs84", "prediction.tif", "5.6", "50.6"))
        .isEqualTo("nan");
  }

  @Test
  void optimizeWritesItsNewSitesForTheField() throws Exception {
    stations("station,lon,lat", 5, 50);
    file(
        "area.geojson",
        features(
            "{\"type\": \"Polygon\", \"coordinates\": [[[5, 50], [6, 50], [5, 51], [5, 50]]]}"));
    written(
        loaded(
                study(
                    "domain: {polygon: area.geojson}",
                    "model: {kernel: {type: exponential, range: 30}}",
                    "designs: {old: {file: stations.csv}}",
                    "optimize: {size: 42, keep: old}"))
            .optimize(),
        folder);
    assertThat(gdal("ogrinfo", "-so", "add.gpx", "waypoints")).contains("Feature Count: 2");
  }

  private JsonNode planOnAGrid() {
    List<String> stations = new ArrayList<>(List.of("name,x,y,level"));
    SplittableRandom random = new SplittableRandom(2);
    for (int i = 0; i < 30; i++) {
      int x = random.nextInt(2300);
      int y = random.nextInt(1500);
      stations.add(
          "W%s,%s,%s,%s"
              .formatted(i, 180_000 + x, 331_000 + y, 5 + Math.sin(x / 400.0) + y / 900.0));
    }
    List<String> targets = new ArrayList<>(List.of("x,y"));
    for (int cell = 0; cell < 24 * 16; cell++) {
      targets.add((180_000 + 100 * (cell % 24)) + "," + (331_000 + 100 * (cell / 24)));
    }
    return written(
            plan(file("wells.csv", stations.toArray(String[]::new)), "level")
                .table("crs", "EPSG:28992")
                .targets(file("grid.csv", targets.toArray(String[]::new)))
                .threshold(6)
                .simpleModel()
                .add(2)
                .run(),
            folder)
        .get("added");
  }

  private String gdal(String... command) throws Exception {
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(String.join(" ", command)).isZero();
    return output.strip();
  }
}
