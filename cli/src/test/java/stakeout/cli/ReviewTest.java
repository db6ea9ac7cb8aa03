package stakeout.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import stakeout.bayes.FittedField;
import stakeout.core.Site;
import stakeout.fixtures.InFolder;
import stakeout.fixtures.Results;
import stakeout.fixtures.TestFiles;
import stakeout.geodata.GeoFile;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.study.Review;
import stakeout.study.Stakeout;

/** The field sheet, and the review of a round. */
class ReviewTest extends InFolder {
  private Path data;
  private Path out;

  @BeforeEach
  void writeStations() {
    data = stations("station,x,y", 100, 0);
    out = folder.resolve("out");
  }

  private JsonNode plan(Path table, String flags) {
    return Cli.json(
        Stream.of(
                Stream.of("plan", "--out", out),
                Stream.ofNullable(table),
                Stream.of(flags.split(" ")))
            .flatMap(words -> words)
            .toArray());
  }

  private static Table read(Path file) {
    return (Table) GeoFile.of(file).table();
  }

  private static double truth(double x, double y) {
    return 5 + Math.sin(7 * (x - 100)) * Math.cos(5 * y);
  }

  /** Fills in the sheet with the true values, and lets a test change each row. */
  private Path filled(String value, BiConsumer<Integer, Map<String, String>> change) {
    Table sheet = read(out.resolve("field-sheet.csv"));
    List<String> lines = new ArrayList<>(List.of(String.join(",", sheet.columnNames())));
    for (int row = 0; row < sheet.rowCount(); row++) {
      Map<String, String> cells = new LinkedHashMap<>();
      for (String column : sheet.columnNames()) {
        cells.put(column, sheet.texts(column).get(row));
      }
      cells.put(value, "" + truth(sheet.numbers("x")[row], sheet.numbers("y")[row]));
      change.accept(row, cells);
      lines.add(String.join(",", cells.values()));
    }
    return file("filled.csv", lines.toArray(String[]::new));
  }

  private static double of(JsonNode result, String key) {
    return result.get(key).asDouble();
  }

  @Test
  void aRoundAsPlannedDeliversThePlanAndFeedsTheNext() {
    JsonNode plan = plan(data, "--value level --add 5 --base=100,0");
    Table sheet = read(out.resolve("field-sheet.csv"));
    JsonNode review =
        Cli.json(
            "review", out, filled("level", (row, cells) -> {}), "--out", folder.resolve("page"));

    assertThat(sheet.texts("site"))
        .isEqualTo(
            plan.at("/routes/0/stops")
                .valueStream()
                .map(stop -> "N1-0" + (stop.asInt() + 1))
                .toList());
    assertThat(sheet.texts("x")).allMatch(cell -> cell.length() <= 9);
    assertThat(review.get("visited").asInt()).isEqualTo(5);
    assertThat(of(review, "typicalErrorBefore"))
        .isCloseTo(of(plan, "typicalErrorBefore"), withinPercentage(1e-6));
    assertThat(of(review, "typicalErrorPlanned"))
        .isCloseTo(of(plan, "typicalError"), withinPercentage(1e-6));
    assertThat(of(review, "typicalError"))
        .isCloseTo(of(plan, "typicalError"), withinPercentage(1e-6));
    assertThat(folder.resolve("page/report.html")).exists();

    Path merged = Path.of(review.get("merged").asText());
    assertThat(plan(merged, "--value level --add 2").get("rows").asInt()).isEqualTo(45);
    assertThat(read(out.resolve("field-sheet.csv")).texts("site"))
        .containsExactly("N2-01", "N2-02");
    Review second = Stakeout.create().review(out, filled("level", (row, cells) -> {}));
    assertThat(read(second.merged()).rowCount()).isEqualTo(47);
    assertThat(read(merged).rowCount()).as("the plan's data are left as they were").isEqualTo(45);
  }

