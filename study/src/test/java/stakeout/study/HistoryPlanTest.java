package stakeout.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static stakeout.fixtures.Results.assertRefused;
import static stakeout.fixtures.Results.compare;
import static stakeout.fixtures.Results.fit;
import static stakeout.fixtures.Results.json;
import static stakeout.fixtures.Results.loaded;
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
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import stakeout.fixtures.InFolder;
import stakeout.fixtures.TestFiles;

/** Plans, fits and predictions from dated readings. */
class HistoryPlanTest extends InFolder {
  private static final Path FILES = Path.of("src/test/resources/history").toAbsolutePath();
  private static final int STATIONS = 12;

  /** S11 repeats the distant S0, S5 has two readings, and the level follows the height. */
  private Path readings(int dates) {
    Random random = new Random(1);
    List<String> rows = new ArrayList<>(List.of("station,x,y,height,date,level"));
    for (int t = 0; t < dates; t++) {
      double common = 3 * random.nextGaussian();
      double slope = random.nextGaussian();
      double[] own = DoubleStream.generate(random::nextGaussian).limit(STATIONS).toArray();
      own[11] = own[0] - 3 * slope + 0.05 * own[11];
      for (int i = 0; i < STATIONS; i++) {
        int height = 7 * i % 10;
        if (i != 5 || t < 2) {
          rows.add(
              "S%d,%d,%d,%d,%s,%s"
                  .formatted(
                      i,
                      i % 4,
                      i / 4,
                      height,
                      LocalDate.of(2020, 1, 1).plusDays(t),
                      50 + 5 * height + common + slope * (i % 4) + own[i]));
        }
      }
    }
    return file("readings.csv", rows.toArray(String[]::new));
  }

  private static List<String> texts(JsonNode list) {
    List<String> texts = new ArrayList<>();
    list.forEach(item -> texts.add(item.asText()));
    return texts;
  }

  private static JsonNode worth(JsonNode plan, String name) {
    return plan.get("worth").get(plan.get("worth").findValuesAsText("name").indexOf(name));
  }

  @Test
  void itClosesAStationThatAnotherRepeatsAndChecksItselfOnLaterDates() {
    Path readings = readings(90);
    Path out = folder.resolve("out");
    JsonNode plan = written(plan(readings, "level").targets(readings).remove(1).run(), out);
    String closed = plan.at("/closedNames/0").asText();
    assertThat(closed).isIn("S0", "S11");
    assertThat(worth(plan, closed).get("closingOrder").asInt()).isEqualTo(1);
    assertThat(worth(plan, "S11").get("mostLike").asText()).isEqualTo("S0");
    assertThat(worth(plan, "S5").get("closingOrder").isNull()).isTrue();
    assertThat(plan.get("warnings").toString()).contains("too few readings", "S5");
    assertThat(plan.at("/validation/rmse").asDouble())
        .isLessThan(0.6)
        .isCloseTo(plan.at("/validation/promised").asDouble(), withinPercentage(40));
    assertThat(plan.at("/closingCurve/1/typicalError").asDouble())
        .isCloseTo(plan.get("typicalError").asDouble(), within(1e-9));
    assertThat(
            plan.get("closingCurve").findValues("typicalError").stream()
                .map(JsonNode::asDouble)
                .toList())
        .hasSizeGreaterThan(9)
        .isSorted();
    assertThat(plan.get("visits").findValuesAsText("panels")).contains("together", "rotating");
    assertThat(TestFiles.read(out.resolve("stations.csv")))
        .contains("rebuildError", "mostLike", "closingOrder", "\n" + closed + ",");
    assertThat(optimize(out.resolve("study.yaml")).get("sites")).isEqualTo(plan.get("sites"));
  }

  @Test
  void aCovariateLowersTheErrorOfTheLevelAtNewPlaces() {
    Path places = file("places.csv", "x,y,height", "0.5,0.5,9", "2.5,1.5,0", "1.5,0.4,4");
    Plan adding = plan(readings(12), "level").targets(places).candidates(places).add(1);
    JsonNode plain = json(adding);
    JsonNode informed = json(adding.covariate("height"));
    assertThat(informed.get("added")).hasSize(1);
    assertThat(informed.get("typicalErrorBefore").asDouble())
        .isLessThan(0.2 * plain.get("typicalErrorBefore").asDouble());
    assertThat(plain.get("notes").toString()).contains("--covariate height");
  }

  @Test
  void seasonsAreNoNugget() {
    JsonNode plan = json(plan(FILES.resolve("long-dates.csv"), "temp").add(3));
    assertThat(plan.at("/history/dates").asInt()).isEqualTo(4);
    assertThat(plan.get("typicalError").asDouble()).isLessThan(3);
  }

  @Test
  void aWideTableNeedsItsStations() {
    assertRefused(() -> plan(FILES.resolve("wide.csv"), "temp").remove(3).run(), "--stations");
    JsonNode plan =
        json(
            plan(FILES.resolve("wide.csv"), "temp")
                .stations(FILES.resolve("wide-stations.csv"))
                .remove(3));
    assertThat(texts(plan.get("closedNames"))).hasSize(3).allMatch(name -> name.matches("W\\d\\d"));
    assertThat(plan.get("rows").asInt()).isEqualTo(120);
  }

  @Test
  void aRiverNeedsOnlyDistances() {
    List<String> rows = new ArrayList<>(List.of("station,river_km,date,salt"));
    for (int k = 0; k < 36; k++) {
      rows.add(
          "R%d,%d,2020-0%d,%s".formatted(k % 6, 7 * (k % 6), 1 + k / 6, k % 6 + Math.sin(k * k)));
    }
    JsonNode plan =
        json(plan(file("river.csv", rows.toArray(String[]::new)), "salt").river().remove(1));
    assertThat(plan.get("worth")).hasSize(6);
  }

