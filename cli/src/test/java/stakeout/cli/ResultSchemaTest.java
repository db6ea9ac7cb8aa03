package stakeout.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Holds results to docs/result.schema.json. {@link Cli#parsed} sends every test's result here. */
class ResultSchemaTest extends InFolder {
  private static final JsonSchema SCHEMA =
      JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012)
          .getSchema(Cli.read(Path.of("../docs/result.schema.json")));

  static JsonNode checked(JsonNode result) {
    assertThat(faults(result)).as("against docs/result.schema.json").isEmpty();
    return result;
  }

  private static List<String> faults(JsonNode result) {
    return SCHEMA.validate(result).stream().limit(5).map(Object::toString).toList();
  }

  @Test
  void aLostFieldAndAChangedTypeAreFaults() {
    JsonNode result = Cli.json("compare", study(LINE, ROUGH, "designs: {a: {equispaced: 3}}"));
    assertThat(faults(result)).isEmpty();
    ObjectNode design = (ObjectNode) result.at("/designs/0");
    design.put("value", "low").remove("solver");
    assertThat(faults(result))
        .hasSize(2)
        .anyMatch(fault -> fault.contains("solver"))
        .anyMatch(fault -> fault.contains("value"));
  }
}
