package stakeout.geodata.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.crs.Reprojection;

class CrsTest {
  @TempDir Path folder;

  /** GDAL may choose another of a datum's shifts, so old datums get some metres. */
  @ParameterizedTest
  @CsvSource({
    "EPSG:32632, 10.6, 50.6, 0.001",
    "EPSG:28992, 5.7, 50.97, 0.1",
    "EPSG:27700, -1.5, 53.2, 0.01",
    "EPSG:2263, -73.9, 40.7, 0.01",
    "EPSG:3857, 10.6, 60.6, 0.001",
    "EPSG:3035, -3, 40, 0.01",
    "EPSG:2056, 8.5, 47.4, 0.01",
    "EPSG:3413, 100, 75, 0.01",
    "EPSG:3031, -60, -70, 0.01",
    "EPSG:27572, 3, 47, 0.01",
    "EPSG:29872, 115.5, 5.5, 100",
    "EPSG:3078, -85, 44, 0.01",
    "EPSG:5880, -45, -10, 0.01",
    "EPSG:6933, 100, 45, 0.01",
    "ESRI:102003, -105, 39, 0.01",
    "ESRI:54009, 30, 40, 0.01",
    "+proj=eqdc +lat_0=39 +lon_0=-96 +lat_1=33 +lat_2=45 +datum=WGS84, -120, 47, 0.01"
  })
  void aCodeAndItsPrjProjectAsGdalDoes(String system, double lon, double lat, double tolerance) {
    Gdal.write(folder, "stdin", lon + " " + lat + "\n");
    double[] expected =
        Gdal.numbers(Gdal.run(folder, "gdaltransform -output_xy -s_srs EPSG:4326 -t_srs", system));
    for (String text : List.of(system, Gdal.run(folder, "gdalsrsinfo -o wkt_esri", system))) {
      Crs crs = Crs.stated(text);
      double[] place = Reprojection.between(Crs.WGS84, crs).apply(lon, lat);
      assertThat(place).as(text).containsExactly(expected, within(tolerance));
      assertThat(Reprojection.between(crs, Crs.WGS84).apply(place[0], place[1]))
          .containsExactly(new double[] {lon, lat}, within(1e-7));
      assertThat(crs.code()).isEqualTo(Crs.named(system).code());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"wkt1", "wkt2"})
  void aSystemWithoutACodeIsTranslatedWithItsFeet(String dialect) {
    String system =
        "+proj=lcc +lat_0=38 +lon_0=-105 +lat_1=38.5 +lat_2=39.9 +x_0=900000 +y_0=300000"
            + " +datum=NAD83 +units=us-ft";
    Gdal.write(folder, "stdin", "-104 39\n");
    Crs crs = Crs.stated(Gdal.run(folder, "gdalsrsinfo -o " + dialect, system));
    assertThat(crs.unit()).contains("ft");
    assertThat(Reprojection.between(Crs.WGS84, crs).apply(-104, 39))
        .containsExactly(
            Gdal.numbers(
                Gdal.run(folder, "gdaltransform -output_xy -s_srs EPSG:4326 -t_srs", system)),
            within(0.01));
  }

  @Test
  void theTablesSayWhichCodesAreGeographic() {
    assertThat(
            List.of(
                "urn:ogc:def:crs:EPSG::4737",
                "urn:ogc:def:crs:OGC:1.3:CRS84",
                "http://www.opengis.net/def/crs/EPSG/0/4258",
                "urn:ogc:def:crs:EPSG:6.6:4269",
                "7844",
                "EPSG:4937"))
        .allMatch(name -> Crs.named(name).isGeographic());
    assertThat(List.of("EPSG:4087", "EPSG:4647", "EPSG:4026", "local grid"))
        .noneMatch(name -> Crs.named(name).isGeographic());
  }

  @Test
  void whatCannotBeTransformedIsRefusedByNameAndOldDatumsGetAWarning() {
    assertThatThrownBy(() -> Reprojection.between(Crs.of(27200), Crs.WGS84))
        .hasMessageContainingAll("EPSG:27200", "nzmg");
    assertThat(Reprojection.between(Crs.of(27200), Crs.of(27200)).apply(1, 2))
        .containsExactly(1, 2);
    assertThatThrownBy(() -> Crs.stated("EPSG:99999"))
        .hasMessageContainingAll("--crs", "no such code");
    assertThat(Reprojection.between(Crs.of(26713), Crs.WGS84).warnings())
        .singleElement()
        .asString()
        .contains("NAD27", "old datum");
    assertThat(Reprojection.between(Crs.of(26713), Crs.of(4267)).warnings()).isEmpty();
    assertThat(Reprojection.between(Crs.of(28992), Crs.WGS84).warnings()).isEmpty();
    assertThat(Reprojection.scale(Crs.of(3857), 0, 8399737.9)).isCloseTo(2, within(0.005));
  }
}
