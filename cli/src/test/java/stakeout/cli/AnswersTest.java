package stakeout.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stakeout.fixtures.InFolder;
import stakeout.fixtures.Results;
import stakeout.fixtures.TestFiles;
import stakeout.report.internal.shared.table.Digits;

/**
 * Single cases of figures, files and refusals that must agree. {@link OneFigureTest} draws more.
 */
class AnswersTest extends InFolder {
  private static final Path FILES = TestFiles.RESOURCES.resolve("answers");
  private static final List<String> GLOBE = List.of("lon", "lat");

  /** Returns a command whose words stand between spaces, with each file's name made its path. */
  private Object[] command(String words) {
    return Stream.of(words.split(" ", -1))
        .map(
            word ->
                word.equals("OUT")
                    ? folder
                    : Files.exists(FILES.resolve(word)) ? FILES.resolve(word) : word)
        .toArray();
  }

  private JsonNode json(String words) {
    return Cli.json(command(words));
  }

  @Test
  void aStudyNumbersItsSitesAndSparesAlikeInEveryFile() {
    json("optimize gpx.yaml --out OUT");
    assertThat(new Written(folder).rows("spares")).hasSize(6);
    new Written(folder).assertOneNumbering(GLOBE);
  }

  @Test
  void aListedDesignIsNotClosed() {
    Cli.json(
        "optimize",
        study(SQUARE, ROUGH, "designs: {luck: {random: 4}}", "optimize: {size: 4}"),
        "--out",
        folder);
    assertThat(TestFiles.read(folder.resolve("report.html"))).doesNotContain("closed (");
    assertThat(TestFiles.read(folder.resolve("error-before.svg"))).contains("luck");
  }

  @Test
  void polygonsGoTheShortWayWhereTheGroundLiesAcross180() {
    JsonNode outside = json("plan dl.csv --value v --add 4 --exclude dlex.geojson");
    assertThat(DoubleStream.of(Results.axis(outside.get("added"), 0)).map(Math::abs))
        .hasSize(4)
        .allMatch(east -> east <= 179);
    assertThat(Results.warnings(outside)).contains("the short way");
    JsonNode inside = json("plan dl.csv --value v --add 2 --candidates dlex.geojson");
    assertThat(DoubleStream.of(Results.axis(inside.get("added"), 0)).map(Math::abs))
        .hasSize(2)
        .allMatch(east -> east >= 179);
  }

  @Test
  void aRoadGoesTheShortWayToo() {
    Path road = file("road.geojson", features(line("[[179, -17], [-179, -16]]")));
    JsonNode plan =
        Cli.json("plan", FILES.resolve("dl.csv"), "--value", "v", "--add", 2, "--candidates", road);
    assertThat(DoubleStream.of(Results.axis(plan.get("added"), 0)).map(Math::abs))
        .hasSize(2)
        .allMatch(east -> east >= 179);
  }

  @Test
  void anErrorOfLogarithmsMayBeAskedForInEitherUnit() {
    String plan = "plan hs.csv --value v --region reg.geojson --log --candidates pc.csv --reach ";
    assertThat(json(plan + 0.28).get("added"))
        .isNotEmpty()
        .isEqualTo(json(plan + 100 * Math.expm1(0.28)).get("added"));
  }

