package stakeout.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;

class ReproduceCountTest {
  @Test
  void theNs2PairsOfDasguptaAreValid() {
    JsonNode result = Cli.json("reproduce", "dasgupta");
    assertThat(result.get("rows"))
        .filteredOn(row -> row.get("entry").asText().contains("NS2"))
        .allMatch(row -> row.get("agrees").asBoolean())
        .extracting(row -> row.get("printed").asDouble())
        .containsExactly(0.2, 0.5, 0.8);
    assertThat(result.get("misprints").toString()).contains("NS3").doesNotContain("NS2");
  }

  @Test
  void theCountSaysWhatItLeavesOut() {
    assertThat(Cli.run("reproduce", "abt").out().replaceAll("\\s+", " "))
        .contains("leaves out Abt's 63 simulated figures", "20 of them, do not agree");
  }
}
