package stakeout.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stakeout.study.PlanResult;
import stakeout.study.Stakeout;

/** The planner's questions, each by its flags and again from the study that it saves. */
class QuestionsTest extends InFolder {
  private Path data;
  private Path places;

  @BeforeEach
  void writeStationsAndPlaces() {
    data = stations("station,x,y", 0, 0);
    SplittableRandom random = new SplittableRandom(2);
    List<String> rows = new ArrayList<>(List.of("name,x,y,people,price"));
    for (int i = 0; i < 50; i++) {
      double x = random.nextDouble();
      rows.add("P%s,%s,%s,%s,%s".formatted(i, x, random.nextDouble(), x < 0.3 ? 10 : 0, 1 + i % 5));
    }
    places = file("places.csv", rows.toArray(String[]::new));
  }

  private Object[] command(Object... flags) {
    return Stream.concat(Stream.of("plan", data, "--value", "level"), Stream.of(flags)).toArray();
  }

  /** Plans at the listed places, and checks that study.yaml gives the same. */
  private JsonNode repeated(Object... flags) {
    Path out = folder.resolve("out");
    JsonNode plan =
        Cli.json(
            command(
                Stream.concat(Stream.of("--targets", places, "--out", out), Stream.of(flags))
                    .toArray()));
    JsonNode again = Cli.json("optimize", out.resolve("study.yaml"));
    assertThat(again.get("sites")).isEqualTo(plan.get("sites"));
    assertThat(again.get("value")).isEqualTo(plan.get("value"));
    assertThat(SchemaTest.faults(Cli.read(out.resolve("study.yaml")))).isEmpty();
    assertThat(plan.get("stations")).hasSameSizeAs(plan.get("sites"));
    return plan;
  }

  private Path box(String name, double from, double to) {
    return file(
        name,
        features(
            "{\"type\": \"Polygon\", \"coordinates\": [[[%s, -1], [%s, -1], [%2$s, 2], [%1$s, 2], [%1$s, -1]]]}"
                .formatted(from, to)));
  }

  @Test
  void weightedCandidatesComeInOrderOfWorthWithSpares() {
    JsonNode plan =
        repeated("--candidates", places, "--weight", "people", "--add", 3, "--spares", 2);
    assertThat(Arrays.stream(Cli.axis(plan.get("added"), 0))).hasSize(3).allMatch(x -> x < 0.3);
    JsonNode after = plan.get("addedValues");
    assertThat(plan.get("before").asDouble() - after.get(0).asDouble())
        .isGreaterThan(after.get(1).asDouble() - after.get(2).asDouble());
    assertThat(after.get(2).asDouble()).isCloseTo(plan.get("value").asDouble(), within(1e-12));
    assertThat(plan.get("spares"))
        .hasSize(6)
        .allMatch(
            spare ->
                spare.get("loss").asDouble() >= 0
                    && !plan.get("addedNames").toString().contains(spare.get("name").toString()));
  }

  @Test
  void stationsMoveButForTheProtected() {
    JsonNode free = Cli.json(command("--targets", places, "--add", 2, "--remove", 3));
    String first = free.get("closedNames").get(0).asText();
    JsonNode plan = repeated("--add", 2, "--remove", 3, "--protect", first + ", S0");
    assertThat(plan.get("sites")).hasSize(39);
    assertThat(plan.get("closedNames"))
        .hasSize(3)
        .extracting(JsonNode::asText)
        .doesNotContain(first, "S0");
  }

  @Test
  void theFewestSitesReachAnErrorAndABudgetIsKept() {
    JsonNode now = repeated();
    assertThat(now.get("added")).isEmpty();
    assertThat(now.get("value")).isEqualTo(now.get("before"));
    double goal = 0.8 * now.get("typicalError").asDouble();
    JsonNode reach = repeated("--reach", goal);
    JsonNode after = reach.get("addedValues");
    assertThat(reach.get("typicalError").asDouble()).isLessThanOrEqualTo(goal);
    assertThat(after.get(after.size() - 2).asDouble()).isGreaterThan(goal * goal);
    JsonNode bought = repeated("--candidates", places, "--budget", 6, "--cost", "price");
    int spent = 0;
    for (JsonNode name : bought.get("addedNames")) {
      spent += 1 + Integer.parseInt(name.asText().substring(1)) % 5;
    }
    assertThat(spent).isBetween(4, 6).isEqualTo(bought.get("cost").asInt());
  }

  @Test
  void anErrorOfLogarithmsIsAPercentageOrAsInTheJson() {
    double goal =
        0.85 * Cli.json(command("--targets", places, "--log")).get("typicalError").asDouble();
    JsonNode plain = Cli.json(command("--targets", places, "--log", "--reach", goal));
    assertThat(plain.get("typicalError").asDouble()).isLessThanOrEqualTo(goal);
    assertThat(
            Cli.json(command("--targets", places, "--log", "--reach", 100 * Math.expm1(goal)))
                .get("added"))
        .isNotEmpty()
        .isEqualTo(plain.get("added"));
  }

  @Test
  void newSitesKeepToShapesAndApart() {
    Path road = file("road.geojson", features(line("[[0, 0.5], [1, 0.5]]")));
    JsonNode plan =
        repeated(
            "--candidates",
            road,
            "--exclude",
            box("lake.geojson", -1, 0.4),
            "--spacing",
            0.06,
            "--add",
            2);
    assertThat(plan.get("added"))
        .hasSize(2)
        .allSatisfy(
            site -> {
              assertThat(site.get(0).asDouble()).isGreaterThanOrEqualTo(0.4);
              assertThat(site.get(1).asDouble()).isCloseTo(0.5, within(1e-9));
              assertThat(plan.get("sites"))
                  .filteredOn(
                      other ->
                          Math.hypot(
                                  other.get(0).asDouble() - site.get(0).asDouble(),
                                  other.get(1).asDouble() - site.get(1).asDouble())
                              < 0.06 - 1e-9)
                  .hasSize(1);
            });
  }

