package stakeout.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static stakeout.fixtures.Results.assertRefused;
import static stakeout.fixtures.Results.compare;
import static stakeout.fixtures.Results.loaded;
import static stakeout.fixtures.Results.optimize;
import static stakeout.fixtures.Results.written;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stakeout.fixtures.InFolder;
import stakeout.fixtures.Results;
import stakeout.fixtures.TestFiles;

class OptimizeTest extends InFolder {
  private static final String SMOOTH = "model: {kernel: {type: matern, nu: 2.5, theta: 8}}";

  @Test
  void theSearchFindsTheKnownOptima() {
    JsonNode river = optimize(TestFiles.CASES.resolve("neyyar-kriging.yaml"));
    assertThat(Results.axis(river.get("sites"), 0))
        .containsExactly(
            IntStream.rangeClosed(0, 16).mapToDouble(i -> i / 16.0).toArray(), within(1e-5));
    assertThat(river.get("lowerBound").asDouble()).isCloseTo(0.282291140681, within(1e-9));
    assertThat(river.get("notes").toString()).contains("proven at least 100% efficient");
    assertThat(Results.axis(optimize(TestFiles.CASES.resolve("crary-pair.yaml")).get("sites"), 0))
        .containsExactly(new double[] {-0.547985, 0.547985}, within(2e-6));
  }

  @ParameterizedTest
  @CsvSource({
    "meuse-50, 0.2200",
    "meuse-30-worst, 0.3350",
    "meuse-add-20, 0.1568",
    "meuse-keep-50, 0.2325",
    "cube-2, 0.004640",
    "cube-5, 0.01965"
  })
  void theQualityMarksHold(String name, double mark) {
    String file = "search-" + name + ".yaml";
    JsonNode found =
        optimize(
            name.startsWith("cube")
                ? TestFiles.CASES.resolve(file)
                : TestFiles.shared("cases/" + file));
    assertThat(found.get("value").asDouble()).isLessThanOrEqualTo(mark);
    assertThat(found.path("lowerBound").asDouble())
        .isBetween(name.endsWith("keep-50") ? 0.220 : 0, found.get("value").asDouble());
  }

  @Test
  void anExhaustiveSearchRanksTheRunnersUpOrRefusesAtOnce() {
    String designs = "designs: {few: {equispaced: 11}, many: {equispaced: 200}}";
    JsonNode found =
        optimize(
            study(
                LINE,
                ROUGH,
                designs,
                "estimated: [theta]",
                "optimize: {size: 3, candidates: few, method: exhaustive}"));
    assertThat(found.get("lowerBound").asDouble()).isEqualTo(found.get("value").asDouble());
    assertThat(found.get("runnersUp").findValues("value").stream().map(JsonNode::asDouble).toList())
        .hasSize(5)
        .isSorted()
        .allMatch(value -> value >= found.get("value").asDouble());
    assertRefused(
        () ->
            optimize(
                study(
                    LINE,
                    ROUGH,
                    designs,
                    "optimize: {size: 10, candidates: many, method: exhaustive}")),
        "22,451,004,309,013,280");
  }

  @Test
  void reachFindsTheFewestSitesOrNamesTheFloor() {
    String known = "model: {kernel: {type: exponential, theta: 5}, mean: known}";
    // The supremum is tanh(θd/2), which is at most 0.2 from 13 gaps on.
    JsonNode found =
        written(
            loaded(study(LINE, known, "criterion: smspe", "optimize: {reach: 0.2, keep: ends}"))
                .optimize(),
            folder.resolve("out"));
    assertThat(found.get("sites")).hasSize(14);
    assertThat(found.get("curve").findValuesAsText("size")).contains("13", "14");
    assertRefused(
        () ->
            optimize(
                study(
                    LINE,
                    "model: {kernel: {type: exponential, theta: 5}, nugget: 0.3}",
                    "optimize: {reach: 0.2}")),
        "floor",
        "0.3");
    assertRefused(
        () ->
            optimize(
                study(
                    LINE,
                    known,
                    "designs: {few: {equispaced: 4}}",
                    "optimize: {reach: 0.01, candidates: few}")),
        "floor",
        "all 4 sites");
  }

  @Test
  void aBudgetBuysDerivativesOnlyWhileTheyAreCheap() {
    DoubleFunction<JsonNode> at =
        price ->
            optimize(
                study(
                    LINE,
                    SMOOTH,
                    "optimize: {budget: 20, costs: {site: 5, derivative: " + price + "}}"));
    JsonNode dear = at.apply(9);
    assertThat(dear.get("sites")).hasSize(4);
    JsonNode cheap =
        optimize(
            study(LINE, SMOOTH, "optimize: {budget: 20, costs: {site: 4.5, derivative: 0.5}}"));
    assertThat(cheap.get("stations").findValuesAsText("observes"))
        .hasSize(4)
        .containsOnly("value, d/dx");
    assertThat(cheap.get("value").asDouble()).isLessThan(dear.get("value").asDouble());
    assertThat(cheap.get("cost").asDouble()).isEqualTo(20);
  }

  @Test
  void aCostColumnIsRespectedAndBeatsTheCheapestStations() {
    stations("station,x,y", 0, 0);
    String data = "data: {file: stations.csv}";
    JsonNode found =
        optimize(
            study(
                SQUARE,
                ROUGH,
                data,
                "optimize: {budget: 10, candidates: data, costs: {site: cost}}"));
    int cost =
        found.get("stations").findValuesAsText("name").stream()
            .mapToInt(name -> 1 + Integer.parseInt(name.substring(1)) % 4)
            .sum();
    assertThat(cost).isEqualTo(found.get("cost").asInt()).isBetween(9, 10);
    file(
        "cheap.csv",
        TestFiles.read(folder.resolve("stations.csv"))
            .lines()
            .filter(row -> row.endsWith(",1") || row.endsWith("cost"))
            .toArray(String[]::new));
    assertThat(found.get("value").asDouble())
        .isLessThanOrEqualTo(
            compare(study(SQUARE, ROUGH, "designs: {cheap: {file: cheap.csv}}"))
                    .at("/designs/0/value")
                    .asDouble()
                + 1e-9);
  }

  @Test
  void theSearchPlacesSecondarySites() {
    String model =
        "model: {kernel: {type: exponential, theta: 3}, mean: known, cokriging: {type:"
            + " proportional, correlation: 0.9, variance2: 1}}";
    JsonNode found =
        optimize(study(LINE, model, "optimize: {size: 2, keep: ends, secondary: {size: 1}}"));
    assertThat(found.at("/secondarySites/0/0").asDouble()).isBetween(0.1, 0.9);
  }

  @Test
  void aCheapSecondaryVariableIsBoughtThoughItsMeanIsUnknown() {
    String model =
        "model: {kernel: {type: exponential, theta: 4}, cokriging: {type: proportional,"
            + " correlation: 0.9, variance2: 1}}";
    String byHand = "designs: {a: {coverage: 3, secondary: {coverage: 30}}}";
    Path study =
        study(SQUARE, model, byHand, "optimize: {budget: 30, costs: {site: 5, secondary: 0.5}}");
    assertThat(optimize(study).get("value").asDouble())
        .isLessThan(compare(study).at("/designs/0/value").asDouble());
  }
}
