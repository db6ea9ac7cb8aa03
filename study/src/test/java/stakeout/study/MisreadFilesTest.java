package stakeout.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static stakeout.fixtures.Results.assertRefused;
import static stakeout.fixtures.Results.compare;
import static stakeout.fixtures.Results.json;
import static stakeout.fixtures.Results.plan;
import static stakeout.fixtures.Results.predict;
import static stakeout.fixtures.Results.warnings;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import stakeout.fixtures.InFolder;
import stakeout.geodata.GeoFile;
import stakeout.geodata.internal.shared.table.Places;
import stakeout.geodata.internal.shared.table.Table;

/** Files that are easily misread, each with the typical error that the right reading gives. */
class MisreadFilesTest extends InFolder {
  private static final Path FAULTS = Path.of("src/test/resources/misread").toAbsolutePath();
  private static final String MODEL =
      "model: {kernel: {type: exponential, range: 30}, nugget: 0.1}";

  @Test
  void theTypicalErrorIsThatOfTheRightReading() {
    assertTypicalError(planOf("clean.csv", "level"), 0.898);
    assertTypicalError(
        planOf("long-parameters.csv", "value").table("where", "parameter=Nitrate"), 0.587);
    assertTypicalError(
        planOf("utm-points.geojson", "level").region(FAULTS.resolve("mercator-area.geojson")),
        1.00);
    assertTypicalError(planOf("degrees-near-greenwich.csv", "level"), 0.894);
  }

  private static void assertTypicalError(Plan plan, double expected) {
    assertThat(json(plan.simpleModel()).get("typicalError").asDouble())
        .isCloseTo(expected, withinPercentage(0.5));
  }

  private static Plan planOf(String name, String value) {
    return plan(FAULTS.resolve(name), value);
  }

  @Test
  void whatCannotBeRightIsRefused() {
    assertRefused(
        planOf("long-parameters.csv", "value")::run, "'parameter'", "Nitrate", "pH", "--where");
    assertRefused(
        planOf("swapped-all.csv", "level").region(FAULTS.resolve("area.geojson"))::run,
        "no station is in the region",
        "all would be with the axes swapped");
  }

  @Test
  void aGrossValueIsNamedAndKeptAndAFarRegionIsNamed() {
    JsonNode result =
        predict(
            study(
                "domain: {points: [[10.5, 50.3]]}",
                data("outlier.csv", "level"),
                MODEL.replace("30", "0.001")));
    assertThat(result.at("/findings/0/message").asText())
        .contains("W12", "line 13", "2183", "about 19.7");
    assertThat(result.at("/predictions/0/mean").asDouble()).isGreaterThan(90);
    assertThat(
            compare(study(polygon("korea-2000.geojson"), data("clean.csv", "level"), MODEL))
                .at("/findings/0/kind")
                .asText())
        .isEqualTo("region");
  }

  @Test
  void oesteIsWest() {
    assertThat(Places.of((Table) GeoFile.of(FAULTS.resolve("oeste.csv")).table()).points()[0])
        .containsExactly(new double[] {-4.6251, 40.5832}, within(1e-4));
  }

  @Test
  void polygonsAreInDegreesByTheirCodeAndRunAsTheyAreDrawn() {
    assertThat(
            imspe(
                compare(
                    study(
                        polygon("korea-2000.geojson"),
                        "model: {kernel: {type: exponential, range: 300}}",
                        "designs: {a: {coverage: 4}}"))))
        .isCloseTo(0.0946, within(1e-4));
    String rest =
        "model: {kernel: {type: exponential, range: 9000}}\ndesigns: {a: {points: [[0, 0]]}}";
    double drawn = imspe(compare(study(polygon("wide-box.geojson"), rest)));
    assertThat(drawn)
        .isCloseTo(
            imspe(
                compare(
                    study("domain: {box: [[-170, 170], [-60, 60]], coordinates: lonlat}", rest))),
            withinPercentage(0.5));
  }

  @Test
  void sliversThatARasterLacksAreLeftOutAndMoreIsRefused() {
    Path study =
        study(
            polygon("area.geojson"),
            data("clean.csv", "level"),
            MODEL.replace("0.1}", "0.1, covariates: [{name: height, raster: height.asc}]}"));
    String grid = "ncols 2\nnrows 2\nxllcorner 9.95\nyllcorner %s\ncellsize 0.6\n1 2\n4 8";
    file("height.asc", grid.formatted(50.013));
    assertThat(warnings(compare(study)))
        .contains("height.asc has no data for 2% of the region, which was left out");
    file("height.asc", grid.formatted(50.13));
    assertRefused(() -> compare(study), "20% of the region", "at most 10%");
  }

  private static String data(String name, String value) {
    return "data: {file: " + FAULTS.resolve(name) + ", value: " + value + "}";
  }

  private static String polygon(String name) {
    return "domain: {polygon: " + FAULTS.resolve(name) + "}";
  }

  private static double imspe(JsonNode compared) {
    return compared.at("/designs/0/imspe").asDouble();
  }
}
