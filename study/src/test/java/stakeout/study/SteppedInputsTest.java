package stakeout.study;

import static org.assertj.core.api.Assertions.assertThat;
import static stakeout.fixtures.Results.assertRefused;
import static stakeout.fixtures.Results.json;
import static stakeout.fixtures.Results.optimize;
import static stakeout.fixtures.Results.plan;
import static stakeout.fixtures.Results.written;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stakeout.core.Site;
import stakeout.fixtures.InFolder;
import stakeout.fixtures.TestFiles;

/** A simulator's inputs that are whole numbers or categories. */
class SteppedInputsTest extends InFolder {
  private static final Path RUNS =
      Path.of("src/test/resources/misread/whole-inputs.csv").toAbsolutePath();

  private final Plan rotor = plan(RUNS, "thrust").inputs("blades", "pitch", "speed");

  @Test
  void newRunsAndSparesAreWholeAndTheSavedStudyRepeatsThem() {
    PlanResult result = rotor.add(4).spares(1).run();
    assertThat(Stream.concat(result.added().stream(), result.spares(0).stream()))
        .hasSize(5)
        .allSatisfy(run -> assertThat(run.coordinate(0)).isIn(2.0, 3.0, 4.0, 5.0, 6.0));
    JsonNode json = written(result, folder);
    assertThat(json.get("notes").toString()).contains("'blades'", "stays whole");
    assertThat(optimize(folder.resolve("study.yaml")).get("sites")).isEqualTo(json.get("sites"));
  }

  @Test
  void theUserMayFreeAnInputByNameOrByItsBounds() {
    for (Plan free : List.of(rotor.whole(), rotor.bounds("blades", 2.5, 5.5))) {
      assertThat(free.add(3).run().added()).anyMatch(run -> run.coordinate(0) % 1 != 0);
    }
    assertRefused(rotor.whole("pitch")::run, "line 2", "'pitch'", "24.87", "--whole");
    assertRefused(rotor.whole("blade")::run, "blades");
    assertRefused(rotor.whole("blades").bounds("blades", 2.5, 6)::run, "2.5", "whole ones");
  }

  @Test
  void whereEveryInputIsWholeTheNewRunsAreThoseThatAreLeft() {
    List<String> lines = new ArrayList<>(List.of("a,b,f"));
    for (int i = 0; i < 16; i++) {
      int a = i / 4;
      lines.add("%s,%s,%s".formatted(a, i % 4, Math.sin(2 * a) + Math.cos(1.5 * (i % 4) + a)));
    }
    Plan plan = plan(file("runs.csv", lines.toArray(String[]::new)), "f").inputs("a", "b").add(2);
    assertThat(plan.run().added())
        .allMatch(run -> run.coordinate(0) % 1 + run.coordinate(1) % 1 > 0);
    lines.removeIf(line -> line.startsWith("1,2,") || line.startsWith("3,0,"));
    file("runs.csv", lines.toArray(String[]::new));
    assertThat(plan.run().added()).containsExactlyInAnyOrder(Site.at(1, 2), Site.at(3, 0));
  }

  @Test
  void aTextInputIsACategoryWithoutOrder() {
    List<String> metals = List.of("brass", "iron", "zinc");
    SplittableRandom random = new SplittableRandom(1);
    List<String> lines = new ArrayList<>(List.of("metal,t,f"));
    for (int i = 0; i < 27; i++) {
      // Iron differs from the others, and has been run only at low t.
      double t = random.nextDouble() * (i % 3 == 1 ? 0.4 : 1);
      lines.add(
          "%s,%s,%s"
              .formatted(metals.get(i % 3), t, i % 3 == 1 ? 5 + Math.cos(6 * t) : Math.sin(6 * t)));
    }
    Plan plan = plan(file("runs.csv", lines.toArray(String[]::new)), "f").inputs("metal", "t");
    JsonNode result = written(plan.add(1).run(), folder.resolve("out"));
    assertThat(result.at("/validation/rmse").asDouble()).isLessThan(0.1);
    assertThat(result.at("/added/0/0").asDouble()).isEqualTo(2);
    assertThat(result.at("/added/0/1").asDouble()).isGreaterThan(0.5);
    assertThat(TestFiles.read(folder.resolve("out/add.csv"))).contains(",iron,");
    assertRefused(
        plan.add(1).candidates(file("c.csv", "metal,t", "gold,0.5"))::run,
        "line 2",
        "gold",
        "zinc");
    assertRefused(plan.bounds("metal", 1, 2)::run, "'metal'", "category");
  }
}