  @Test
  void withThreeDatesItFallsBackAndSaysSo() {
    JsonNode plan = json(plan(readings(3), "level").remove(2));
    assertThat(plan.at("/history/share").asDouble()).isZero();
    assertThat(plan.get("notes").toString()).contains("only 3 dates", "stationary");
  }

  @Test
  void aStudyPoolsDatesOnlyWithAWarning() {
    readings(6);
    assertThat(warnings(fit(study("data: {file: readings.csv, value: level}"))))
        .contains("pooled", "`history: {}`");
  }

  @Test
  void predictGivesAStationItsReadingOnTheDateAndFitLetsItFillADateBetween() {
    double reading =
        TestFiles.read(readings(30))
            .lines()
            .filter(line -> line.startsWith("S1,") && line.contains("2020-01-10"))
            .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
            .sum();
    Path study =
        study(
            "domain: {points: [[1, 0], [1.5, 0.5]]}",
            "data: {file: readings.csv, value: level}",
            "history: {on: 2020-01-10}");
    JsonNode fit = written(loaded(study).fit(), folder.resolve("fitted"));
    assertThat(fit.at("/best/common").asDouble()).isPositive();
    Path fitted = folder.resolve("fitted/study.yaml");
    for (Path each : List.of(study, fitted)) {
      JsonNode map = predict(each).get("predictions");
      assertThat(map.at("/0/mean").asDouble()).isCloseTo(reading, within(1e-6));
      assertThat(map.at("/0/mspe").asDouble()).isCloseTo(0, within(1e-6));
      assertThat(map.at("/1/mspe").asDouble()).isGreaterThan(1);
    }
    Path later =
        TestFiles.write(
            folder.resolve("fitted"),
            "later.yaml",
            TestFiles.read(fitted).replace("2020-01-10", "2020-03-01"));
    assertThat(predict(later).at("/predictions/0/mspe").asDouble()).isGreaterThan(1);
    assertRefused(
        () -> predict(study(TestFiles.read(study).replace("2020-01-10", "2020-03-01"))),
        "no reading on 2020-03-01");
  }

  @Test
  void aStudyStatesAKernelInTime() {
    Path study =
        study(
            "domain: {box: [[0, 1], [0, 10]]}",
            "model: {kernel: {type: exponential, range: 0.5}, time: {type: exponential, range: 4},"
                + " nugget: 0.1}",
            "designs: {grid: {equispaced: [3, 5]}}",
            "targets: [{at: [0.3, 1]}]");
    Path product =
        file(
            "product.yaml",
            TestFiles.read(study)
                .replace(
                    "range: 0.5}, time: {type: exponential, range: 4}",
                    "range: [0.5, 4], product: true}"));
    JsonNode separable = compare(study).at("/designs/0");
    assertThat(separable.get("solver").asText()).isEqualTo("space-time");
    assertThat(separable.get("imspe").asDouble())
        .isCloseTo(compare(product).at("/designs/0/imspe").asDouble(), within(1e-5));
  }

  @Test
  void anExportIsPlannedAsDownloaded() {
    Random random = new Random(2);
    List<String> rows = new ArrayList<>();
    rows.add(
        "OrganizationIdentifier,ActivityIdentifier,ActivityStartDate,ActivityStartTime/Time,MonitoringLocationIdentifier,ActivityLocation/LatitudeMeasure,ActivityLocation/LongitudeMeasure,ResultDetectionConditionText,CharacteristicName,ResultMeasureValue,ResultMeasure/MeasureUnitCode,DetectionQuantitationLimitMeasure/MeasureValue");
    for (int month = 1; month <= 12; month++) {
      for (int i = 0; i < 9; i++) {
        String visit =
            "ORG,A%d-%d,%s,10:%d0:00,ORG-%d,%s,%s,"
                .formatted(
                    month,
                    i,
                    LocalDate.of(2021, month, 1 + random.nextInt(26)),
                    i % 6,
                    i,
                    44 + i / 3 * 0.1 + 1e-5 * random.nextInt(3),
                    -93 + i % 3 * 0.1);
        rows.add(
            visit
                + (i == 2 && month < 3
                    ? "Not Detected,Nitrate,,mg/l,0.1"
                    : ",Nitrate," + (1 + i + Math.sin(month) + random.nextDouble()) + ",mg/l,"));
        rows.add(visit + ",Clarity,Clear,,");
      }
    }
    Plan closing =
        plan(file("results.csv", rows.toArray(String[]::new)), "ResultMeasureValue").remove(2);
    assertRefused(closing::run, "CharacteristicName", "--where");
    JsonNode plan =
        json(closing.table("where", "CharacteristicName=Nitrate").table("censored", "half"));
    assertThat(plan.at("/history/stations").asInt()).isEqualTo(9);
    assertThat(plan.get("rows").asInt()).isEqualTo(108);
    assertThat(plan.get("notes").toString()).contains("binned by month, into 12 dates");
    assertThat(texts(plan.get("closedNames"))).allMatch(name -> name.startsWith("ORG-"));
  }

  @Test
  void whatAHistoryCannotTakeIsRefusedByNameAndASlipIsFound() {
    Path readings = readings(12);
    assertRefused(
        () -> plan(readings, "level").add(1).direction(true).run(),
        "--direction",
        "history",
        "--where");
    assertRefused(() -> plan(readings, "level").reach(0.01).run(), "no network");
    Path slipped = file("slipped.csv", TestFiles.read(readings), "S3,3,0,1,2020-01-13,5512");
    assertThat(json(plan(slipped, "level")).get("findings").toString()).contains("S3 reads 5512");
  }
}
