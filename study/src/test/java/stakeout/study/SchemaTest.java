package stakeout.study;

import static org.assertj.core.api.Assertions.assertThat;
import static stakeout.fixtures.Results.assertRefused;
import static stakeout.fixtures.Results.compare;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import stakeout.fixtures.InFolder;
import stakeout.fixtures.Schemas;
import stakeout.fixtures.TestFiles;

/** Keeps docs/study.schema.json true to the reader. */
class SchemaTest extends InFolder {
  private static final String TEXT = TestFiles.read(Path.of("../docs/study.schema.json"));

  @Test
  void everyCaseAndExampleIsValid() {
    List<File> studies =
        Stream.of(TestFiles.CASES, TestFiles.EXAMPLES)
            .flatMap(dir -> Stream.of(dir.toFile().listFiles()))
            .filter(file -> file.getName().endsWith(".yaml"))
            .toList();
    assertThat(studies)
        .hasSizeGreaterThan(20)
        .allSatisfy(
            file ->
                assertThat(Schemas.studyFaults(TestFiles.read(file.toPath())))
                    .as(file.getName())
                    .isEmpty());
    assertThat(Schemas.studyFaults("model: {kernel: {type: matern, thetta: 1}}")).isNotEmpty();
  }

  @Test
  void theSchemaIsThatOfTheRecords() throws IOException {
    Path made =
        Files.writeString(
            Files.createDirectories(Path.of("target")).resolve("study.schema.json"),
            StudySchema.text());
    assertThat(TEXT.equals(TestFiles.read(made)))
        .as("docs/study.schema.json is out of date; copy study/%s over it", made)
        .isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "model: {kernel: {type: exponential, range: 1, anisotropy: {angle: 0, ratio: 2}}}",
        "model: {kernel: {type: exponential, range: 1, theta: 1}}",
        "model: {kernel: {type: power-exponential, range: 1, power: 3}}",
        "domain: {interval: [0, 1], box: [[0, 1]]}",
        "designs: {a: {equispaced: 2, sobol: 3}}",
        "designs: {a: {}}",
        "criterion: {quantile: 0.5, d-covariance: [range]}",
        "prior: {theta: {odd: [1, 2]}}",
        "risk: worst",
        "optimize: {size: 3, reach: 0.1}",
        "optimize: {size: 3, costs: {site: 1}}",
        "optimize: {size: 3, odd: 1}",
        "claim: {size: 3}"
      })
  void theSchemaRefusesWhatTheReaderDoes(String section) {
    assertThat(Schemas.studyFaults(section)).isNotEmpty();
    assertRefused(
        () -> compare(study(section.startsWith("domain") ? "" : SQUARE, section)), "line 2");
  }
}
