package stakeout.geodata.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;
import stakeout.geodata.ShapeKind;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.crs.Reprojection;
import stakeout.geodata.internal.shared.table.Places;
import stakeout.geodata.internal.shared.table.TableOptions;
import stakeout.geodata.internal.shared.vector.Waypoint;

class VectorFormatsTest {
  private static final String AREA =
      "MULTIPOLYGON (((10 50, 11 50, 11 51, 10 51, 10 50), (10.2 50.2, 10.2 50.8, 10.8 50.8, 10.8"
          + " 50.2, 10.2 50.2)), ((10.4 50.4, 10.6 50.4, 10.6 50.6, 10.4 50.4)))";
  private static final String WELLS =
      """
      {"type": "FeatureCollection", "features": [
      {"type": "Feature", "properties": {"name": "Köln", "level": 17.125}, "geometry": {"type": "Point", "coordinates": [10.5, 50.25, 7]}},
      {"type": "Feature", "properties": {"name": "B", "level": null}, "geometry": {"type": "Point", "coordinates": [10.75, 50.5, 8]}}]}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "out.shp, -t_srs EPSG:25832",
    "out.shp.zip, -lco ENCODING=UTF-8",
    "out.gpkg, -t_srs EPSG:3035 -dim XYZM",
    "out.kml, -f KML",
    "out.kmz, -f LIBKML",
    "out.gpx, -dsco GPX_USE_EXTENSIONS=YES",
    "out.csv, -lco GEOMETRY=AS_WKT -lco CREATE_CSVT=YES"
  })
  void pointsOfEveryFormatAreATable(String name, String options) {
    Gdal.write(folder, "in.geojson", WELLS);
    Gdal.run(folder, "ogr2ogr " + options + " " + name + " in.geojson");
    Places places = Places.of(Read.table(folder.resolve(name)));
    double[] last = places.points()[1];
    assertThat(Reprojection.between(places.crs().orElseThrow(), Crs.WGS84).apply(last[0], last[1]))
        .containsExactly(new double[] {10.75, 50.5}, within(1e-7));
    assertThat(places.table().column("level").numbers()).containsExactly(17.125, Double.NaN);
    assertThat(places.table().column("name").text(0)).isEqualTo("Köln");
  }

  @ParameterizedTest
  @CsvSource({
    "out.shp, -dim XYZ",
    "out.gpkg, -dim XYM",
    "out.kml, -f KML",
    "out.csv, -lco GEOMETRY=AS_WKT"
  })
  void polygonsKeepTheirHolesAndIslands(String name, String options) throws ParseException {
    Gdal.write(folder, "in.csv", "WKT,name\n\"" + AREA + "\",a\n");
    Gdal.run(folder, "ogr2ogr -a_srs EPSG:4326 -select name " + options + " " + name + " in.csv");
    assertThat(Read.layer(folder.resolve(name)).features().get(0).geometry().norm().toText())
        .isEqualTo(new WKTReader().read(AREA).norm().toText());
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.shp", "out.gpx"})
  void linesKeepTheirPartsAndDirection(String name) {
    Gdal.write(
        folder, "in.csv", "WKT,name\n\"MULTILINESTRING ((3 4, 1 2), (5 6, 7 8, 9 9))\",road\n");
    Gdal.run(
        folder, "ogr2ogr -a_srs EPSG:4326 -select name -nlt MULTILINESTRING " + name + " in.csv");
    assertThat(Read.layer(folder.resolve(name)).lines())
        .extracting(line -> line.text("name").orElseThrow() + " " + line.geometry())
        .containsExactly("road LINESTRING (3 4, 1 2)", "road LINESTRING (5 6, 7 8, 9 9)");
  }

  @Test
  void aLayerIsChosenByItsKindOrItsName() {
    Gdal.write(folder, "wells.geojson", WELLS);
    Gdal.write(
        folder, "area.csv", "WKT,name\n\"CURVEPOLYGON (CIRCULARSTRING (0 0, 2 0, 0 0))\",a\n");
    Gdal.run(folder, "ogr2ogr all.gpkg wells.geojson");
    Gdal.run(folder, "ogr2ogr -update -nlt CURVEPOLYGON all.gpkg area.csv");
    Path file = folder.resolve("all.gpkg");
    assertThat(Read.table(file).rowCount()).isEqualTo(2);
    assertThatThrownBy(() -> Read.layer(file, ShapeKind.POLYGONS, TableOptions.DEFAULT))
        .hasMessageContainingAll("'area'", "curved");
    assertThatThrownBy(() -> Read.layer(file)).hasMessageContainingAll("wells", "area", "--layer");
    assertThat(
            Read.layer(file, ShapeKind.ANY, TableOptions.DEFAULT.with("layer", "Wells"))
                .geometries())
        .hasSize(2)
        .allMatch(shape -> shape.getGeometryType().equals("Point") && !shape.isEmpty());
  }

  @Test
  void waypointsOpenInGdalWithTheirTextIntact() throws IOException {
    List<Waypoint> points = List.of(new Waypoint("<b>x</b> & é", 190.5, -0.00001, "first"));
    StringWriter gpx = new StringWriter();
    StringWriter kml = new StringWriter();
    Waypoint.writeGpx(points, List.of(), gpx);
    Waypoint.writeKml("sites", points, kml);
    Gdal.write(folder, "a.gpx", gpx.toString());
    Gdal.write(folder, "a.kml", kml.toString());
    for (String name : List.of("a.gpx", "a.kml")) {
      assertThat(Gdal.run(folder, "ogrinfo -al -q " + name))
          .contains("<b>x</b> & é", "POINT (-169.5 -0.00001)", "first");
    }
  }
}
