package stakeout.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static stakeout.fixtures.Results.compare;
import static stakeout.fixtures.Results.json;
import static stakeout.fixtures.Results.loaded;
import static stakeout.fixtures.Results.named;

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
import stakeout.fixtures.InFolder;
import stakeout.fixtures.TestFiles;

/** Every reference value, from its study file. */
class ReferenceTest extends InFolder {
  private static List<String[]> rows(String file) {
    return TestFiles.read(TestFiles.CASES.resolve(file))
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
    Path own = TestFiles.CASES.resolve(name);
    JsonNode result =
        named(rows.get(0)[1], Files.exists(own) ? own : TestFiles.shared("cases/" + name));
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
        TestFiles.read(TestFiles.CASES.resolve(square ? "abt-table-5.yaml" : "abt-table-4.yaml"))
            .replaceAll("theta: (7\\.5|\\[5.0, 5.0])", "theta: [" + row[1].replace(' ', ',') + "]")
            .replaceAll("power: (2|\\[2.0, 2.0])", "power: [" + row[2].replace(' ', ',') + "]")
            .replace("estimated: [theta, power]", "");
    String estimated = "estimated: [" + row[3].replace(' ', ',') + "]";
    List<String> variants = List.of("", estimated + "\nboundary: false", estimated);
    for (int k = 0; k < 3 && !row[5 + k].isEmpty(); k++) {
      JsonNode design = compare(study(base, variants.get(k))).at("/designs/0");
      assertThat(design.get(row[4].equals("max") ? "smspe" : "imspe").asDouble())
          .isCloseTo(Double.parseDouble(row[5 + k]), withinPercentage(0.01));
    }
  }

  @Test
  void theWorstRegretOfTheNeyyarPilot() {
    Path study =
        study(
            TestFiles.read(TestFiles.CASES.resolve("neyyar-kriging.yaml")),
            "prior: {theta: {uniform: [12.12, 22.12]}}",
            "risk: worst");
    assertThat(compare(study).at("/designs/0/value").asDouble()).isCloseTo(1.407851, within(1e-6));
  }

  @Test
  void abtsSimulationInTwoDimensionsAgreesWithThePaper() {
    String study =
        TestFiles.read(TestFiles.CASES.resolve("abt-table-5.yaml"))
            .replace("[5.0, 5.0]", "[1, 1]")
            .replace("[2.0, 2.0]", "[1, 1]")
            .replace(", power]", "]");
    JsonNode design = json(loaded(study(study)).simulate(400)).at("/designs/0");
    assertThat(design.get("iemse").asDouble())
        .isCloseTo(0.119, within(3 * design.get("iemseError").asDouble()));
    assertThat(design.get("coverage").asDouble())
        .isBetween(design.get("mspeCoverage").asDouble(), 0.97)
        .isGreaterThan(0.88);
  }
}
