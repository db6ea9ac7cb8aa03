package stakeout.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stakeout.fixtures.TestFiles;

/** The flags of {@code estimate}, and the study that it saves. */
class EstimateCommandTest {
  @TempDir private Path folder;

  private Path years() {
    Stream<String> rows =
        IntStream.range(0, 45)
            .mapToObj(
                i ->
                    "%s,%s,%s,%s,%s"
                        .formatted(
                            500 + i * 37 % 100,
                            900 + i * 61 % 103,
                            2021 - i % 3,
                            i % 3 * 10 + i * 7 % 5,
                            i % 4));
    return TestFiles.write(
        folder, "s.csv", Stream.concat(Stream.of("x,y,round,a,b"), rows).toArray(String[]::new));
  }

  @Test
  void theSavedStudyRepeatsGroupsAndValuesUnderAConditionOnTheSameColumn() {
    Path out = folder.resolve("out");
    JsonNode first =
        Cli.json(
            "estimate",
            years(),
            "--value",
            "a",
            "--value",
            "b",
            "--by",
            "round",
            "--where",
            "round=2021",
            "--where",
            "round=2019",
            "--level",
            0.9,
            "--out",
            out);
    JsonNode found = first.get("estimates");
    assertThat(found.findValuesAsText("group").stream().distinct()).containsExactly("2021", "2019");
    assertThat(found.get(0).get("high").asDouble()).isLessThan(5);
    assertThat(found.get(4).get("low").asDouble()).isGreaterThan(19);
    assertThat(Cli.json("estimate", out.resolve("study.yaml")).get("estimates")).isEqualTo(found);
  }

  @Test
  void refusalsNameTheFlagOrTheGroup() {
    Cli.run("estimate", years()).assertRefused("--value");
    Cli.run("estimate", years(), "--value", "a", "--add", 3).assertRefused("--add");
    Cli.run("plan", years(), "--value", "a", "--by", "round").assertRefused("--by");
    Cli.run("estimate", years(), "--value", "a", "--by", "x").assertRefused("for 500: ");
  }
}
