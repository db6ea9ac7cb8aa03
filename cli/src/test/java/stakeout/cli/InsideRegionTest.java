package stakeout.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stakeout.fixtures.InFolder;
import stakeout.fixtures.Results;

/** {@code --region} with {@code --targets} or {@code --network}. */
class InsideRegionTest extends InFolder {

  private Path box(double west, double east) {
    String ring =
        "[[%1$s, -1], [%2$s, -1], [%2$s, 2], [%1$s, 2], [%1$s, -1]]".formatted(west, east);
    return file(
        "box.geojson", features("{\"type\": \"Polygon\", \"coordinates\": [" + ring + "]}"));
  }

  private Path targets(String name, int count) {
    return file(
        name,
        Stream.concat(
                Stream.of("x,y,people"),
                IntStream.range(0, count)
                    .mapToObj(i -> (100 + i / 50.0) + "," + i % 7 / 7.0 + "," + (1 + i % 3)))
            .toArray(String[]::new));
  }

  private Object[] plan(Object... flags) {
    Path data = stations("station,x,y", 100, 0);
    return Stream.concat(Stream.of("plan", data, "--value", "level", "--add", 3), Stream.of(flags))
        .toArray();
  }

  @Test
  void theTargetsInsideAreAsGoodAsAListOfThem() {
    Path out = folder.resolve("out");
    JsonNode inside =
        Cli.json(
            plan(
                "--targets",
                targets("all.csv", 50),
                "--region",
                box(99, 100.49),
                "--weight",
                "people",
                "--out",
                out));
    JsonNode listed = Cli.json(plan("--targets", targets("west.csv", 25), "--weight", "people"));

    assertThat(inside.get("added")).isEqualTo(listed.get("added"));
    assertThat(inside.get("value")).isEqualTo(listed.get("value"));
    assertThat(Cli.json("optimize", out.resolve("study.yaml")).get("value"))
        .isEqualTo(inside.get("value"));
    Cli.run(plan("--targets", targets("all.csv", 50), "--region", box(102, 103)))
        .assertRefused("no target of", "box.geojson");
  }

  @Test
  void onlyTheStreamsInsideGetSites() {
    Path streams =
        file(
            "streams.geojson",
            features(
                line("[[1000, 0], [1004, 0], [1010, 0]]"),
                line("[[1010, 1], [1010, 0]]"),
                line("[[1010, 0], [1020, 0]]")));
    for (String aim : List.of("map", "mean")) {
      JsonNode plan =
          Cli.json(
              "plan", "--network", streams, "--region", box(1007, 1012), "--size", 6, "--for", aim);
      assertThat(DoubleStream.of(Results.axis(plan.get("added"), 0)))
          .hasSize(6)
          .allMatch(x -> x > 1006.999 && x < 1012.001);
      assertThat(plan.get("notes").toString()).contains("28.6% of the streams");
    }
    Cli.run("plan", "--network", streams, "--region", box(1030, 1040), "--size", 3)
        .assertRefused("no stream lies inside");
  }
}
