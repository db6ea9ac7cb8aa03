package stakeout.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;

/** Keeps docs/study.schema.json true to the reader. */
class SchemaTest extends InFolder {
  private static final String TEXT = Cli.read(Path.of("../docs/study.schema.json"));
  private static final JsonSchema SCHEMA =
      JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012).getSchema(TEXT);

  static Set<?> faults(String yaml) {
    JsonNode tree =
        new ObjectMapper()
            .valueToTree(new Load(LoadSettings.builder().build()).loadFromString(yaml));
    return SCHEMA.validate(tree);
  }

  @Test
  void everyCaseAndExampleIsValid() {
    List<File> studies =
        Stream.of(Cli.CASES, Cli.EXAMPLES)
            .flatMap(dir -> Stream.of(dir.toFile().listFiles()))
            .filter(file -> file.getName().endsWith(".yaml"))
            .toList();
    assertThat(studies)
        .hasSizeGreaterThan(20)
        .allSatisfy(
            file -> assertThat(faults(Cli.read(file.toPath()))).as(file.getName()).isEmpty());
    assertThat(faults("model: {kernel: {type: matern, thetta: 1}}")).isNotEmpty();
  }

  /** The reader lists the keys that it knows when it meets another. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'' | odd: 1",
        "/$defs/domain | domain: {odd: 1}",
        "/$defs/data | data: {odd: 1}",
        "/$defs/model | model: {odd: 1}",
        "/$defs/design | designs: {a: {file: a.csv, odd: 1}}",
        "/$defs/derivatives/anyOf/1 | designs: {a: {equispaced: 2, derivatives: {odd: 1}}}",
        "/$defs/law | prior: {theta: {odd: 1}}",
        "/$defs/optimize | optimize: {odd: 1}",
        "/$defs/costs | optimize: {budget: 1, costs: {odd: 1}}",
        "/$defs/fit | fit: {odd: 1}",
        "/$defs/claim | claim: {odd: 1}"
      })
  void theSchemaHasTheKeysThatTheReaderKnows(String pointer, String section) throws IOException {
    String message =
        Cli.run("compare", study(section.startsWith("domain") ? "" : LINE, section)).err();
    assertThat(message).contains("Known here: ");
    assertThat(new ObjectMapper().readTree(TEXT).at(pointer + "/properties").fieldNames())
        .toIterable()
        .containsExactlyInAnyOrder(
            message.substring(message.indexOf("Known here: ") + 12).strip().split(", "));
  }
}
