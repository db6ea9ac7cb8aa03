package stakeout.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static stakeout.fixtures.Results.assertRefused;
import static stakeout.fixtures.Results.json;
import static stakeout.fixtures.Results.optimize;
import static stakeout.fixtures.Results.plan;
import static stakeout.fixtures.Results.predict;
import static stakeout.fixtures.Results.warnings;
import static stakeout.fixtures.Results.written;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import stakeout.bayes.Transform;
import stakeout.fixtures.InFolder;
import stakeout.fixtures.TestFiles;

/** Histories with thresholds, transforms, non-detects, noise and trends. */
class HistoryLimitsTest extends InFolder {
  private static final int STATIONS = 20;

  /** Writes a reading's cells, given its station, its month and a Gaussian anomaly. */
  private interface Cells {
    String of(int station, int month, double anomaly);
  }

  /**
   * Neighbours on a grid of 5 by 4 are alike, and each has a part of its own with the deviation
   * 0.5.
   */
  private Path history(String columns, int months, Cells cells) {
    Random random = new Random(1);
    List<String> rows = new ArrayList<>(List.of("station,x,y,date," + columns));
    for (int t = 0; t < months; t++) {
      double common = 0.7 * random.nextGaussian();
      double tilt = 0.2 * random.nextGaussian();
      for (int i = 0; i < STATIONS; i++) {
        double anomaly = common + tilt * (i % 5 - 2) + 0.5 * random.nextGaussian();
        rows.add(
            "S%d,%d,%d,%s,%s"
                .formatted(
                    i,
                    i % 5,
                    i / 5,
                    LocalDate.of(2000, 1, 1).plusMonths(t),
                    cells.of(i, t, anomaly)));
      }
    }
    return file("readings.csv", rows.toArray(String[]::new));
  }

  private static double of(JsonNode plan, String listing, int station, String key) {
    return plan.get(listing)
        .get(plan.get(listing).findValuesAsText("name").indexOf("S" + station))
        .get(key)
        .asDouble();
  }

  @Test
  void stationsFarFromTheLimitCloseAndTheSavedStudyRepeatsThat() {
    Path readings = history("v", 60, (i, t, z) -> "" + (z + (i % 2 == 0 ? 10 : 7)));
    Path out = folder.resolve("out");
    JsonNode plan = written(plan(readings, "v").threshold(10.5).remove(5).run(), out);
    assertThat(plan.get("closedNames"))
        .hasSize(5)
        .allMatch(name -> name.asText().matches(".*[13579]"));
    assertThat(plan.get("criterion").asText()).isEqualTo("misclassification");
    assertThat(plan.at("/closingCurve/5/share").asDouble())
        .isCloseTo(plan.get("value").asDouble(), within(1e-12));
    assertThat(optimize(out.resolve("study.yaml")).get("sites")).isEqualTo(plan.get("sites"));
  }

  @Test
  void thePromisedShareIsTheOneMadeOnLaterDates() {
    Path readings = history("v", 600, (i, t, z) -> "" + z);
    JsonNode plan = json(plan(readings, "v").threshold(0.5).remove(8));
    JsonNode check = plan.get("validation");
    assertThat(check.get("readings").asInt()).isEqualTo(8 * 200);
    assertThat(check.get("missed").asInt()).isBetween(50, check.get("exceedances").asInt());
    double made =
        (check.get("missed").asDouble() + check.get("falseAlarms").asDouble()) / 200 / STATIONS;
    assertThat(plan.get("value").asDouble()).isCloseTo(made, withinPercentage(20));
  }

