package stakeout.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Every reference value, through the command line. */
class ReferenceTest extends InFolder {
  private static List<String[]> rows(String file) {
    return Cli.read(Cli.CASES.resolve(file))
        .lines()
        .skip(1)
        .map(line -> line.split(",", -1))
        .toList();
  }

  @TestFactory
  Stream<DynamicTest> expectedValues() {
    return rows("expected.csv").stream()
        .collect(
            Collectors.groupingBy(
                row -> row[1] + " " + row[0], LinkedHashMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(group -> DynamicTest.dynamicTest(group.getKey(), () -> check(group.getValue())));
  }

  private static void check(List<String[]> rows) {
    String name = rows.get(0)[0];
    Path own = Cli.CASES.resolve(name);
    JsonNode result =
        Cli.json(rows.get(0)[1], Files.exists(own) ? own : Cli.shared("cases/" + name));
    for (String[] row : rows) {
      JsonNode found =
          row[1].equals("fit")
              ? result.get("best")
              : StreamSupport.stream(
                      result
                          .get(row[1].equals("compare") ? "designs" : "predictions")
                          .spliterator(),
                      false)
                  .filter(
                      item ->
                          item.path(row[3].isEmpty() ? "name" : "design").asText().equals(row[2]))
                  .filter(item -> item.path("target").asText().equals(row[3]))
                  .findFirst()
                  .orElseThrow();
      assertThat(found.get(row[4]).asDouble())
          .as(String.join(",", row))
          .isCloseTo(
              Double.parseDouble(row[5]), withinPercentage(100 * Double.parseDouble(row[6])));
    }
  }

  @TestFactory
  Stream<DynamicTest> abtsTables() {
    return rows("abt-tables.csv").stream()
        .map(row -> DynamicTest.dynamicTest(String.join(",", row), () -> checkAbt(row)));
  }

  private void checkAbt(String[] row) {
    boolean square = row[1].contains(" ");
    String base =
        Cli.read(Cli.CASES.resolve(square ? "abt-table-5.yaml" : "abt-table-4.yaml"))
            .replaceAll("theta: (7\\.5|\\[5.0, 5.0])", "theta: [" + row[1].replace(' ', ',') + "]")
            .replaceAll("power: (2|\\[2.0, 2.0])", "power: [" + row[2].replace(' ', ',') + "]")
            .replace("estimated: [theta, power]", "");
    String estimated = "estimated: [" + row[3].replace(' ', ',') + "]";
    List<String> variants = List.of("", estimated + "\nboundary: false", estimated);
    for (int k = 0; k < 3 && !row[5 + k].isEmpty(); k++) {
      JsonNode design = Cli.json("compare", study(base, variants.get(k))).at("/designs/0");
      assertThat(design.get(row[4].equals("max") ? "smspe" : "imspe").asDouble())
          .isCloseTo(Double.parseDouble(row[5 + k]), withinPercentage(0.01));
    }
  }

  @Test
  void theWorstRegretOfTheNeyyarPilot() {
    Path study =
        study(
            Cli.read(Cli.CASES.resolve("neyyar-kriging.yaml")),
            "prior: {theta: {uniform: [12.12, 22.12]}}",
            "risk: worst");
    assertThat(Cli.json("compare", study).at("/designs/0/value").asDouble())
        .isCloseTo(1.407851, within(1e-6));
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
  void abtsSimulationInTwoDimensionsAgreesWithThePaper() {
    String study =
        Cli.read(Cli.CASES.resolve("abt-table-5.yaml"))
            .replace("[5.0, 5.0]", "[1, 1]")
            .replace("[2.0, 2.0]", "[1, 1]")
            .replace(", power]", "]");
    JsonNode design = Cli.json("simulate", study(study), "--draws", 400).at("/designs/0");
    assertThat(design.get("iemse").asDouble())
        .isCloseTo(0.119, within(3 * design.get("iemseError").asDouble()));
    assertThat(design.get("coverage").asDouble())
        .isBetween(design.get("mspeCoverage").asDouble(), 0.97)
        .isGreaterThan(0.88);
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
