package stakeout.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static stakeout.fixtures.Results.assertRefused;
import static stakeout.fixtures.Results.compare;
import static stakeout.fixtures.Results.named;
import static stakeout.fixtures.Results.optimize;
import static stakeout.fixtures.Results.verify;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import stakeout.core.Criteria;
import stakeout.core.Criterion;
import stakeout.core.Domain;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.designs.Designs;
import stakeout.fixtures.InFolder;
import stakeout.fixtures.Results;
import stakeout.fixtures.TestFiles;
import stakeout.kernels.Kernels;

/** The researcher's criteria and observations, as a study states them. */
class ResearchTest extends InFolder {
  private static final Path STUDIES = Path.of("src/test/resources/studies");
  private static final String NOISY =
      "model: {kernel: {type: exponential, theta: 3}, nugget: 0.1, noise: 0.5}";
  private static final String JOINT =
      "model: {kernel: {type: matern, nu: 2.5, theta: 4}, cokriging: {type: proportional,"
          + " correlation: 0.7, variance2: 3}}";

  static Stream<String> expected() {
    return TestFiles.read(STUDIES.resolve("expected.csv")).lines().skip(1);
  }

  @ParameterizedTest
  @MethodSource("expected")
  void theIndependentValueHolds(String row) {
    String[] cells = row.split(",");
    JsonNode rows =
        named(cells[1], STUDIES.resolve(cells[0]))
            .get(cells[1].equals("compare") ? "designs" : "predictions");
    assertThat(rows.get(0).get(cells[2]).asDouble())
        .isCloseTo(
            Double.parseDouble(cells[3]), withinPercentage(100 * Double.parseDouble(cells[4])));
  }

  @ParameterizedTest
  @ValueSource(strings = {"entropy", "d-trend", "{d-covariance: [theta]}", "{quantile: 0.9}"})
  void aCriterionIsSearchedEnumeratedAndVerifiedUnderAPrior(String criterion) {
    String study =
        String.join(
            "\n",
            LINE,
            NOISY,
            "criterion: " + criterion,
            "prior: {theta: {values: [2, 4]}}",
            "designs: {list: {equispaced: 9}, poor: {points: [0, 0.001, 0.002]}}",
            "claim: {optimal: poor}");
    double free = optimize(study(study, "optimize: {size: 3}")).get("value").asDouble();
    double listed =
        optimize(study(study, "optimize: {size: 3, candidates: list, method: exhaustive}"))
            .get("value")
            .asDouble();
    assertThat(free).isPositive().isLessThanOrEqualTo(listed * 1.001);
    assertThat(verify(study(study)).get("verdict").asText()).isEqualTo("refuted");
  }

  @Test
  void aQuietCandidateIsMeasuredAgain() {
    file("sites.csv", "x,variance", "0.2,50", "0.5,0.2", "0.8,50");
    JsonNode found =
        optimize(
            study(
                LINE,
                NOISY,
                "optimize: {size: 3, replicates: true, candidates: {file: sites.csv, noise:"
                    + " variance}}"));
    assertThat(Results.axis(found.get("sites"), 0)).containsExactly(0.5, 0.5, 0.5);
    assertThat(found.get("stations")).hasSize(3);
  }

  @ParameterizedTest
  @CsvSource({"imspe", "smspe"})
  void aSearchWeighsBothVariablesUnderEstimatedMeans(String criterion) {
    var study =
        study(
            LINE,
            JOINT,
            "criterion: " + criterion,
            "variables: [1, 0.5]",
            "optimize: {size: 4}",
            "designs: {even: {equispaced: 4}}");
    assertThat(optimize(study).get("value").asDouble())
        .isPositive()
        .isLessThan(0.95 * compare(study).at("/designs/0/value").asDouble());
  }

  @Test
  void theSecondarysDerivativesHelp() {
    JsonNode designs =
        compare(
                study(
                    LINE,
                    JOINT,
                    "designs: {values: {equispaced: 3}, slopes: {equispaced: 3, secondary:"
                        + " {derivatives: all}}, apart: {equispaced: 3, secondary: {points: [0,"
                        + " 0.5, 1], derivatives: all}}}"))
            .get("designs");
    assertThat(designs.at("/1/value").asDouble())
        .isLessThan(0.95 * designs.at("/0/value").asDouble())
        .isEqualTo(designs.at("/2/value").asDouble());
  }

  @Test
  void negativeValuesHaveNoEfficiency() {
    Domain line = Domain.interval(0, 1);
    Criterion logError =
        Criteria.of(
            "log error",
            line,
            predictor -> Math.log(predictor.errors(List.of(Observation.at(Site.at(0.3))))[0]));
    Comparison result =
        Stakeout.create()
            .compare(
                Model.of(Kernels.exponential(3)),
                logError,
                Designs.equispaced(line, 3),
                Designs.equispaced(line, 5));
    assertThat(result.best().design().sites()).hasSize(5);
    assertThat(result.entries())
        .allMatch(entry -> entry.score().value() < 0 && Double.isNaN(entry.efficiency()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "designs: {a: {file: bad.csv, noise: negative}} | line 3: the noise in the column"
            + " 'negative' is -1",
        "designs: {a: {file: bad.csv, noise: gappy}} | needs a number in every row",
        "designs: {a: {equispaced: 3, noise: gappy}} | needs a `file`",
        "domain: {points: {file: bad.csv, weight: negative}} | line 3: the weight in the column"
            + " 'negative' is -1",
        "domain: {points: {file: bad.csv, weight: gappy}} | needs a number in every row",
        "variables: [1, 0.5] | the model has 1",
        "targets: {at: 0.5, variable: 2} | the model has one variable",
        "criterion: {d-covariance: [nu]} | nu",
        "criterion: {quantile: 90} | from 0 to 1"
      })
  void aMistakeGetsAClearMessage(String section, String words) {
    file("bad.csv", "x,negative,gappy", "0,1,1", "1,-1,");
    assertRefused(
        () ->
            compare(
                study(
                    section.startsWith("domain") ? "" : LINE,
                    NOISY,
                    section.startsWith("designs") ? "" : "designs: {a: {points: [0, 0.3, 0.6, 1]}}",
                    section)),
        words);
  }
}
