package stakeout.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stakeout.fixtures.InFolder;
import stakeout.fixtures.Results;
import stakeout.geodata.GeoFile;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.study.PlanResult;
import stakeout.study.Stakeout;

/** One plan for several quantities. */
class QuantitiesTest extends InFolder {
  private Path wide;
  private Path tall;

  private static double wave(double x, double y) {
    return Math.sin(7 * x) * Math.cos(5 * y);
  }

  /** b is in another unit and lacks the east, and c follows a at every third station. */
  @BeforeEach
  void writeOneSurveyInTwoForms() {
    SplittableRandom random = new SplittableRandom(3);
    List<String> columns = new ArrayList<>(List.of("station,x,y,a,b,c"));
    List<String> rows = new ArrayList<>(List.of("station,x,y,analyte,value"));
    for (int i = 0; i < 60; i++) {
      double x = random.nextDouble();
      double y = random.nextDouble();
      double a = 5 + wave(x, y) + 0.05 * random.nextGaussian();
      String b = x > 0.7 ? "" : "" + (9000 + 1000 * wave(y, x) + 50 * random.nextGaussian());
      String c = i % 3 > 0 ? "" : "" + (20 + 2 * a + 0.05 * random.nextGaussian());
      String place = "S%s,%s,%s,".formatted(i, 1000 + 100 * x, 1000 + 100 * y);
      columns.add(place + a + "," + b + "," + c);
      rows.add(place + "a," + a);
      rows.add(place + "B," + b);
    }
    wide = file("wide.csv", columns.toArray(String[]::new));
    tall = file("tall.csv", rows.stream().filter(row -> !row.endsWith(",")).toArray(String[]::new));
  }

  private Object[] command(Path table, String flags) {
    return Stream.concat(Stream.of("plan", table), Stream.of(flags.split(" "))).toArray();
  }

  private JsonNode plan(String flags) {
    return Cli.json(command(wide, "--value a --value b " + flags));
  }

  private static double of(JsonNode plan, int quantity, String key) {
    return plan.get("quantities").get(quantity).get(key).asDouble();
  }

  @Test
  void eachKeepsItsOwnFigureAndCountsByItsSpreadOrItsLimit() {
    JsonNode plan = plan("--threshold a=5.2 --priority b=3 --add 4");
    JsonNode alone = Cli.json(command(wide, "--value a --threshold a=5.2 --add 4"));

    assertThat(of(plan, 0, "before"))
        .isCloseTo(alone.get("before").asDouble(), withinPercentage(1e-6));
    assertThat(of(plan, 0, "ownValue"))
        .isCloseTo(alone.get("value").asDouble(), withinPercentage(3));
    assertThat(of(plan, 0, "ownValue")).isLessThan(of(plan, 0, "value"));
    assertThat(plan.get("value").asDouble())
        .isCloseTo(
            (of(plan, 0, "value") + 3 * of(plan, 1, "value") / Math.pow(of(plan, 1, "spread"), 2))
                / 4,
            withinPercentage(1e-6));
    assertThat(Results.axis(plan.get("added"), 0))
        .as("where b is lacking")
        .satisfies(x -> assertThat(Arrays.stream(x).min().orElseThrow()).isGreaterThan(1070));
  }

  @Test
  void priorityMovesThePlan() {
    JsonNode forA = plan("--priority b=0 --add 4");
    JsonNode forB = plan("--priority a=0 --add 4");
    assertThat(of(forA, 0, "value")).isLessThan(of(forB, 0, "value"));
    assertThat(of(forB, 1, "value")).isLessThan(of(forA, 1, "value"));
  }

  @Test
  void aLongTableJavaAndTheSavedStudyGiveTheSamePlan() throws IOException {
    Path out = folder.resolve("out");
    JsonNode plan = plan("--threshold a=5.2 --threshold b=9100 --remove 5 --add 2 --out " + out);
    JsonNode ofRows =
        Cli.json(
            command(
                tall,
                "--value value --quantities analyte --threshold a=5.2 --threshold b=9100 --remove 5"
                    + " --add 2"));
    JsonNode again = Cli.json("optimize", out.resolve("study.yaml"));
    PlanResult java =
        Stakeout.create()
            .plan(wide, "a")
            .values("b")
            .threshold("a", 5.2)
            .threshold("b", 9100)
            .remove(5)
            .add(2)
            .run();

    assertThat(ofRows.get("closedNames")).isEqualTo(plan.get("closedNames"));
    assertThat(ofRows.get("value").asDouble())
        .isCloseTo(plan.get("value").asDouble(), withinPercentage(1e-6));
    assertThat(again.get("quantities")).isEqualTo(plan.get("quantities"));
    assertThat(java.quantities().get(1).value()).isEqualTo(of(plan, 1, "value"));
    assertThat(out.resolve("prediction-b.svg")).exists();
    assertThat(out.resolve("probability-any-limit.tif")).exists();
    Table map = (Table) GeoFile.of(out.resolve("map.csv")).table();
    double[] any = map.numbers("any_probability");
    double[] first = map.numbers("a_probability");
    double[] second = map.numbers("b_probability");
    for (int row = 0; row < any.length; row++) {
      assertThat(any[row])
          .isBetween(Math.max(first[row], second[row]), first[row] + second[row] + 1e-3);
    }
  }

