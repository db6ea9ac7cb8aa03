package stakeout.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static stakeout.fixtures.Results.assertRefused;
import static stakeout.fixtures.Results.fit;
import static stakeout.fixtures.Results.json;
import static stakeout.fixtures.Results.plan;
import static stakeout.fixtures.Results.predict;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import stakeout.fixtures.InFolder;
import stakeout.fixtures.Results;
import stakeout.fixtures.TestFiles;

/** Computer experiments: named inputs in their own units. */
class SimulatorTest extends InFolder {
  private static final Path FILES = Path.of("src/test/resources/models").toAbsolutePath();

  /** Writes runs of sin 5a + b²/2, with b in a unit of this size, and their slopes if asked. */
  private Path runs(String header, double unit, int count) {
    SplittableRandom random = new SplittableRandom(1);
    List<String> lines = new ArrayList<>(List.of(header));
    for (int i = 0; i < count; i++) {
      double a = random.nextDouble();
      double b = random.nextDouble();
      double[] row = {a, b * unit, Math.sin(5 * a) + b * b / 2, 5 * Math.cos(5 * a), b / unit};
      lines.add(
          Arrays.stream(row)
              .limit(header.split(",").length)
              .mapToObj(Double::toString)
              .collect(Collectors.joining(",")));
    }
    return file("runs.csv", lines.toArray(String[]::new));
  }

  @Test
  void boreholeMeetsItsMarks() {
    Path hidden = FILES.resolve("borehole-hidden.csv");
    Path data = FILES.resolve("borehole-runs.csv");
    JsonNode plan = json(plan(data, "flow").inputs("rw", "r", "Tu", "Hu", "Hl", "L"));
    assertThat(plan.at("/validation/rmse").asDouble()).isLessThan(0.5);
    assertThat(plan.at("/importance/rw").asDouble()).isCloseTo(0.83, within(0.05));
    assertThat(plan.at("/importance/Tu").asDouble()).isLessThan(0.001);
    Path study =
        study(
            "domain: {points: '" + hidden + "'}",
            "data: {file: '" + data + "', value: flow, inputs: [rw, r, Tu, Hu, Hl, L]}",
            "model: {kernel: gaussian}");
    JsonNode predictions = predict(study).get("predictions");
    List<String> truth = TestFiles.read(hidden).lines().skip(1).toList();
    double squares =
        IntStream.range(0, truth.size())
            .mapToDouble(
                i ->
                    Double.parseDouble(truth.get(i).split(",")[6])
                        - predictions.get(i).get("mean").asDouble())
            .map(miss -> miss * miss)
            .sum();
    assertThat(Math.sqrt(squares / truth.size())).isLessThan(0.6);
  }

  @Test
  void unitsDoNotMatterAndBoundsHold() {
    JsonNode plain =
        json(plan(runs("a,b,f", 1, 14), "f").inputs("a", "b").bounds("a", 0.2, 0.6).add(2));
    JsonNode scaled = json(plan(runs("x1,x2,f", 5e4, 14), "f").bounds("x1", 0.2, 0.6).add(2));
    assertThat(plain.get("axes").toString()).isEqualTo("[\"a\",\"b\"]");
    assertThat(Arrays.stream(Results.axis(plain.get("added"), 0)))
        .allMatch(a -> a >= 0.2 && a <= 0.6);
    assertThat(Arrays.stream(Results.axis(scaled.get("added"), 1)).map(b -> b / 5e4).toArray())
        .containsExactly(Results.axis(plain.get("added"), 1), within(0.01));
    assertThat(scaled.get("value").asDouble() / plain.get("value").asDouble())
        .isCloseTo(1, within(0.02));
  }

  @Test
  void savedStudyKeepsItsOneRangeWithWarning() {
    runs("x1,x2,f", 5e4, 14);
    JsonNode fit = fit(study("data: {file: runs.csv, value: f}", "model: {kernel: exponential}"));
    assertThat(fit.get("best").has("range[1]")).isFalse();
    assertThat(fit.get("warnings").toString()).contains("`inputs`");
  }

  @Test
  void gradientsAreUsedWhereTheFileHasThem() {
    JsonNode bare = json(plan(runs("a,b,f", 100, 8), "f").inputs("a", "b"));
    JsonNode sloped = json(plan(runs("a,b,f,df/da,df_db", 100, 8), "f").inputs("a", "b").add(1));
    assertThat(sloped.get("typicalErrorBefore").asDouble())
        .isLessThan(bare.get("typicalError").asDouble() / 3);
    assertThat(sloped.get("stations").findValuesAsText("observes"))
        .hasSize(9)
        .allMatch(kinds -> kinds.contains("d/d"));
  }

  @Test
  void faultyInputsAreNamed() {
    Path flat = runs("a,b,f", 0, 14);
    assertRefused(() -> plan(flat, "f").inputs("a", "b").run(), "'b' never varies");
    Path data = runs("a,b,f", 1, 14);
    assertRefused(() -> plan(data, "f").inputs("a", "f").run(), "'f' is named twice");
    assertRefused(() -> plan(data, "f").inputs("a", "b").bounds("c", 0, 1).run(), "'c'");
  }
}
