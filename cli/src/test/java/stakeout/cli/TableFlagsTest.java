package stakeout.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stakeout.fixtures.InFolder;
import stakeout.fixtures.TestFiles;

/** The flags that say how every table of a run is read. */
class TableFlagsTest extends InFolder {
  private static final Path FAULTS = TestFiles.RESOURCES.resolve("misread");
  private static final String MODEL =
      "model: {kernel: {type: exponential, range: 30}, nugget: 0.1}";

  @Test
  void whereChoosesTheRowsOfAPlanOrNamesTheNearestColumn() {
    Path table = FAULTS.resolve("long-parameters.csv");
    assertThat(
            Cli.json("plan", table, "--value", "value", "--where", "parameter=Nitrate")
                .get("rows")
                .asInt())
        .isEqualTo(
            (int) TestFiles.read(table).lines().filter(row -> row.contains("Nitrate")).count());
    Cli.run("plan", table, "--value", "value", "--where", "paramter=pH")
        .assertRefused("Did you mean 'parameter'");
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

  private static String data(String name, String value) {
    return "data: {file: " + FAULTS.resolve(name) + ", value: " + value + "}";
  }

  private static double imspe(JsonNode compared) {
    return compared.at("/designs/0/imspe").asDouble();
  }
}
