package stakeout.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stakeout.bayes.Transform;
import stakeout.fixtures.InFolder;
import stakeout.fixtures.Results;
import stakeout.fixtures.TestFiles;
import stakeout.study.Plan;
import stakeout.study.PlanResult;
import stakeout.study.Stakeout;

/**
 * The flags of {@code plan}: each means what its method of {@link Plan} does, or is refused by
 * name.
 */
class PlanFlagsTest extends InFolder {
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

  @Test
  void javaGivesThePlanOfTheFlags() {
    Path data = stations("station,E,N", 0, 0);
    PlanResult plan =
        Stakeout.create().plan(data, "level").table("x", "E").table("y", "N").log().add(2).run();
    JsonNode flags =
        Cli.json("plan", data, "--value", "level", "--x", "E", "--y", "N", "--log", "--add", 2);
    assertThat(plan.typicalError()).isEqualTo(flags.get("typicalError").asDouble());
    assertThat(plan.added().stream().mapToDouble(site -> site.coordinate(0)).toArray())
        .containsExactly(Results.axis(flags.get("added"), 0));
  }

  @Test
  void mistakesGetARemedy() {
    Path data = stations("station,x,y", 0, 0);

    Cli.run("plan", data, "--value", "level", "--remove", 40).assertRefused("--remove is 40", "39");
    Cli misspelt = Cli.run("plan", data, "--value", "levl", "--add", 1);
    misspelt.assertRefused("levl", "level");
    assertThat(misspelt.err()).doesNotContain("the plan");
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

  private static void assertSame(Plan plan, Object... command) {
    assertThat(Cli.json(command)).isEqualTo(Results.json(plan));
  }

  @Test
  void theFlagsOfGoalsAndPlaces() {
    Plan plan = Results.plan(data, "level").targets(places).simpleModel();
    Path lake =
        file(
            "lake.geojson",
            features(
                "{\"type\": \"Polygon\", \"coordinates\": [[[0, 0], [1, 0], [0, 1], [0, 0]]]}"));
    List<Object> usual = List.of("--targets", places, "--model", "simple");
    Map.of(
            plan.reach(0.15), List.<Object>of("--reach", 0.15),
            plan.candidates(places).budget(6, "price"),
                List.<Object>of("--candidates", places, "--budget", 6, "--cost", "price"),
            plan.size(4).exclude(lake).noise("cost").exact(false),
                List.<Object>of(
                    "--size", 4, "--exclude", lake, "--noise", "cost", "--solver", "vecchia"),
            plan.threshold(5.4).transform(Transform.SQRT),
                List.<Object>of("--threshold", 5.4, "--transform", "sqrt"))
        .forEach(
            (asked, flags) ->
                assertSame(
                    asked, command(Stream.concat(usual.stream(), flags.stream()).toArray())));
  }

  @Test
  void theFlagsOfGrounds() {
    Path river = TestFiles.EXAMPLES.resolve("river.csv");
    Path course = TestFiles.EXAMPLES.resolve("river.geojson");
    assertSame(
        Results.plan(river, "nitrate").river().region(course),
        "plan",
        river,
        "--value",
        "nitrate",
        "--river",
        "--region",
        course);
    Path raster =
        file(
            "tide.asc",
            "ncols 2",
            "nrows 1",
            "xllcorner -1.5",
            "yllcorner -0.5",
            "cellsize 2",
            "1 9");
    assertSame(
        Results.plan(data, "level").simpleModel().covariate("tide", raster).weight(raster),
        command("--model", "simple", "--covariate", "tide=" + raster, "--weight", raster));
    assertSame(
        Results.plan(data, "level").simpleModel().inputs("x", "y").bounds("x", 0.2, 0.6),
        command("--model", "simple", "--inputs", "x,y", "--bounds", "x=0.2:0.6"));
    Cli.run(command("--inputs", "x,y", "--bounds", "x=0")).assertRefused("NAME=FROM:TO");
  }

  @Test
  void theFlagsOfHistories() {
    Path wide = TestFiles.RESOURCES.resolve("history/wide.csv");
    Path stations = wide.resolveSibling("wide-stations.csv");
    assertSame(
        Results.plan(wide, "temp").stations(stations).visits(1, 2),
        "plan",
        wide,
        "--value",
        "temp",
        "--stations",
        stations,
        "--visits",
        "1,2");
  }

  @Test
  void timeEndsThePlanEarly() {
    assertThat(Cli.json(command("--add", 2, "--time", 0.001)).get("stoppedEarly").asBoolean())
        .isTrue();
  }
}
