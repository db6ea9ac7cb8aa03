package stakeout.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static stakeout.fixtures.Results.assertRefused;
import static stakeout.fixtures.Results.compare;
import static stakeout.fixtures.Results.loaded;
import static stakeout.fixtures.Results.optimize;
import static stakeout.fixtures.Results.predict;
import static stakeout.fixtures.Results.warnings;
import static stakeout.fixtures.Results.written;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stakeout.core.NumericalException;
import stakeout.fixtures.InFolder;
import stakeout.fixtures.TestFiles;

/** The inputs that break other tools. */
class PitfallsTest extends InFolder {
  private static final String AT = "targets: [{at: [0.5, 0.5]}]";

  private double mspe(String... lines) {
    return predict(study(lines)).at("/predictions/0/mspe").asDouble();
  }

  /** With one site and a known mean, MSPE = 1 − ρ². */
  private double correlation(String kernel, String lag) {
    String origin = lag.contains(",") ? "[[0, 0]]" : "[0]";
    return Math.sqrt(
        1
            - mspe(
                "model: {kernel: " + kernel + ", mean: known}",
                "designs: {a: {points: " + origin + "}}",
                "targets: [{at: " + lag + "}]"));
  }

  @Test
  void repeatedSites() {
    JsonNode twice =
        predict(study(SQUARE, ROUGH, AT, "designs: {a: {points: [[0, 0], [0, 0], [1, 0]]}}"));
    assertThat(warnings(twice)).contains("(0, 0)");
    assertThat(twice.at("/predictions/0/mspe").asDouble())
        .isEqualTo(mspe(SQUARE, ROUGH, AT, "designs: {a: {points: [[0, 0], [1, 0]]}}"));
    file("d.csv", "x,y,v", "0,0,1", "0,0,2", "1,0,3");
    assertRefused(
        () -> predict(study(ROUGH, AT, "data: {file: d.csv, value: v}")), "rows 2 and 3", "noise");
    Path replicates =
        study(
            "model: {kernel: {type: exponential, theta: 5}, nugget: 0.1}",
            "targets: [{at: [0, 0]}]",
            "data: {file: d.csv, value: v}");
    assertThat(predict(replicates).at("/predictions/0/mean").asDouble())
        .isCloseTo(1.5, within(1e-12));
  }

  @Test
  void onASiteTheErrorIsExactlyZero() {
    assertThat(
            mspe(
                SQUARE,
                "model: {kernel: {type: matern, nu: 2.5, theta: 1}}",
                AT,
                "designs: {a: {equispaced: 5}}"))
        .isZero();
  }

  @Test
  void anIllConditionedMatrixIsNeverJittered() {
    Path study =
        study(
            LINE, "model: {kernel: {type: gaussian, theta: 1}}", "designs: {a: {equispaced: 15}}");
    assertThatThrownBy(() -> compare(study))
        .isInstanceOf(NumericalException.class)
        .hasMessageContaining("noise");
  }

  @Test
  void largeCoordinatesCostNoDigits() {
    assertThat(
            mspe(
                "domain: {box: [[500000, 500100], [5000000, 5000100]]}",
                "model: {kernel: {type: exponential, range: 50}, mean: linear}",
                "designs: {a: {equispaced: 3}}",
                "targets: [{at: [500025, 5000025]}]"))
        .isCloseTo(0.5085403641, within(1e-10));
  }

  @Test
  void aTrendMustBeEstimableAndKnownAtTheTargets() {
    assertRefused(
        () ->
            compare(
                study(
                    SQUARE,
                    "model: {kernel: {type: exponential, theta: 1}, mean: linear}",
                    "designs: {a: {points: [[0, 0], [0.5, 0.5], [1, 1]]}}")),
        "trend");
    stations("station,x,y", 0, 0);
    file("grid.csv", "x,y", "0,0", "1,1");
    assertRefused(
        () ->
            compare(
                study(
                    "domain: {points: grid.csv}",
                    "data: {file: stations.csv}",
                    "model: {kernel: {type: exponential, theta: 1}, mean: [1, cost]}")),
        "grid.csv",
        "'cost'");
  }

