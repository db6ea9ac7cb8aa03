package stakeout.study;

import static org.assertj.core.api.Assertions.assertThat;
import static stakeout.fixtures.Results.compare;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import org.junit.jupiter.api.Test;
import stakeout.fixtures.InFolder;
import stakeout.fixtures.Schemas;

/**
 * Holds results to docs/result.schema.json. {@link Results#parsed} checks every test's result
 * against it.
 */
class ResultSchemaTest extends InFolder {

  @Test
  void aLostFieldAndAChangedTypeAreFaults() {
    JsonNode result = compare(study(LINE, ROUGH, "designs: {a: {equispaced: 3}}"));
    assertThat(Schemas.resultFaults(result)).isEmpty();
    ObjectNode design = (ObjectNode) result.at("/designs/0");
    design.put("value", "low").remove("solver");
    assertThat(Schemas.resultFaults(result))
        .hasSize(2)
        .anyMatch(fault -> fault.contains("solver"))
        .anyMatch(fault -> fault.contains("value"));
  }
}
