package stakeout.geodata;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import stakeout.core.InputException;
import stakeout.geodata.internal.shared.table.Table;

class GeoFileTest {
  @TempDir Path folder;

  private GeoFile file(String name, String... lines) throws IOException {
    return GeoFile.of(Files.write(folder.resolve(name), List.of(lines)));
  }

  @Test
  void aTableIsReadWithItsOptions() throws IOException {
    GeoFile wells = file("wells.csv", "id;kind;level (m)", "007;=a;1,5", "008;a;2,5", "009;=a;NA");
    GeoTable table = wells.with("where", "kind===a").with("crs", "EPSG:28992").table();
    assertThat(table.columnNames()).containsExactly("id", "kind", "level");
    assertThat(table.texts("ID")).containsExactly("007", "009");
    assertThat(table.numbers("level")).containsExactly(1.5, Double.NaN);
    assertThat(table.warnings()).anyMatch(warning -> warning.contains("level"));
    assertThat(table.coordinateSystem()).contains("urn:ogc:def:crs:EPSG::28992");
    assertThat(wells.with(((Table) table).options().entries()).table().texts("id"))
        .containsExactly("007", "009");
    assertThat(wells.shapes(ShapeKind.ANY)).isEmpty();
    assertThatThrownBy(() -> wells.with("seperator", ";"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("separator");
  }

  @Test
  void shapesComeWithTheirProperties() throws IOException {
    GeoLayer layer =
        file("fields.csv", "name,wkt", "north,\"POLYGON ((0 0, 2 0, 2 3, 0 0))\"")
            .shapes(ShapeKind.POLYGONS)
            .orElseThrow();
    assertThat(layer.geometries()).extracting(Geometry::getArea).containsExactly(3.0);
    assertThat(layer.texts("name")).containsExactly("north");
    assertThat(layer.coordinateSystem()).isEmpty();
  }

  @Test
  void aRasterGivesItsCellsAndItsCompanions() throws IOException {
    GeoFile height =
        file(
            "height.asc",
            "ncols 2",
            "nrows 1",
            "xllcorner 0",
            "yllcorner 0",
            "cellsize 10",
            "NODATA_value -1",
            "-1 7");
    file("height.prj", "EPSG:32632");
    GeoRaster raster = height.raster("");
    assertThat(raster.cells(new Envelope(0, 20, 0, 10), 100))
        .isDeepEqualTo(new double[][] {{15, 5, 7}});
    assertThat(raster.coordinateSystem()).contains("urn:ogc:def:crs:EPSG::32632");
    assertThat(height.companions()).containsExactly(folder.resolve("height.prj"));
  }
}