  @Test
  void newSitesGoWhereTheLimitIsNearAndAFarLimitIsRefused() {
    Path readings = history("v", 24, (i, t, z) -> "" + (z + 3 * (i % 5)));
    JsonNode plan = json(plan(readings, "v").threshold(10.5).add(2));
    assertThat(plan.get("added")).allMatch(site -> site.get(0).asDouble() > 2.5);
    assertThat(plan.get("value").asDouble()).isLessThan(plan.get("before").asDouble());
    assertThat(
            json(plan(readings, "v").threshold(7.5).estimate()).at("/estimates/2/value").asDouble())
        .isBetween(0.2, 0.55);
    assertRefused(() -> plan(readings, "v").threshold(500).remove(2).run(), "above all", "unit");
  }

  @Test
  void skewedReadingsGetTheirLogarithmButAnOlderStudyKeepsItsScale() {
    Path readings = history("v", 90, (i, t, z) -> "" + Math.exp(0.5 * z + i % 5));
    Path out = folder.resolve("out");
    JsonNode plan = written(plan(readings, "v").targets(readings).remove(6).run(), out);
    assertThat(plan.at("/model/transform").asText()).isEqualTo("log");
    assertThat(plan.at("/validation/rmse").asDouble())
        .isCloseTo(plan.at("/validation/promised").asDouble(), withinPercentage(30));
    assertThat(of(plan, "worth", 4, "rebuildError"))
        .isCloseTo(0.28 * Math.exp(4.1), withinPercentage(35));
    Path saved = out.resolve("study.yaml");
    assertThat(optimize(saved).get("value")).isEqualTo(plan.get("value"));
    Path older = file("out/older.yaml", TestFiles.read(saved).replaceAll(",? *transform: log", ""));
    assertThat(optimize(older).at("/model/transform").asText()).isEqualTo("none");
  }

  @Test
  void aPredictionComesBackInTheDataUnits() {
    history("v", 12, (i, t, z) -> i == 7 && t == 11 ? "50" : "" + Math.exp(z + 3));
    JsonNode result =
        predict(
            study(
                "data: {file: readings.csv, value: v}",
                "history: {}",
                "domain: {hull: data}",
                "model: {transform: log}",
                "targets: [{at: [2, 1]}, {at: [2.5, 1.5]}]"));
    assertThat(
            result.findValues("mean").stream()
                .filter(JsonNode::isNumber)
                .findFirst()
                .orElseThrow()
                .asDouble())
        .isCloseTo(50, within(1e-4));
    assertThat(result.findValues("mspe").get(1).asDouble()).isGreaterThan(10);
  }

  @Test
  void nonDetectsLeaveTheLevelsUnbiased() {
    Path readings = history("v", 120, (i, t, z) -> i < 10 && z < 0 ? "<1" : "" + Math.exp(z));
    JsonNode plan = json(plan(readings, "v").transform(Transform.LOG).remove(2));
    assertThat(plan.get("rows").asInt()).isEqualTo(120 * STATIONS);
    double[] logs =
        IntStream.range(0, STATIONS)
            .mapToDouble(i -> Math.log(of(plan, "worth", i, "level")))
            .toArray();
    assertThat(StatUtils.mean(logs, 0, 10)).isCloseTo(StatUtils.mean(logs, 10, 10), within(0.08));
  }

  @Test
  void readingsSlightlyBelowZeroAreNonDetectsOnALogarithmicScale() {
    Path readings =
        history("v", 40, (i, t, z) -> "" + (i % 5 < 2 ? z : Math.exp(0.3 * z + 2 * (i % 5))));
    JsonNode plan = json(plan(readings, "v").remove(2));
    assertThat(plan.at("/model/transform").asText()).isEqualTo("log");
    assertThat(plan.get("notes").toString()).contains("count as non-detects");
  }

  @Test
  void statedNoiseIsNoPartOfTheErrorAndAWildReadingThatOwnsUpToItDoesNoHarm() {
    Path readings =
        history("v,variance", 60, (i, t, z) -> i == 3 && t == 9 ? "500,1e8" : z + ",0.15");
    JsonNode noisy = json(plan(readings, "v").noise("variance").remove(2));
    assertThat(of(noisy, "worth", 3, "level")).isCloseTo(0, within(0.4));
    assertThat(of(noisy, "worth", 3, "spread")).isLessThan(1.2);
    JsonNode exact = json(plan(history("v", 60, (i, t, z) -> "" + z), "v").remove(2));
    assertThat(exact.get("before").asDouble() - noisy.get("before").asDouble())
        .isCloseTo(0.15, within(0.04));
  }

