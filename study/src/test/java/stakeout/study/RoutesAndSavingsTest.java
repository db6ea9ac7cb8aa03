package stakeout.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static stakeout.fixtures.Results.assertRefused;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import stakeout.fixtures.InFolder;
import stakeout.fixtures.Results;

/** The keys for savings, prices and routes, from a study to its result and its files. */
class RoutesAndSavingsTest extends InFolder {

  private Path asking(String goal) {
    stations("name,x,y", 0, 0);
    return study(
        SQUARE, ROUGH, "data: {file: stations.csv, value: level}", "optimize: {" + goal + "}");
  }

  private JsonNode answer(String goal) {
    return Results.optimize(asking(goal));
  }

  private static List<String> texts(JsonNode list) {
    return list.valueStream().map(JsonNode::asText).toList();
  }

  @Test
  void aShareOfTheRunningCostsIsSaved() {
    JsonNode result = answer("save: 30%, running-cost: cost, protect: [S3, S7]");
    List<String> closed = texts(result.get("closedNames"));
    double saved =
        closed.stream().mapToInt(name -> 1 + Integer.parseInt(name.substring(1)) % 4).sum();
    assertThat(closed).doesNotContain("S3", "S7");
    assertThat(result.get("runningCost").asDouble()).isEqualTo(100);
    assertThat(result.get("saving").asDouble()).isEqualTo(saved).isBetween(30.0, 33.0);
    assertThat(answer("save: 30%").get("closed")).hasSize(12);
  }

  @Test
  void aNewNetworkKeepsTheProtectedStations() {
    JsonNode stations = answer("size: 6, protect: [S3, S7]").get("stations");
    assertThat(stations).hasSize(6);
    assertThat(
            stations
                .valueStream()
                .filter(row -> row.get("status").asText().equals("kept"))
                .map(row -> row.get("name").asText()))
        .containsExactlyInAnyOrder("S3", "S7");
  }

  @Test
  void theBudgetCoversTheVisitsAndTheWayHome() {
    JsonNode result =
        answer("add: 30, budget: 9, costs: {site: 0.5}, travel: 2, base: [0.5, -0.1], day: 5");
    List<Integer> visited = new ArrayList<>();
    double total = 0;
    for (JsonNode route : result.get("routes")) {
      double[] at = {0.5, -0.1};
      double length = 0;
      for (JsonNode stop : route.get("stops")) {
        double[] next =
            result
                .get("added")
                .get(stop.asInt())
                .valueStream()
                .mapToDouble(JsonNode::asDouble)
                .toArray();
        length += Math.hypot(next[0] - at[0], next[1] - at[1]);
        at = next;
        visited.add(stop.asInt());
      }
      length += Math.hypot(at[0] - 0.5, at[1] + 0.1);
      assertThat(route.get("km").asDouble()).isCloseTo(length, within(1e-9));
      assertThat(route.get("cost").asDouble())
          .isCloseTo(2 * length + 0.5 * route.get("stops").size(), within(1e-9))
          .isLessThan(5 + 1e-9);
      total += route.get("cost").asDouble();
    }
    assertThat(visited).hasSize(result.get("added").size()).doesNotHaveDuplicates();
    assertThat(result.get("cost").asDouble())
        .isCloseTo(total, within(1e-9))
        .isBetween(8.0, 9 + 1e-9);
  }

  @Test
  void withoutABudgetABaseOnlyOrdersTheVisits() {
    assertThat(answer("add: 4, base: [0, 0]").get("added"))
        .isEqualTo(answer("add: 4").get("added"));
  }

  @Test
  void roadsAcrossTheDateLineAreMeasuredInKilometresAndReachTheFiles() throws IOException {
    stations("name,lon,lat", 179.5, 0);
    file("roads.geojson", features(line("[[179.5, 0], [-179.5, 0]]")));
    file("one.csv", "name,lon,lat", "Far <end>,-179.5,0.5");
    Path study =
        study(
            "domain: {points: stations.csv}",
            "model: {kernel: {type: exponential, range: 50}}",
            "data: {file: stations.csv, value: level}",
            "optimize: {add: 1, candidates: {file: one.csv}, base: [179.5, 0], roads:"
                + " roads.geojson, travel: 1, walk: 4}");
    Path out = folder.resolve("out");
    JsonNode route = Results.written(Results.loaded(study).optimize(), out).get("routes").get(0);
    assertThat(route.get("km").asDouble()).isCloseTo(3 * 111.195, within(0.01));
    assertThat(route.get("cost").asDouble()).isCloseTo(6 * 111.195, within(0.01));
    assertThat(Files.readString(out.resolve("add.gpx")))
        .containsSubsequence("<rte>", "Base", "Far &lt;end&gt;", "Base", "</rte>", "<trk>");
    assertThat(Files.readString(out.resolve("stops.csv"))).startsWith("outing,stop,site,lon,lat");
  }

  @Test
  void faultsAreRefusedByTheirKeys() {
    file(
        "area.geojson",
        features("{\"type\": \"Polygon\", \"coordinates\": [[[0,0],[1,0],[1,1],[0,0]]]}"));
    assertRefused(() -> answer("add: 2, travel: 1"), "`travel` needs `base`");
    assertRefused(() -> answer("add: 2, base: [500, 0]"), "`base`", "from the ground");
    assertRefused(() -> answer("add: 2, base: [0, 0], travel: -1"), "`travel` is -1");
    assertRefused(() -> answer("add: 2, base: [2, 2], day: 1"), "`day` is 1", "alone costs");
    assertRefused(
        () -> answer("add: 2, budget: 9, costs: {site: 1}, travel: 1, base: [2, 2], day: 1"),
        "`day` is 1",
        "nearest place");
    assertRefused(() -> answer("add: 2, base: [0, 0], roads: area.geojson"), "`roads` needs lines");
    assertRefused(() -> answer("save: 100%"), "`save`", "some must stay");
    assertRefused(() -> answer("save: 3, remove: 3"), "give one");
    assertRefused(() -> answer("size: 1, protect: [S3, S7]"), "2 protected");
  }
}
