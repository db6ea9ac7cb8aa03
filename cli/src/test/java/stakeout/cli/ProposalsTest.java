package stakeout.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stakeout.fixtures.InFolder;
import stakeout.study.PlanResult;
import stakeout.study.ProposalFigures;
import stakeout.study.Stakeout;

/** The user's own sites and closures, scored beside the plan. */
class ProposalsTest extends InFolder {
  private Path data;
  private Path corner;

  @BeforeEach
  void writeStationsAndAPoorProposal() {
    data = stations("station,x,y", 100, 0);
    corner = file("corner.csv", "x,y", "100.3,0.3", "100.31,0.3", "100.3,0.31", "100.31,0.31");
  }

  private Object[] command(Object... flags) {
    return Stream.concat(Stream.of("plan", data, "--value", "level"), Stream.of(flags)).toArray();
  }

  private static double value(JsonNode node) {
    return node.get("value").asDouble();
  }

  @Test
  void aProposalHasTheErrorOfItsNetwork() {
    Path out = folder.resolve("out");
    JsonNode plan = Cli.json(command("--try", corner, "--try-closing", "S1,S2", "--out", out));
    JsonNode poor = plan.at("/proposals/0");
    JsonNode forced = Cli.json(command("--candidates", corner, "--add", 4));
    String others =
        IntStream.range(3, 40).mapToObj(i -> "S" + i).collect(Collectors.joining(",", "S0,", ""));

    assertThat(plan.get("added")).as("the size of the first proposal").hasSize(4);
    assertThat(poor.get("name").asText()).isEqualTo("corner.csv");
    assertThat(value(poor)).isCloseTo(value(forced), withinPercentage(1e-6));
    assertThat(poor.get("typicalError").asDouble())
        .isCloseTo(forced.get("typicalError").asDouble(), withinPercentage(1e-6));
    assertThat(poor.get("randomValue").asDouble()).isBetween(value(plan), value(poor));
    assertThat(poor.get("asGood").asInt()).isEqualTo(1);
    assertThat(value(plan.at("/proposals/1")))
        .isCloseTo(
            value(Cli.json(command("--remove", 2, "--protect", others))), withinPercentage(1e-6));
    assertThat(Cli.json("optimize", out.resolve("study.yaml")).get("proposals"))
        .isEqualTo(plan.get("proposals"));
    assertThat(out.resolve("proposals.csv")).exists();
  }

  @Test
  void asManyClosuresAsItSaysDoAsWell() {
    PlanResult plan =
        Stakeout.create().plan(data, "level").tryClosing(file("list.txt", "S3", "S9", "S20")).run();
    ProposalFigures own = plan.proposals().get(0);
    assertThat(plan.closed()).hasSize(3);
    assertThat(own.asGood().orElseThrow()).isGreaterThan(3);
    assertThat(value(Cli.json(command("--remove", own.asGood().orElseThrow()))))
        .isLessThan(1.002 * own.value());
  }

  /** A search with next to no time must still take up a better plan that it is shown. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "--add 6",
        "--remove 20",
        "--save 50% --running-cost cost",
        "--budget 9 --cost 1 --travel 1 --base=100,0"
      })
  void oneThatMeetsTheRulesNeverBeatsThePlan(String goal) {
    Path out = folder.resolve("out");
    String fixed = goal + " --model simple --transform none ";
    boolean adds =
        !Cli.json(command((Object[]) (fixed + "--out " + out).split(" "))).get("added").isEmpty();
    String tried =
        adds ? "--try " + out.resolve("add.csv") : "--try-closing " + out.resolve("close.csv");
    JsonNode hurried = Cli.json(command((Object[]) (fixed + tried + " --time 0.01").split(" ")));
    assertThat(value(hurried)).isLessThanOrEqualTo(value(hurried.at("/proposals/0")));
  }

  @Test
  void badProposalsAreRefusedWithTheirCause() {
    Cli.run(command("--try-closing", "S1,T7")).assertRefused("--try-closing", "'T7'", "'S7'");
    Cli.run(command("--try-closing", file("list.csv", "station", "S1", "T7")))
        .assertRefused("'T7'");
    Cli.run(command("--try", file("far.csv", "x,y", "5000,7000")))
        .assertRefused("far.csv", "no site near");
    Cli.run(command("--try", folder.resolve("absent.csv"))).assertRefused("absent.csv");
    Cli.run("plan", "--targets", data, "--size", 3, "--for", "mean", "--try", corner)
        .assertRefused("--try does not go");
  }
}
