package stakeout.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static stakeout.fixtures.Results.json;
import static stakeout.fixtures.Results.optimize;
import static stakeout.fixtures.Results.plan;
import static stakeout.fixtures.Results.written;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import stakeout.fixtures.InFolder;
import stakeout.fixtures.Results;
import stakeout.fixtures.Schemas;
import stakeout.fixtures.TestFiles;

/** The planner's questions, each asked of a {@link Plan} and again from the study that it saves. */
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

  private Plan anywhere() {
    return plan(data, "level");
  }

  private Plan atPlaces() {
    return anywhere().targets(places);
  }

  /** Plans, and checks that study.yaml gives the same. */
  private JsonNode repeated(Plan asked) {
    Path out = folder.resolve("out");
    JsonNode plan = written(asked.run(), out);
    JsonNode again = optimize(out.resolve("study.yaml"));
    assertThat(again.get("sites")).isEqualTo(plan.get("sites"));
    assertThat(again.get("value")).isEqualTo(plan.get("value"));
    assertThat(Schemas.studyFaults(TestFiles.read(out.resolve("study.yaml")))).isEmpty();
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
    JsonNode plan = repeated(atPlaces().candidates(places).weight("people").add(3).spares(2));
    assertThat(Arrays.stream(Results.axis(plan.get("added"), 0))).hasSize(3).allMatch(x -> x < 0.3);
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
    JsonNode free = json(atPlaces().add(2).remove(3));
    String first = free.get("closedNames").get(0).asText();
    JsonNode plan = repeated(atPlaces().add(2).remove(3).protect(first, "S0"));
    assertThat(plan.get("sites")).hasSize(39);
    assertThat(plan.get("closedNames"))
        .hasSize(3)
        .extracting(JsonNode::asText)
        .doesNotContain(first, "S0");
  }

  @Test
  void theFewestSitesReachAnErrorAndABudgetIsKept() {
    JsonNode now = repeated(atPlaces());
    assertThat(now.get("added")).isEmpty();
    assertThat(now.get("value")).isEqualTo(now.get("before"));
    double goal = 0.8 * now.get("typicalError").asDouble();
    JsonNode reach = repeated(atPlaces().reach(goal));
    JsonNode after = reach.get("addedValues");
    assertThat(reach.get("typicalError").asDouble()).isLessThanOrEqualTo(goal);
    assertThat(after.get(after.size() - 2).asDouble()).isGreaterThan(goal * goal);
    JsonNode bought = repeated(atPlaces().candidates(places).budget(6, "price"));
    int spent = 0;
    for (JsonNode name : bought.get("addedNames")) {
      spent += 1 + Integer.parseInt(name.asText().substring(1)) % 5;
    }
    assertThat(spent).isBetween(4, 6).isEqualTo(bought.get("cost").asInt());
  }

  @Test
  void anErrorOfLogarithmsIsAPercentageOrAsInTheJson() {
    double goal = 0.85 * json(atPlaces().log()).get("typicalError").asDouble();
    JsonNode plain = json(atPlaces().log().reach(goal));
    assertThat(plain.get("typicalError").asDouble()).isLessThanOrEqualTo(goal);
    assertThat(json(atPlaces().log().reach(100 * Math.expm1(goal))).get("added"))
        .isNotEmpty()
        .isEqualTo(plain.get("added"));
  }

  @Test
  void newSitesKeepToShapesAndApart() {
    Path road = file("road.geojson", features(line("[[0, 0.5], [1, 0.5]]")));
    JsonNode plan =
        repeated(
            atPlaces().candidates(road).exclude(box("lake.geojson", -1, 0.4)).spacing(0.06).add(2));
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
            atPlaces()
                .river()
                .weight("people")
                .exclude(box("gorge.geojson", 0.7, 0.8))
                .add(1)
                .remove(2)
                .protect("R3"));
    assertThat(plan.get("closedNames"))
        .hasSize(2)
        .extracting(JsonNode::asText)
        .doesNotContain("R3");
    assertThat(Results.axis(plan.get("added"), 0))
        .hasSize(1)
        .matches(x -> x[0] <= 0.7 || x[0] >= 0.8);
  }

  @Test
  void twinsCloseFirstAndUnmeasuredStationsAreNamed() {
    List<String> rows = new ArrayList<>(TestFiles.read(data).lines().toList());
    rows.add(rows.get(1).replace("S0,", "T0,"));
    rows.add(rows.get(2).replace("S1,", "T1,"));
    rows.add("Empty,0.1,1.2,,,1");
    data = file("twins.csv", rows.toArray(String[]::new));
    JsonNode plan = json(anywhere().remove(2));
    assertThat(plan.get("closedNames"))
        .extracting(JsonNode::asText)
        .containsExactlyInAnyOrder("T0", "T1");
    assertThat(plan.get("stations").findValuesAsText("name")).hasSize(41).contains("S0", "S1");
    assertThat(plan.get("notes").toString()).contains("very place", "measured: Empty");
    assertThat(json(anywhere().remove(1)).get("stations").findValuesAsText("name")).hasSize(42);
  }

  @Test
  void aPlanComesBackWhenTheTimeEndsInTheFit() {
    JsonNode plan = json(anywhere().add(2).time(Duration.ofMillis(1)));
    assertThat(plan.get("stoppedEarly").asBoolean()).isTrue();
    assertThat(plan.get("warnings").toString()).contains("the fit was cut short");
    assertThat(plan.get("added")).hasSize(2);
    assertThat(plan.get("value").asDouble()).isLessThan(plan.get("before").asDouble());
  }

  @Test
  void aResultSaysWhetherItIsExact() {
    assertThat(json(atPlaces()).get("exact").asBoolean()).isTrue();
    JsonNode plan = repeated(atPlaces().exact(false).add(1));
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
    JsonNode plan = json(anywhere().weight(raster).candidates(places).add(3));
    assertThat(Arrays.stream(Results.axis(plan.get("added"), 0)))
        .hasSize(3)
        .allMatch(x -> x > 0.45);
    assertThat(repeated(atPlaces().noise("cost")).get("value").asDouble())
        .isGreaterThan(json(atPlaces()).get("value").asDouble());
  }
}