  @Test
  void movedMissedAndSurprisingSitesAreTold() {
    JsonNode plan = plan(data, "--value level --add 5 --spares 1");
    Path results =
        filled(
            "level",
            (row, cells) -> {
              switch (row) {
                case 0 -> cells.put("level", "");
                case 1 ->
                    cells.putAll(
                        Map.of(
                            "sampled_x",
                            "100.5",
                            "sampled_y",
                            "0.5",
                            "level",
                            "" + truth(100.5, 0.5)));
                case 2 -> cells.put("level", "50");
                case 3 -> cells.putAll(Map.of("site", "N1-04.1", "x", "", "y", ""));
                default -> {}
              }
            });
    JsonNode review = Cli.json("review", out, results);
    List<Site> places =
        review.get("round").valueStream().map(row -> Site.at(of(row, "x"), of(row, "y"))).toList();
    FittedField.Prediction expected =
        Stakeout.create().fit(data, "level").predict(List.of(places.get(2))).get(0);

    assertThat(review.get("round").findValuesAsText("status"))
        .containsExactly("missed", "moved", "visited", "moved", "visited");
    assertThat(of(review, "typicalError"))
        .isBetween(of(plan, "typicalError"), of(plan, "typicalErrorBefore"));
    assertThat(review.at("/surprises/0/name").asText()).isEqualTo("N1-03");
    assertThat(review.at("/surprises/0/predicted").asDouble())
        .isCloseTo(expected.mean(), within(1e-9));
    assertThat(of(review, "rmse")).isCloseTo((50 - expected.mean()) / 2, withinPercentage(1));
    assertThat(review.get("notes").toString()).contains("N1-03 has 50", "promised too much");
    assertThat(review.get("modelChanges").asBoolean()).isTrue();
  }

  @Test
  void anyTableIsMatchedByPlace() {
    JsonNode added = plan(data, "--value level --threshold 5.2 --add 3 --remove 2").get("added");
    double[] x = Results.axis(added, 0);
    double[] y = Results.axis(added, 1);
    Path results =
        file(
            "lab.csv",
            "x;y;result",
            (x[1] + 1e-4 + ";" + y[1] + ";5,1").replace('.', ','),
            (x[0] + 0.02 + ";" + y[0] + ";<4,5").replace('.', ','));
    JsonNode review = Cli.json("review", out, results, "--value", "result");

    assertThat(review.get("round").findValuesAsText("status"))
        .containsExactly("moved", "visited", "missed");
    assertThat(review.get("values")).hasSize(1);
    assertThat(read(out.resolve("merged.csv")).texts("level")).endsWith("5.1", "<4.5");
  }

  @Test
  void severalQuantitiesAreReviewedEachByItsOwnValues() {
    JsonNode plan = plan(data, "--value level --value other --add 3");
    JsonNode review =
        Cli.json(
            "review",
            out,
            filled("level", (row, cells) -> cells.put("other", row == 0 ? "10" : "")));

    assertThat(of(review, "typicalErrorPlanned"))
        .isCloseTo(of(plan, "typicalError"), withinPercentage(1e-6));
    assertThat(of(review.at("/quantities/0"), "typicalError"))
        .isCloseTo(of(plan.at("/quantities/0"), "typicalError"), withinPercentage(1e-6));
    assertThat(of(review.at("/quantities/1"), "typicalError"))
        .isGreaterThan(of(plan.at("/quantities/1"), "typicalError"));
    assertThat(read(out.resolve("merged.csv")).rowCount()).isEqualTo(43);
    assertThat(review.get("freshFits")).hasSize(2);
  }

  @Test
  void aFirstSurveyGetsItsFirstFit() {
    JsonNode plan = plan(null, "--targets " + data + " --size 20");
    JsonNode review = Cli.json("review", out, filled("value", (row, cells) -> {}));
    assertThat(of(review, "typicalError"))
        .isCloseTo(of(plan, "relativeError"), withinPercentage(1e-6));
    assertThat(review.get("rmse").isNull()).isTrue();
    assertThat(review.get("notes").toString()).contains("A first fit");
  }