  @ParameterizedTest
  @CsvSource({
    "'', 1, 1, typicalError",
    "' --threshold 8', 3, 100, value",
    "' --log', 0.01, 1, typicalError"
  })
  void theFloorIsTheFigureOfAllTheCandidatesInTheUnitAsked(
      String flags, String reach, double factor, String field) {
    String plan = "plan ps.csv --value v --candidates pc.csv" + flags;
    double floor = factor * json(plan + " --add 60").get(field).asDouble();
    Cli.run(command(plan + " --reach " + reach))
        .assertRefused(
            "--reach is "
                + reach
                + ", but the floor is "
                + Digits.of(floor, 3)
                + (factor > 1 ? "%," : ","));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--add 2 --candidates ps.csv | --add is 2, but no place is open",
        "--budget 9000 --cost 1 | --budget is 9000, but a search over",
        "--remove 39 --covariate elev --targets pc.csv | --remove is 39, but the trend"
      })
  void aRefusalOffersOnlyWhatPlanHas(String flags, String words) {
    Cli run = Cli.run(command("plan ps.csv --value v " + flags));
    run.assertRefused(words);
    assertThat(run.err()).doesNotContain("`");
  }

  @Test
  void tooFewStationsAreToldHowManyAreNeeded() {
    Path few =
        file(
            "few.csv",
            TestFiles.read(FILES.resolve("ps.csv")).lines().limit(5).toArray(String[]::new));
    Cli.run("plan", few, "--value", "v")
        .assertRefused("there are 4 values", "needs at least 5; give more");
  }

  @Test
  void aBudgetBelowEveryPriceNamesTheCheapest() {
    JsonNode plan = json("plan ps.csv --value v --budget 0.5 --cost cost --candidates pc.csv");
    assertThat(plan.get("added")).isEmpty();
    assertThat(Results.warnings(plan)).contains("the cheapest costs 1;");
  }

  @Test
  void sparesKeepToTheBudget() {
    JsonNode plan =
        json(
            "plan ps.csv --value v --region reg.geojson --budget 7 --cost cost --candidates pc.csv"
                + " --spares 1");
    Map<String, Double> prices =
        new Written(FILES)
            .rows("pc").stream()
                .collect(
                    Collectors.toMap(row -> row.get("name"), row -> Written.number(row, "cost")));
    assertThat(plan.get("spares"))
        .isNotEmpty()
        .allSatisfy(
            spare -> {
              double saved =
                  prices.get(plan.get("addedNames").get(spare.get("site").asInt()).asText());
              assertThat(
                      plan.get("cost").asDouble() - saved + prices.get(spare.get("name").asText()))
                  .isLessThanOrEqualTo(7);
            });
  }

  @Test
  void aSimulatorsMapIsNotHeavyOnTheFaces() {
    JsonNode plan = json("plan ms.csv --value v --inputs a,b,c --add 3 --out OUT");
    assertThat(new Written(folder).rootMeanSquare("error_after"))
        .isCloseTo(plan.get("typicalError").asDouble(), withinPercentage(2));
  }

  @Test
  void eachRowUnderAThresholdIsTheScoreOfTheRunsSoFar() {
    JsonNode plan =
        json(
            "plan branin.csv --value f --inputs a,b --bounds a=-5:10 --bounds b=0:15 --threshold 50"
                + " --add 4 --out OUT");
    String saved = TestFiles.read(folder.resolve("study.yaml")).replace("optimize: {add: 4}", "");
    List<String> runs = new ArrayList<>();
    new Written(FILES)
        .rows("branin")
        .forEach(row -> runs.add("[" + row.get("a") + ", " + row.get("b") + "]"));
    for (int row = 0; row < 3; row++) {
      runs.add(plan.get("added").get(row).toString());
      JsonNode scored =
          Cli.json("compare", file("rows.yaml", saved, "designs: {rows: {points: " + runs + "}}"));
      assertThat(plan.get("addedValues").get(row).asDouble())
          .isCloseTo(scored.at("/designs/1/value").asDouble(), withinPercentage(0.3));
    }
  }

  @Test
  void theChancesOfTheMapGiveTheShareOnTheWrongSide() {
    JsonNode plan =
        Cli.json(
            "plan",
            TestFiles.shared("data/meuse/meuse.csv"),
            "--value",
            "zinc",
            "--region",
            TestFiles.shared("data/meuse/meuse_area.geojson"),
            "--threshold",
            720,
            "--out",
            folder);
    DoubleStream shown =
        plan.at("/figures/maps/probability")
            .valueStream()
            .mapToDouble(percent -> percent.asDouble() / 100);
    for (DoubleStream chances :
        List.of(shown, DoubleStream.of(new Written(folder).column("map", "probability")))) {
      assertThat(chances.map(p -> Math.min(p, 1 - p)).average().orElseThrow())
          .isCloseTo(plan.get("value").asDouble(), withinPercentage(1.5));
    }
  }

  @Test
  void aRiversMapHasThePagesErrorAtItsEnds() {
    JsonNode plan =
        Cli.json(
            "plan",
            TestFiles.EXAMPLES.resolve("river.csv"),
            "--value",
            "nitrate",
            "--river",
            "--out",
            folder);
    assertThat(new Written(folder).column("map", "error")[0])
        .isPositive()
        .isCloseTo(plan.at("/figures/curves/error-before/0").asDouble(), withinPercentage(2));
  }

  @Test
  void aLargeReachSaysItsSizeEarly() {
    String plan = "plan ps.csv --value v --region reg.geojson --spacing 100";
    Cli run =
        Cli.run(
            command(
                plan
                    + " --json --reach "
                    + 1.0001 * json(plan + " --add 40").get("typicalError").asDouble()));
    assertThat(run.parsed().get("added").size()).isBetween(39, 40);
    assertThat(run.err()).containsPattern("about (3[6-9]|4[0-4]) new sites");
  }
}
