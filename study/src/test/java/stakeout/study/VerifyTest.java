package stakeout.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static stakeout.fixtures.Results.loaded;
import static stakeout.fixtures.Results.verify;
import static stakeout.fixtures.Results.written;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stakeout.fixtures.InFolder;

class VerifyTest extends InFolder {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{kernel: {type: exponential}} | size: 3, theta: 5 | 0.658909 | 0.515270",
        "{kernel: {type: exponential}, mean: linear} | keep: ends, size: 4, theta: 5 | 0.492439 |"
            + " 0.492299",
        "{kernel: {type: gaussian, theta: 10}} | keep: ends, size: [3, 6] | 0.0599285 | 0.0598477",
        "{kernel: {type: matern, nu: 1.5}} | keep: ends, size: [4, 4], theta: [5, 5] | 0.07885450 |"
            + " 0.07885403"
      })
  void falseClaimsAreRefuted(String model, String claim, double claimed, double better) {
    JsonNode verdict =
        written(
            loaded(study(LINE, "model: " + model, "claim: {optimal: equispaced, " + claim + "}"))
                .verify(),
            folder.resolve("out"));
    assertThat(verdict.get("verdict").asText()).isEqualTo("refuted");
    JsonNode found = verdict.get("counterexample");
    assertThat(found.get("claimedValue").asDouble()).isCloseTo(claimed, withinPercentage(2e-4));
    assertThat(found.get("value").asDouble()).isCloseTo(better, within(0.05 * (claimed - better)));
  }

  @ParameterizedTest
  @CsvSource({"imspe, known", "imspe, constant", "smspe, known", "smspe, constant"})
  void theTheoremsAreUpheld(String criterion, String mean) {
    JsonNode verdict =
        verify(
            study(
                LINE,
                "model: {kernel: {type: exponential}, mean: " + mean + "}",
                "criterion: " + criterion,
                "claim: {optimal: equispaced, keep: ends, size: [3, 6], theta: [0.5, 30]}"));
    assertThat(verdict.get("verdict").asText()).isEqualTo("holds");
    assertThat(verdict.get("tried").asInt()).isGreaterThan(500);
    assertThat(verdict.get("notes").toString()).contains("no proof");
  }

  @Test
  void aNamedDesignIsTestedUnderAPrior() {
    String rest =
        "prior: {theta: {uniform: [2, 9]}}\n"
            + "designs: {even: {equispaced: 4}, odd: {gaps: [0.3, 0.3, 0.4]}}";
    assertThat(
            verify(study(LINE, ROUGH, rest, "claim: {optimal: even, keep: ends}"))
                .get("verdict")
                .asText())
        .isEqualTo("holds");
    assertThat(
            verify(study(LINE, ROUGH, rest, "claim: {optimal: odd, keep: ends}"))
                .get("verdict")
                .asText())
        .isEqualTo("refuted");
  }
}