  @Test
  void aSparseQuantityIsCokrigedWithOneThatItFollows() {
    JsonNode plan = Cli.json(command(wide, "--value a --value c --remove 3"));
    JsonNode apart = Cli.json(command(wide, "--value b --value c"));
    assertThat(plan.at("/quantities/1/model/kernel").asText()).isEqualTo("cokriging");
    assertThat(plan.get("notes").toString()).contains("follows a");
    assertThat(of(plan, 1, "before")).isLessThan(0.75 * of(apart, 1, "before"));
  }

  @Test
  void aGoalIsReachedInTheCombinedFigure() {
    double now = plan("--add 0").get("typicalError").asDouble();
    JsonNode plan = plan("--reach " + 80 * now);
    assertThat(plan.get("typicalError").asDouble()).isLessThanOrEqualTo(0.8 * now);
    assertThat(plan.get("added")).isNotEmpty();
  }

  @Test
  void aHistoryOfSeveralHasACheckAndTrendsForEach() {
    SplittableRandom random = new SplittableRandom(1);
    List<String> rows = new ArrayList<>(List.of("well,x,y,date,analyte,value,cost"));
    for (int year = 2000; year < 2024; year++) {
      double[] swings = random.doubles(2, -1, 1).toArray();
      for (int well = 0; well < 20; well++) {
        double x = well % 5 / 4.0 + 0.02 * (well % 3);
        double y = well / 5 / 3.0;
        String start = "W%s,%s,%s,%s-06-01,".formatted(well, 1000 + 100 * x, 1000 + 100 * y, year);
        double a = 10 + x + swings[0] * y + 0.1 * random.nextGaussian();
        double b = 50 + 5 * y + 3 * swings[1] * x + 0.3 * random.nextGaussian();
        rows.add(start + "a," + a + "," + (1 + well % 2));
        rows.add(start + "b," + (well == 7 ? "" : b) + "," + (1 + well % 2));
      }
    }
    JsonNode plan =
        Cli.json(
            command(
                file("history.csv", rows.toArray(String[]::new)),
                "--value value --quantities analyte --threshold a=10.8 --running-cost cost --save"
                    + " 30% --protect W3 --years 10"));

    assertThat(plan.get("saving").asDouble()).isBetween(9.0, 10.0);
    assertThat(plan.get("closedNames").toString()).doesNotContain("\"W3\"");
    assertThat(plan.at("/quantities/0/validation/closed").asInt())
        .isEqualTo(plan.get("closed").size());
    assertThat(plan.at("/quantities/0/validation/exceedances").isInt()).isTrue();
    assertThat(plan.at("/quantities/1/trends")).hasSize(19);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--value a --value b --threshold tin=3 | names 'tin', which is not among the quantities",
        "--value a --threshold tin=3 | names 'tin'",
        "--value a --value b --threshold 3 | not of which quantity",
        "--value a --value b --threshold a=high | write [NAME=]V",
        "--value a --value b --threshold a=1 --threshold a=2 | twice",
        "--value a --value b --priority 2 | write NAME=W",
        "--value a --value b --priority a=-1 | --priority of a is -1",
        "--value a --value b --priority a=0 --priority b=0 | at least one",
        "--value a --value tin | no column 'tin'",
        "--value a --value b --noise c | --noise is one column",
        "--value a --value b --for mean --add 2 | --for mean is for one quantity",
        "--value a --value b --quantities station | --value is the one column",
        "--value a --quantities kind | no column 'kind'",
        "--quantities station --add 2 | need a table and --value"
      })
  void badInputIsRefusedWithItsCause(String flags, String words) {
    Cli.run(command(wide, flags)).assertRefused(words);
  }
}
