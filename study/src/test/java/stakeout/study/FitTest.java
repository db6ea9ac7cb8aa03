package stakeout.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static stakeout.fixtures.Results.assertRefused;
import static stakeout.fixtures.Results.compare;
import static stakeout.fixtures.Results.fit;
import static stakeout.fixtures.Results.loaded;
import static stakeout.fixtures.Results.predict;
import static stakeout.fixtures.Results.written;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stakeout.fixtures.InFolder;

class FitTest extends InFolder {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "value: level}",
        "value: level, secondary: other}\nfit: {kernels: [exponential]}",
        "value: level}\nmodel: {kernel: {type: matern, nu: 1.5, anisotropy: {}}, mean: linear}",
        "value: level}\n"
            + "model: {kernel: [{type: gaussian}, {type: exponential, theta: 2}], nugget: 0.01}",
        "value: level}\nmodel: {mean: [1, cost]}\nfit: {kernels: [spherical], method: ml}"
      })
  void theWrittenStudyRunsAsItIsWithTheFittedModel(String rest) {
    stations("station,x,y", 0, 0);
    Path out = folder.resolve("two words/out");
    JsonNode fit = written(loaded(study("data: {file: stations.csv, " + rest)).fit(), out);
    assertThat(fit.get("rows").asInt()).isEqualTo(40);
    assertThat(fit.get("candidates").findValues("aic").stream().map(JsonNode::asDouble).toList())
        .isSorted();
    JsonNode model = compare(out.resolve("study.yaml")).get("model");
    fit.at("/best/parameters")
        .forEach(p -> assertThat(model.get(p.get("name").asText())).isEqualTo(p.get("value")));
    assertThat(predict(out.resolve("study.yaml")).at("/predictions/0/lower").isNumber()).isTrue();
  }

  @Test
  void aCoregionalisationHasItsRangesFittedAndItsMatricesHeld() {
    stations("station,x,y", 0, 0);
    Path out = folder.resolve("out");
    String parts =
        "[{kernel: {type: gaussian}, matrix: [[0.3, 0.6], [0.6, 1.3]]}, {kernel: white, matrix:"
            + " [[0.01, 0], [0, 0.1]]}]";
    Path study =
        study(
            "data: {file: stations.csv, value: level, secondary: other}",
            "model: {cokriging: {type: lmc, parts: " + parts + "}}");
    JsonNode best = written(loaded(study).fit(), out).get("best");
    JsonNode model = compare(out.resolve("study.yaml")).get("model");
    assertThat(model.get("part1.range")).isEqualTo(best.get("part1.range"));
    assertThat(model.get("part1.range").asDouble()).isBetween(0.1, 0.6);
    assertThat(model.get("part1.variance").asDouble()).isCloseTo(0.3, within(1e-12));
  }

  @Test
  void dataThatCannotBeFittedAreNamed() {
    String data = "data: {file: few.csv, value: v";
    file("few.csv", "x,y,v", "0,0,1", "1,0,2", "0,1,0");
    assertRefused(() -> fit(study(data + "}")), "few.csv", "too few rows");
    assertRefused(() -> fit(study(data + ", transform: log}")), "line 4", "no log");
    file(
        "few.csv",
        Stream.concat(
                Stream.of("x,y,v"), IntStream.range(0, 12).mapToObj(i -> i + "," + i * i + ",7"))
            .toArray(String[]::new));
    assertRefused(() -> fit(study(data + "}")), "column 'v'", "constant");
  }

  @Test
  void intervalsWidenWhenParametersAreEstimated() {
    stations("station,x,y", 0, 0);
    String base =
        "data: {file: stations.csv, value: level}\n"
            + "fit: {kernels: [exponential]}\n"
            + "targets: [{at: [0.5, 0.5]}]";
    JsonNode known = predict(study(base)).at("/predictions/0");
    JsonNode estimated = predict(study(base, "estimated: [theta]")).at("/predictions/0");
    assertThat(estimated.get("mean")).isEqualTo(known.get("mean"));
    assertThat(estimated.get("upper").asDouble()).isGreaterThan(known.get("upper").asDouble());
  }
}