  @Test
  void aSurveysNoiseIsCarriedToItsLogarithm() {
    List<String> rows = new ArrayList<>(List.of("x,y,v,variance,ofLog"));
    for (int i = 0; i < 30; i++) {
      double value = Math.exp(2 + Math.sin(i % 6) + Math.cos(i / 6) + 0.3 * Math.sin(i * i));
      rows.add("%d,%d,%s,4,%s".formatted(i % 6, i / 6, value, Math.log1p(4 / (value * value))));
    }
    Path survey = file("survey.csv", rows.toArray(String[]::new));
    JsonNode carried =
        json(plan(survey, "v").transform(Transform.LOG).noise("variance").simpleModel().add(1));
    JsonNode stated = json(plan(survey, "v").log().noise("ofLog").simpleModel().add(1));
    assertThat(carried.at("/model/variance").asDouble())
        .isPositive()
        .isCloseTo(stated.at("/model/variance").asDouble(), withinPercentage(0.1));
  }

  private static String[] allBut(int station) {
    return IntStream.range(0, STATIONS)
        .filter(i -> i != station)
        .mapToObj(i -> "S" + i)
        .toArray(String[]::new);
  }

  @Test
  void closingAPeakOrATrendIsWarnedOf() {
    Path readings =
        history(
            "v",
            96,
            (i, t, z) ->
                "" + (z + (i == 2 && t == 40 ? 9 : i == 6 ? -t / 24.0 : i == 11 ? -3 : 0)));
    JsonNode peak = json(plan(readings, "v").protect(allBut(2)).remove(1));
    assertThat(warnings(peak)).contains("station S2", "very highest", "--threshold", "--protect");
    assertThat(peak.get("notes").toString()).contains("very highest");
    JsonNode trend = json(plan(readings, "v").protect(allBut(6)).remove(1));
    assertThat(warnings(trend)).contains("station S6, where v is clearly changing");
    assertThat(of(trend, "trends", 6, "slope")).isCloseTo(-0.5, within(0.12));
    assertThat(warnings(json(plan(readings, "v").protect(allBut(11)).remove(1))))
        .doesNotContain("closes");
  }

  @Test
  void closingASurveysHighestValueIsWarnedOf() {
    Path survey = history("v", 1, (i, t, z) -> "" + (i == 4 ? 5 : z));
    assertThat(warnings(json(plan(survey, "v").protect(allBut(4)).remove(1))))
        .contains("S4, with the highest value of v, which is 5");
    assertThat(warnings(json(plan(survey, "v").protect("S4").remove(3)))).doesNotContain("closes");
  }

  @Test
  void aSavingChecksTheStationsThatItCloses() {
    Path readings = history("v,cost", 36, (i, t, z) -> z + "," + (i == 0 ? 30 : 1));
    JsonNode plan = json(plan(readings, "v").save(30).runningCost("cost"));
    assertThat(plan.get("closedNames").toString()).isEqualTo("[\"S0\"]");
    assertThat(plan.get("notes").toString()).contains("1 station that the plan closes");
    assertThat(plan.get("closingCurve").size())
        .isEqualTo(json(plan(readings, "v").remove(1)).get("closingCurve").size());
  }

  @Test
  void theCautionsOfSeveralQuantitiesAreOneSentence() {
    Path survey = history("v,w", 1, (i, t, z) -> (i == 4 ? 5 : z) + "," + (i == 4 ? 7 : -z));
    assertThat(
            json(plan(survey, "v").values("w").protect(allBut(4)).remove(1))
                .get("notes")
                .toString())
        .contains("the station S4, with some of the highest values of v, w;");
  }
}
