package stakeout.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import org.junit.jupiter.api.Test;
import stakeout.fixtures.InFolder;

class ReproduceTest extends InFolder {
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

  @Test
  void everyDisagreementWithAPaperHasAKnownCause() {
    JsonNode rows = Cli.json("reproduce", "--out", folder).get("rows");
    assertThat(rows).filteredOn(row -> row.get("agrees").asBoolean()).hasSizeGreaterThan(200);
    assertThat(rows)
        .filteredOn(row -> !row.get("agrees").asBoolean())
        .isNotEmpty()
        .noneMatch(
            row ->
                row.get("note").asText().isEmpty()
                    || row.get("note").asText().startsWith("no known"));
    assertThat(folder.toFile().list())
        .filteredOn(name -> name.matches("dette-figure-[123].*svg"))
        .hasSize(6);
  }

  @Test
  void abtsSimulatedRowsRunOnRequest() {
    JsonNode rows = Cli.json("reproduce", "abt", "--draws", 8).get("rows");
    assertThat(rows)
        .filteredOn(row -> row.get("entry").asText().startsWith("simulated"))
        .hasSize(63)
        .allMatch(row -> row.get("computed").asDouble() > 0);
  }
}