  @Test
  void anisotropyIsGstatsAndLeavesTheTrendAlone() {
    String kernel = "{type: exponential, range: 100, anisotropy: {angle: 30, ratio: 0.5}}";
    assertThat(correlation(kernel, "[50, 86.6]")).isCloseTo(0.368, within(5e-4));
    file("d.csv", "x,y,v", "0,0,0", "10,70,20", "50,20,100");
    Path study =
        study(
            "data: {file: d.csv, value: v}",
            "model: {kernel: " + kernel + ", mean: [1, x]}",
            "targets: [{at: [300, -40]}]");
    assertThat(predict(study).at("/predictions/0/mean").asDouble()).isCloseTo(600, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({
    "200, 20, 0.60539324079, 1e-10",
    "100, 0.0141421356, 0.99999949495, 1e-10",
    "1, 0, 1, 0",
    "2.5, 2.2360679775, 0.52399, 5e-6",
    "2.500000001, 2.2360679775, 0.52399, 5e-6"
  })
  void maternOfAnyOrder(String nu, String lag, double expected, double tolerance) {
    assertThat(correlation("{type: matern, theta: 1, nu: " + nu + "}", "[" + lag + "]"))
        .isCloseTo(expected, within(tolerance));
  }

  @Test
  void derivativesNeedASmoothFieldAndWorkOnALine() {
    assertRefused(
        () -> compare(study(LINE, ROUGH, "designs: {a: {equispaced: 3, derivatives: {at: all}}}")),
        "has no derivative");
    file("d.csv", "x,v,slope", "0,0,1", "1,1,1");
    Path study =
        study(
            "data: {file: d.csv, value: v, gradient: [slope]}",
            "model: {kernel: {type: gaussian, theta: 1}, mean: linear}",
            "targets: [{at: [0.3]}]");
    assertThat(predict(study).at("/predictions/0/mean").asDouble()).isCloseTo(0.3, within(1e-10));
  }

  @ParameterizedTest
  @CsvSource({"0, 1, 60, 55.6", "0, 0, 61, 111.2", "179.5, -179.5, 60, 55.6"})
  void longitudeAndLatitudeMeanKilometres(String from, String lon, String lat, double distance) {
    file("d.csv", "lon,lat", from + ",60");
    JsonNode result =
        predict(
            study(
                "data: {file: d.csv}",
                "model: {kernel: {type: exponential, range: 100}, mean: known}",
                "targets: [{at: [" + lon + ", " + lat + "]}]"));
    assertThat(-50 * Math.log(1 - result.at("/predictions/0/mspe").asDouble()))
        .isCloseTo(distance, within(0.1));
    assertThat(result.get("unit").asText()).isEqualTo("km");
    assertThat(result.at("/predictions/0/at/0").asDouble()).isEqualTo(Double.parseDouble(lon));
  }

  @Test
  void nothingLiesInAHole() {
    file(
        "a.geojson",
        "{\"type\": \"Polygon\", \"coordinates\": [[[0,0],[3,0],[3,3],[0,3],[0,0]],"
            + " [[1,1],[1,2],[2,2],[2,1],[1,1]]]}");
    Path study =
        study(
            "domain: {polygon: a.geojson}",
            "model: {kernel: {type: gaussian, range: 2}}",
            "designs: {a: {coverage: 5}}",
            "optimize: {size: 1}");
    List<JsonNode> places = new ArrayList<>(predict(study).get("predictions").findValues("at"));
    optimize(study).get("sites").forEach(places::add);
    assertThat(places)
        .hasSizeGreaterThan(1000)
        .allMatch(
            at ->
                Math.max(Math.abs(at.get(0).asDouble() - 1.5), Math.abs(at.get(1).asDouble() - 1.5))
                    >= 0.5);
  }

  @Test
  void missingAndCensoredValuesAreCountedAndStillSites() {
    file(
        "d.csv",
        "x,y,v",
        "0,0,1",
        "1,0,",
        "0,1,< 0.5",
        "1,1,-9999",
        "0.5,0,-999.9999",
        "0.2,0.2,2");
    Path study = study(SQUARE, ROUGH, "targets: [{at: [1, 1]}]", "data: {file: d.csv, value: v}");
    JsonNode result = predict(study);
    assertThat(warnings(result)).contains("--censored", "--missing", "2 suspect values", "-9999");
    assertThat(result.at("/predictions/0/mean").asDouble()).isBetween(1.0, 2.0);
    assertThat(compare(study).at("/designs/0/size").asInt()).isEqualTo(6);
  }

  @Test
  void aRiversRowsAreSortedOrQuestioned() {
    String rest = "domain: {river: r.csv}\ndata: {file: r.csv}\n" + ROUGH;
    file("r.csv", "x,y,dist_km", "0,0,0", "1,0,1", "2,0,2", "3,0,3", "4,0,4");
    JsonNode ordered = compare(study(rest)).at("/designs/0/value");
    file("r.csv", "x,y,dist_km", "0,0,0", "2,0,2", "3,0,3", "1,0,1", "4,0,4");
    assertThat(compare(study(rest)).at("/designs/0/value").asDouble())
        .isCloseTo(ordered.asDouble(), within(1e-12));
    file("r.csv", "x,y", "0,0", "2,0", "3,0", "1,0", "4,0");
    assertThat(warnings(compare(study(rest)))).contains("line 5", "steps back");
  }

  @Test
  void invalidCokrigingStatesItsLimit() {
    String model =
        "model: {kernel: {type: exponential, theta: 1}, cokriging: {variance2: 1, type: ";
    assertRefused(
        () -> compare(study(SQUARE, model + "proportional, correlation: 1.2}}")), "line 2", "1.2");
    assertRefused(
        () -> compare(study(SQUARE, model + "ns2, alpha: 0.5, correlation: 0.3}}")), "0.25");
  }

  @Test
  void faultsInAStudyNameTheirPlace() {
    assertRefused(
        () -> compare(study(LINE, "model:", "  kernal: {type: exponential}")),
        "line 3",
        "kernal",
        "kernel");
    assertRefused(
        () -> compare(study(LINE, "model: {kernel: {type: exponential, theta: -1}}")),
        "line 2",
        "theta is -1");
    assertRefused(() -> compare(study(LINE, ROUGH, "designs: {a: {file: none.csv}}")), "none.csv");
    assertRefused(
        () -> compare(study(LINE, ROUGH, "prior: {thetta: {uniform: [1, 2]}}")), "line 3", "theta");
    assertRefused(
        () ->
            compare(
                study(
                    LINE,
                    "model: {kernel: {type: gaussian, theta: 1}}",
                    "designs: {a: {continuous: true}}")),
        "continuous");
  }

  @Test
  void namesStayText() {
    file("d.csv", "name,x,y", "=1+1,0,0", "<b>x</b>,1,1");
    Path out = folder.resolve("out");
    written(
        loaded(study(SQUARE, ROUGH, "data: {file: d.csv}", "optimize: {size: 3, keep: data}"))
            .optimize(),
        out);
    assertThat(TestFiles.read(out.resolve("sites.csv"))).contains("'=1+1");
    assertThat(TestFiles.read(out.resolve("report.html")))
        .contains("&lt;b&gt;x")
        .doesNotContain("<b>x");
  }
}
