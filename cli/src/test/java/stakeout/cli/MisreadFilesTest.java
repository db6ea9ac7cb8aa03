package stakeout.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stakeout.geodata.GeoFile;
import stakeout.geodata.internal.shared.table.Places;
import stakeout.geodata.internal.shared.table.Table;

/** Files that are easily misread, each with the typical error that the right reading gives. */
class MisreadFilesTest extends InFolder {
  private static final Path FAULTS = Path.of("src/test/resources/misread").toAbsolutePath();
  private static final String MODEL =
      "model: {kernel: {type: exponential, range: 30}, nugget: 0.1}";

  @ParameterizedTest
  @CsvSource({
    "clean.csv --value level, 0.898",
    "long-parameters.csv --value value --where parameter=Nitrate, 0.587",
    "utm-points.geojson --value level --region mercator-area.geojson, 1.00",
    "degrees-near-greenwich.csv --value level, 0.894"
  })
  void theTypicalErrorIsThatOfTheRightReading(String words, double expected) {
    assertThat(plan(words + " --model simple --json").parsed().get("typicalError").asDouble())
        .isCloseTo(expected, withinPercentage(0.5));
  }

  @Test
  void whatCannotBeRightIsRefused() {
    plan("long-parameters.csv --value value")
        .assertRefused("'parameter'", "Nitrate", "pH", "--where");
    plan("long-parameters.csv --value value --where paramter=pH")
        .assertRefused("Did you mean 'parameter'");
    plan("swapped-all.csv --value level --region area.geojson")
        .assertRefused("no station is in the region", "all would be with the axes swapped");
  }

  @Test
  void aStrayStationLeavesTheRegionAndTheDataUnlessItIsKept() {
    Path study = study("domain: {hull: data}", data("null-island.csv", "level"), MODEL);
    JsonNode dropped = Cli.json("compare", study);
    assertThat(dropped.at("/findings/0/station").asText()).isEqualTo("W12");
    assertThat(dropped.at("/findings/0/line").asInt()).isEqualTo(13);
    assertThat(dropped.at("/warnings/0").asText())
        .contains("W12", "line 13", "5650 km", "--stray keep");
    assertThat(imspe(dropped))
        .isCloseTo(imspe(Cli.json("compare", study, "--where", "station!=W12")), within(1e-12));
    assertThat(imspe(Cli.json("compare", study, "--stray", "keep")))
        .isGreaterThan(2 * imspe(dropped));
  }

  @Test
  void aGrossValueIsNamedAndKeptAndAFarRegionIsNamed() {
    JsonNode result =
        Cli.json(
            "predict",
            study(
                "domain: {points: [[10.5, 50.3]]}",
                data("outlier.csv", "level"),
                MODEL.replace("30", "0.001")));
    assertThat(result.at("/findings/0/message").asText())
        .contains("W12", "line 13", "2183", "about 19.7");
    assertThat(result.at("/predictions/0/mean").asDouble()).isGreaterThan(90);
    assertThat(
            Cli.json(
                    "compare",
                    study(polygon("korea-2000.geojson"), data("clean.csv", "level"), MODEL))
                .at("/findings/0/kind")
                .asText())
        .isEqualTo("region");
  }

  @Test
  void aFlaggedNonDetectIsAsOneThatIsWrittenOut() {
    List<Double> means =
        Stream.of("nondetect.csv", "nondetect-flag.csv")
            .map(
                name ->
                    Cli.json(
                            "predict",
                            study(data(name, "arsenic"), MODEL, "targets: [{at: [10.63, 50.58]}]"),
                            "--censored",
                            "half")
                        .at("/predictions/0/mean")
                        .asDouble())
            .toList();
    assertThat(means.get(1)).isEqualTo(means.get(0)).isLessThan(1.4);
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
                Cli.json(
                    "compare",
                    study(
                        polygon("korea-2000.geojson"),
                        "model: {kernel: {type: exponential, range: 300}}",
                        "designs: {a: {coverage: 4}}"))))
        .isCloseTo(0.0946, within(1e-4));
    String rest =
        "model: {kernel: {type: exponential, range: 9000}}\ndesigns: {a: {points: [[0, 0]]}}";
    double drawn = imspe(Cli.json("compare", study(polygon("wide-box.geojson"), rest)));
    assertThat(drawn)
        .isCloseTo(
            imspe(
                Cli.json(
                    "compare",
                    study("domain: {box: [[-170, 170], [-60, 60]], coordinates: lonlat}", rest))),
            withinPercentage(0.5));
  }

  @Test
  void aTableTakesItsSystemFromTheUserAndGetsDegreesBesideItsResults() {
    file("wells.csv", "name,x,y,level", "A,500000,5540000,1", "B,510000,5550000,2");
    file("roads.csv", "WKT", "\"LINESTRING (9.1 50.1, 9.2 50.1)\"", "\"LINESTRING (99 0, 100 0)\"");
    Path study =
        study(
            "domain: {polygon: " + FAULTS.resolve("mercator-area.geojson") + "}",
            "data: {file: wells.csv, value: level}",
            "model: {kernel: {type: exponential, range: 9000}}",
            "optimize: {add: 1, candidates: {file: roads.csv}}");
    JsonNode result = Cli.json("optimize", study, "--crs", "EPSG:32632");
    assertThat(result.at("/sites/0").toString()).matches("\\[500000(\\.0)?,5540000(\\.0)?]");
    assertThat(result.at("/stations/0/lon").asDouble()).isCloseTo(9, within(1e-9));
    assertThat(result.at("/stations/2/lat").asDouble()).isCloseTo(50.1, within(1e-6));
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
    assertThat(Cli.run("compare", study).err())
        .contains("height.asc has no data for 2% of the region, which was left out");
    file("height.asc", grid.formatted(50.13));
    Cli.run("compare", study).assertRefused("20% of the region", "at most 10%");
  }

  private static Cli plan(String words) {
    return Cli.run(
        Stream.of(("plan " + words).split(" "))
            .map(word -> word.contains(".") ? FAULTS.resolve(word) : word)
            .toArray());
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
