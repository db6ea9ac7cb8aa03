package stakeout.geodata.internal.shared.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import stakeout.geodata.internal.Read;
import stakeout.geodata.internal.shared.vector.VectorLayer;

class SharedDataTest {
  private static final Path DATA = Path.of("../../shared/data");

  @BeforeEach
  void needsTheData() {
    assumeTrue(Files.isDirectory(DATA), "../shared/data is not there");
  }

  @Test
  void filesAsPeopleSavedThem() {
    check("as-saved/usgs_nwis_sites.txt", "dec_long_va", 206, "alt_va", 157);
    check("as-saved/ZoneA.dat", "X", 85, "Por", 85);
    check("as-saved/ZoneA.dat", "X", 85, "Perm", 42);
    check("as-saved/transectos.txt", "X", 302, "Arg", 302);
    Table bay =
        check(
            "as-saved/sfbay_station_locations.csv",
            "longitude",
            43,
            "Distance_from_station_36",
            42);
    assertThat(UsualColumns.riverDistance(bay).flatMap(Column::unit)).contains("km");
  }

  @Test
  void theOtherTables() {
    Table colorado = check("colorado/colorado_1990_07.csv", "lon", 281, "tmax_c", 261);
    assertThat(UsualColumns.stationName(colorado).orElseThrow().text(0)).isEqualTo("028468");
    check("meuse/meuse.csv", "x", 155, "om", 153);
    check("meuse/meuse_first40.csv", "x", 40, "zinc", 40);
    check("meuse/meuse_lonlat.csv", "lon", 155, "zinc", 155);
    check("meuse/meuse_grid.csv", "x", 3103, "dist", 3103);
    check("middle-fork/sites.csv", "x", 45, "Summer_mn", 45);
    check("middle-fork/pred1km.csv", "x", 175, "ELEV_DEM", 175);
    check("sf-bay/sfbay_2022-01-25.csv", "lon", 36, "dist_km", 36);
    check("snake-river/wells_all.csv", "lon", 335, "water_level_m", 335);
    check("snake-river/wells_state.csv", "lon", 166, "water_level_m", 166);
    assertThat(Read.table(DATA.resolve("middle-fork/expected_site_distances.csv")).rowCount())
        .isEqualTo(574);
  }

  @Test
  void theOutlinesAndNetworks() {
    VectorLayer albers = Read.layer(DATA.resolve("middle-fork/edges_albers.geojson"));
    assertThat(albers.lines()).hasSize(163);
    assertThat(albers.canBeLonLat()).isFalse();
    VectorLayer aquifer = Read.layer(DATA.resolve("snake-river/esrp_boundary.geojson"));
    assertThat(aquifer.canBeLonLat()).isTrue();
    assertThat(aquifer.polygons().get(0).geometry().getBoundary().getNumGeometries()).isEqualTo(4);
  }

  private static Table check(String file, String x, int rows, String value, int values) {
    Places places = Places.of(Read.table(DATA.resolve(file)));
    assertThat(places.axes().get(0).name()).as(file).isEqualTo(x);
    assertThat(places.table().rowCount()).as(file).isEqualTo(rows);
    assertThat(
            Arrays.stream(places.table().column(value).numbers()).filter(Double::isFinite).count())
        .as(file)
        .isEqualTo(values);
    return places.table();
  }
}
