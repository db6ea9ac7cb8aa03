package stakeout.study.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stakeout.geodata.GeoFile;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Places;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.study.internal.Finding;

class ChecksOfDataTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "colorado/colorado_1990_07.csv, tmax_c elev_m", "meuse/meuse.csv, zinc cadmium copper lead",
        "snake-river/wells_all.csv, water_level_m",
    "snake-river/wells_state.csv, water_level_m", "grounds/rainfall.csv, rain_mm elev_m",
        "grounds/relief.csv, elev_m",
    "grounds/ozone_1987.csv, ozone_ppb", "grounds/colorado_monthly.csv, tmax_c ppt",
        "satellite/seen.csv, temp_c"
  })
  void realGroundRaisesNothing(String name, String columns) {
    Path file = Path.of("../../shared/data", name);
    assumeTrue(Files.exists(file), "../shared is not there");
    Table table = (Table) GeoFile.of(file).table();
    for (String column : columns.split(" ")) {
      assertThat(findings(table, column)).isEmpty();
    }
  }

  @Test
  void skewedValuesAndClusteredPlacesRaiseNothing() throws IOException {
    Random random = new Random(1);
    int raised = 0;
    for (int survey = 0; survey < 100; survey++) {
      raised +=
          findings(
                  table(
                      "x,y,v",
                      40,
                      i ->
                          random.nextGaussian()
                              + ","
                              + random.nextGaussian()
                              + ","
                              + Math.exp(1.5 * random.nextGaussian())),
                  "v")
              .size();
    }
    assertThat(raised).isLessThanOrEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({
    "'0,0,20', STRAY, zeros",
    "'-10.5,50.3,20', STRAY, sign",
    "'50.3,10.5,20', STRAY, swapped",
    "'10.5,56.3,20', STRAY, km",
    "'10.5,50.3,203', GROSS, about 2",
    "'10.5,50.3,2.03', GROSS, about 2",
    "'10.5,50.3,-20.3', GROSS, about 2"
  })
  void aSlipIsNamedWithItsStationAndLine(String row, Finding.Kind kind, String words)
      throws IOException {
    Random random = new Random(2);
    Table table =
        table(
            "station,lon,lat,v",
            30,
            i ->
                "S"
                    + i
                    + ","
                    + (i == 7
                        ? row
                        : (10 + random.nextDouble())
                            + ","
                            + (50 + random.nextDouble())
                            + ","
                            + (21 + random.nextGaussian())));
    assertThat(findings(table, "v"))
        .singleElement()
        .satisfies(
            finding -> {
              assertThat(List.of(finding.kind(), finding.station(), finding.line()))
                  .isEqualTo(List.of(kind, "S7", 9));
              assertThat(finding.message()).contains(words);
            });
  }

  @Test
  void aContinentKeepsItsIslandsButNotItsZeros() throws IOException {
    Random random = new Random(3);
    Table table =
        table(
            "lon,lat,v",
            100,
            i ->
                (i == 0
                        ? "-157.8,21.3"
                        : i < 3
                            ? "0,0"
                            : (-123 + 50 * random.nextDouble())
                                + ","
                                + (28 + 20 * random.nextDouble()))
                    + ",1");
    assertThat(StrayPlaces.find(Places.of(table)))
        .singleElement()
        .satisfies(stray -> assertThat(stray.rows()).containsExactly(1, 2));
  }

  @Test
  void unitsAreRefusedWhenTheyDifferButAquifersAreNot() throws IOException {
    assertThatThrownBy(
            () ->
                findings(
                    table("x,y,v,unit", 12, i -> i + ",1,3," + (i < 9 ? "mg/L" : "µg/L")), "v"))
        .hasMessageContainingAll("several units", "--where unit=mg/L");
    assertThat(findings(table("x,y,v,unit", 12, i -> i + ",1,3," + (i < 9 ? "ug/l" : "µg/L")), "v"))
        .isEmpty();
    assertThat(
            findings(table("x,y,v,unit", 12, i -> i + ",1,3," + (i < 9 ? "Chalk" : "Gravel")), "v"))
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"treatment, limed, control", "depth, 0.5, 2", "POC, 1, 3"})
  void aColumnThatSetsRepeatsApartIsNamed(String column, String first, String second)
      throws IOException {
    Table table =
        table(
            "x,y,other,v," + column,
            16,
            i -> i / 2 + ",1," + i * 1.1 + "," + i % 5 + "," + (i % 2 == 0 ? first : second));
    assertThat(findings(table, "v"))
        .singleElement()
        .satisfies(
            finding -> assertThat(finding.message()).contains("--where " + column + "=" + first));
  }

  private static List<Finding> findings(Table table, String name) {
    Places places = Places.of(table);
    Column value = places.table().measurements(name);
    return Stream.of(
            StrayPlaces.find(places).stream().map(StrayPlaces.StrayStation::finding).toList(),
            MixedRows.check(places.table(), value, places.points()),
            GrossValues.find(
                places.table(), value, value.numbers(), places.points(), places.lonLat(), false))
        .flatMap(List::stream)
        .toList();
  }

  private Table table(String header, int rows, IntFunction<String> row) throws IOException {
    return (Table)
        GeoFile.of(
                Files.write(
                    folder.resolve("data.csv"),
                    Stream.concat(Stream.of(header), IntStream.range(0, rows).mapToObj(row))
                        .toList()))
            .table();
  }
}
