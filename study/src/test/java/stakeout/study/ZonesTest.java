package stakeout.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static stakeout.fixtures.Results.assertRefused;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import stakeout.fixtures.InFolder;
import stakeout.fixtures.Results;
import stakeout.fixtures.TestFiles;

/** Zones from polygons, a raster and a column, with quotas and the results by zone. */
class ZonesTest extends InFolder {
  private static final Stakeout LAB = Stakeout.create();

  /** Strips from one easting to another, named e0, e1, … */
  private Path strips(String name, double... ends) {
    return file(
        name + ".geojson",
        features(
            IntStream.range(0, ends.length / 2)
                .mapToObj(
                    k ->
                        "{\"type\": \"Polygon\", \"coordinates\": [[[%1$s, 500], [%2$s, 500], [%2$s, 501], [%1$s, 501], [%1$s, 500]]]}"
                            .formatted(500 + ends[2 * k], 500 + ends[2 * k + 1]))
                .toArray(String[]::new)));
  }

  private Plan survey() {
    return LAB.plan().region(strips("region", 0, 1));
  }

  private static List<String> column(JsonNode result, String key) {
    return result.get("zones").valueStream().map(zone -> zone.get(key).asText()).toList();
  }

  @Test
  void theZonesFiguresAverageToThePlansOwn() {
    Plan plan =
        Results.plan(stations("name,x,y", 500, 500), "level")
            .region(strips("region", 0, 1))
            .zones(strips("zones", 0, 0.25, 0.25, 1))
            .quota("E0", 2)
            .add(2)
            .fit()
            .plan();
    JsonNode mapped = Results.json(plan);
    assertThat(column(mapped, "added")).containsExactly("2", "0");
    ToDoubleBiFunction<JsonNode, String> square =
        (zone, key) -> Math.pow(zone.get(key).asDouble(), 2);
    for (String key : List.of("before", "after")) {
      assertThat(
              0.25 * square.applyAsDouble(mapped.at("/zones/0"), key)
                  + 0.75 * square.applyAsDouble(mapped.at("/zones/1"), key))
          .isCloseTo(
              mapped.get(key.equals("after") ? "value" : key).asDouble(), withinPercentage(2));
    }
    JsonNode sides = Results.json(plan.threshold(5));
    assertThat(
            0.25 * sides.at("/zones/0/after").asDouble()
                + 0.75 * sides.at("/zones/1/after").asDouble())
        .isCloseTo(100 * sides.get("value").asDouble(), withinPercentage(3));
  }

  @Test
  void aSiteOnABorderMeetsNoQuota() {
    for (double border : new double[] {0.125, 0.2, 0.25, 0.375, 0.4}) {
      Plan plan = survey().zones(strips("zones", 0, border, border, 1)).quota("e0", 9).size(12);
      assertThat(plan.run().added())
          .filteredOn(site -> site.coordinate(0) < 500 + border - 1e-6)
          .hasSizeGreaterThanOrEqualTo(9);
    }
  }

  @Test
  void aListedCandidateOnABorderCounts() {
    Path candidates = file("candidates.csv", "x,y", "500.5,500.5", "500.8,500.2", "500.8,500.8");
    Plan plan = survey().zones(strips("zones", 0, 0.5, 0.5, 1)).candidates(candidates);
    assertThat(column(Results.json(plan.quota(1).size(2)), "added")).containsExactly("1", "1");
  }

  @Test
  void groundInNoZoneHasARowButNoQuota() {
    Path out = folder.resolve("out");
    JsonNode found =
        Results.written(
            survey().zones(strips("zones", 0, 0.00001, 0.5, 0.6)).quota(2).size(5).run(), out);
    assertThat(column(found, "zone")).containsExactly("e0", "e1", "(no zone)");
    assertThat(column(found, "added")).containsExactly("2", "2", "1");
    assertThat(Results.warnings(found)).contains("90% of the ground lies in no zone");
    assertThat(TestFiles.read(out.resolve("add.csv"))).contains(",zone,", ",e1,");
    assertThat(TestFiles.read(out.resolve("error-after.svg"))).contains(">e1<");
  }

  @Test
  void aRasterOfClassesNamesZones() {
    Path classes =
        file(
            "classes.asc",
            "ncols 4",
            "nrows 4",
            "xllcorner 500",
            "yllcorner 500",
            "cellsize 0.25",
            "10 2 2 2",
            "2 2 2 2",
            "2 2 2 2",
            "2 2 2 2");
    PlanResult found = survey().zones(classes).quota("10", 3).size(4).run();
    assertThat(column(Results.json(found), "zone")).containsExactly("2", "10");
    assertThat(found.added())
        .filteredOn(site -> site.coordinate(0) <= 500.25 && site.coordinate(1) >= 500.75)
        .hasSize(3);
  }

  @Test
  void aColumnOfTheStationsKeepsSomeOfEachOpen() {
    JsonNode found =
        Results.json(
            LAB.plan(stations("name,x,y", 500, 500))
                .zones("cost")
                .quota(2)
                .quota("3", 9)
                .remove(25));
    assertThat(column(found, "stations")).containsOnly("10");
    assertThat(column(found, "closed")).containsExactly("8", "8", "1", "8");
  }

  @Test
  void faultyZonesAndQuotasAreRefused() {
    Plan halves = survey().size(4).zones(strips("halves", 0, 0.5, 0.5, 1));
    assertRefused(survey().size(4).quota(1)::run, "--quota", "--zones");
    assertRefused(halves.quota("e7", 1)::run, "--quota", "'e7'");
    assertRefused(
        halves.quota(3)::run,
        "--size is 4, but the quotas need 6 new sites (3 in each of 2 zones)");
    assertRefused(
        halves.quota(1).exclude(strips("closed", -1, 0.6))::run, "'e0'", "has no open place");
    assertRefused(survey().size(4).zones(strips("both", 0, 0.6, 0.4, 1))::run, "'e1' overlaps");
    assertRefused(survey().size(4).zones(strips("far", 5, 6))::run, "no zone lies on the ground");
    Path blank = file("blank.csv", "x,y,soil", "500,500,", "501,500,", "500,501,");
    assertRefused(LAB.plan().targets(blank).zones("soil").size(2)::run, "'soil' names no zone");
  }
}