  @Test
  void theQuestionsCombineOnARiver() {
    data =
        file(
            "river.csv",
            Stream.concat(
                    Stream.of("station,x,y,level"),
                    IntStream.range(0, 15)
                        .mapToObj(
                            i ->
                                "R%s,%s,0.5,%s"
                                    .formatted(i, i / 14.0, 5 + Math.sin(i / 2.0) + 0.1 * (i % 3))))
                .toArray(String[]::new));
    places =
        file("intakes.csv", "x,y,people", "0.1,0.5,1", "0.46,0.5,1", "0.75,0.5,5", "0.97,0.5,1");
    JsonNode plan =
        repeated(
            "--river",
            "--weight",
            "people",
            "--exclude",
            box("gorge.geojson", 0.7, 0.8),
            "--add",
            1,
            "--remove",
            2,
            "--protect",
            "R3");
    assertThat(plan.get("closedNames"))
        .hasSize(2)
        .extracting(JsonNode::asText)
        .doesNotContain("R3");
    assertThat(Cli.axis(plan.get("added"), 0)).hasSize(1).matches(x -> x[0] <= 0.7 || x[0] >= 0.8);
  }

  @Test
  void twinsCloseFirstAndUnmeasuredStationsAreNamed() {
    List<String> rows = new ArrayList<>(Cli.read(data).lines().toList());
    rows.add(rows.get(1).replace("S0,", "T0,"));
    rows.add(rows.get(2).replace("S1,", "T1,"));
    rows.add("Empty,0.1,1.2,,,1");
    data = file("twins.csv", rows.toArray(String[]::new));
    JsonNode plan = Cli.json(command("--remove", 2));
    assertThat(plan.get("closedNames"))
        .extracting(JsonNode::asText)
        .containsExactlyInAnyOrder("T0", "T1");
    assertThat(plan.get("stations").findValuesAsText("name")).hasSize(41).contains("S0", "S1");
    assertThat(plan.get("notes").toString()).contains("very place", "measured: Empty");
    assertThat(Cli.json(command("--remove", 1)).get("stations").findValuesAsText("name"))
        .hasSize(42);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--add 2 --reach 0.1 | --add and --reach",
        "--size 5 --remove 2 | --size is a whole network",
        "--remove 2 --spacing 1 | no new sites for --spacing",
        "--add 2 --protect S1 | --protect names stations that --remove",
        "--remove 2 --protect S1,S100 | no station or column 'S100'",
        "--remove 2 --protect cost | line 3: 'cost' is '2'",
        "--budget 5 | --budget and --cost",
        "--budget 5 --cost price | no table of candidates",
        "--add 2 --weight people | no table lists the targets",
        "--add 2 --spacing -1 | --spacing is -1",
        "--add 6000 | --add is 6000",
        "--reach 0 | --reach is 0",
        "--add 2 --spares 0 | --spares is 0"
      })
  void whatDoesNotCombineIsRefusedByName(String flags, String words) {
    Cli.run(command((Object[]) flags.split(" "))).assertRefused(words);
  }

  @Test
  void aPlanComesBackWhenTheTimeEndsInTheFit() {
    JsonNode plan = Cli.json(command("--add", 2, "--time", 0.001));
    assertThat(plan.get("stoppedEarly").asBoolean()).isTrue();
    assertThat(plan.get("warnings").toString()).contains("the fit was cut short");
    assertThat(plan.get("added")).hasSize(2);
    assertThat(plan.get("value").asDouble()).isLessThan(plan.get("before").asDouble());
  }

  @Test
  void aResultSaysWhetherItIsExact() {
    assertThat(Cli.json(command("--targets", places)).get("exact").asBoolean()).isTrue();
    JsonNode plan = repeated("--solver", "vecchia", "--add", 1);
    assertThat(plan.get("exact").asBoolean()).isFalse();
    assertThat(plan.get("notes").toString()).contains("approximate");
  }

  @Test
  void aRasterWeighsARegionAndNoiseRaisesTheError() {
    Path raster =
        file(
            "people.asc",
            "ncols 2",
            "nrows 1",
            "xllcorner -1.5",
            "yllcorner -0.5",
            "cellsize 2",
            "0 9");
    JsonNode plan = Cli.json(command("--weight", raster, "--candidates", places, "--add", 3));
    assertThat(Arrays.stream(Cli.axis(plan.get("added"), 0))).hasSize(3).allMatch(x -> x > 0.45);
    assertThat(repeated("--noise", "cost").get("value").asDouble())
        .isGreaterThan(Cli.json(command("--targets", places)).get("value").asDouble());
  }

  @Test
  void javaAsksTheSameQuestions() {
    PlanResult plan =
        Stakeout.create()
            .plan(data, "level")
            .targets(places)
            .weight("people")
            .candidates(places)
            .spacing(0.01)
            .spares(1)
            .add(2)
            .remove(1)
            .protect("S0")
            .run();
    JsonNode flags =
        Cli.json(
            command(
                "--targets",
                places,
                "--weight",
                "people",
                "--candidates",
                places,
                "--spacing",
                0.01,
                "--spares",
                1,
                "--add",
                2,
                "--remove",
                1,
                "--protect",
                "S0"));
    assertThat(plan.added().get(1).label()).isEqualTo(flags.at("/addedNames/1").asText());
    assertThat(plan.closed().get(0).label()).isEqualTo(flags.at("/closedNames/0").asText());
    assertThat(plan.spares(1).get(0).label()).isEqualTo(flags.at("/spares/1/name").asText());
  }
}
