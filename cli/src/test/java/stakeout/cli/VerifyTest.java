package stakeout.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
    Cli run =
        Cli.run(
            "verify",
            study(LINE, "model: " + model, "claim: {optimal: equispaced, " + claim + "}"),
            "--json",
            "--out",
            folder.resolve("out"));
    assertThat(run.code()).as(run.err()).isEqualTo(1);
    JsonNode found = run.parsed().get("counterexample");
    assertThat(found.get("claimedValue").asDouble()).isCloseTo(claimed, withinPercentage(2e-4));
    assertThat(found.get("value").asDouble()).isCloseTo(better, within(0.05 * (claimed - better)));
  }

  @ParameterizedTest
  @CsvSource({"imspe, known", "imspe, constant", "smspe, known", "smspe, constant"})
  void theTheoremsAreUpheld(String criterion, String mean) {
    JsonNode verdict =
        Cli.json(
            "verify",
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
            Cli.run("verify", study(LINE, ROUGH, rest, "claim: {optimal: even, keep: ends}"))
                .code())
        .isZero();
    assertThat(
            Cli.run("verify", study(LINE, ROUGH, rest, "claim: {optimal: odd, keep: ends}")).code())
        .isEqualTo(1);
  }
}