  @Test
  void aHistorysNewSiteIsPredictedFromTheStationsOfItsDate() {
    SplittableRandom random = new SplittableRandom(1);
    List<String> rows = new ArrayList<>(List.of("well,x,y,date,level"));
    List<String> later = new ArrayList<>();
    for (int year = 2000; year <= 2024; year++) {
      double swing = year == 2024 ? 3 : 2 * random.nextGaussian();
      for (int well = 0; well < 25; well++) {
        double x = 100 + well % 5 / 4.0;
        double y = well / 5 / 4.0;
        (year == 2024 ? later : rows)
            .add(
                "W%s,%s,%s,%s-06-01,%s"
                    .formatted(well, x, y, year, x + y + swing + 0.1 * random.nextGaussian()));
      }
    }
    JsonNode site =
        plan(file("wells.csv", rows.toArray(String[]::new)), "--value level --add 1")
            .at("/added/0");
    double sum = site.get(0).asDouble() + site.get(1).asDouble();
    String fresh = "N1-01,,,2024-06-01," + (sum + 3);
    JsonNode alone = Cli.json("review", out, file("alone.csv", rows.get(0), fresh));
    JsonNode beside =
        Cli.json(
            "review",
            out,
            file(
                "all.csv",
                Stream.concat(Stream.of(rows.get(0), fresh), later.stream())
                    .toArray(String[]::new)));

    assertThat(of(alone, "promised")).isGreaterThan(1.5);
    assertThat(of(beside, "promised")).isLessThan(0.5);
    assertThat(of(beside, "rmse")).isLessThan(0.5);
    assertThat(read(Path.of(beside.get("merged").asText())).rowCount()).isEqualTo(24 * 25 + 26);
    assertThat(beside.get("freshFits")).hasSize(1);
  }

  @Test
  void badInputIsRefusedWithItsCause() throws IOException {
    plan(data, "--value level --add 2");
    Path good = filled("level", (row, cells) -> {});
    Cli.run("review", out, out.resolve("field-sheet.csv")).assertRefused("no value of level");
    Cli.run("review", out, file("far.csv", "x,y,level", "500,7,1"))
        .assertRefused("no row of", "matches a site");
    Cli.run("review", out, file("names.csv", "site,level", "Q7,1")).assertRefused("line 2", "'Q7'");
    Cli.run("review", out, file("other.csv", "site,zinc", "N1-01,1"))
        .assertRefused("no column 'level'", "--value");
    Cli.run("review", out, file("words.csv", "site,level", "N1-01,1", "N1-02,plenty", "S3,2"))
        .assertRefused("line 3");
    Cli.run("review", folder, good).assertRefused("has no study.yaml");
    assertThat(Cli.run("review", out, good, "--out", out).err()).contains("holds the plan");
    Files.writeString(data, "S99,100.5,0.5,9,1,1\n", StandardOpenOption.APPEND);
    Cli.run("review", out, good).assertRefused("has changed since the plan");
  }

  @Test
  void aSimulatorsInputsEachCountByTheirSpan() {
    plan(TestFiles.EXAMPLES.resolve("borehole.csv"), "--value flow --inputs rw,r,Hu --add 6");
    Table sheet = read(out.resolve("field-sheet.csv"));
    List<String> lines = new ArrayList<>(List.of("site,rw,r,Hu,flow"));
    for (int row = 0; row < sheet.rowCount(); row++) {
      lines.add(
          String.join(
              ",",
              sheet.texts("site").get(row),
              row == 0 ? "0.1" : sheet.texts("rw").get(row),
              sheet.texts("r").get(row),
              sheet.texts("Hu").get(row),
              "100"));
    }
    JsonNode review = Cli.json("review", out, file("runs.csv", lines.toArray(String[]::new)));
    assertThat(List.of(of(review, "visited"), of(review, "moved"))).containsExactly(5.0, 1.0);
  }
}
