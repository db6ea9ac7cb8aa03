package stakeout.study;

import static org.assertj.core.api.Assertions.assertThat;
import static stakeout.fixtures.Results.named;
import static stakeout.fixtures.Results.warnings;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.Throwables;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Assertions;
import stakeout.core.InputException;
import stakeout.core.NumericalException;
import stakeout.fixtures.TestFiles;

/** Whatever happens to a study or a table, the outcome is a result or a named error. */
class MutationTest {
  private static final String DATA =
      "id;x;y;v;w\n"
          + "a;0;0;1,5;2\n"
          + "b;1;0;2;3\n"
          + "c;0;1;3;1\n"
          + "d;1;1;2,5;\n"
          + "e;0,5;0,4;1;4\n"
          + "f;0,2;0,7;4;2\n"
          + "g;0,8;0,3;2;2\n"
          + "h;0,6;0,9;3,5;1\n";
  private static final String SHAPE =
      "{\"type\": \"Polygon\", \"coordinates\": [[[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]]]}";
  private static final List<List<String>> STUDIES =
      List.of(
          List.of(
              "compare",
              "domain: {interval: [0, 1]}\n"
                  + "model:\n"
                  + "  kernel: {type: matern, nu: 1.5, theta: 2}\n"
                  + "  nugget: 0.1\n"
                  + "prior: {theta: {values: [1, 3]}}\n"
                  + "estimated: [theta]\n"
                  + "designs:\n"
                  + "  a: {equispaced: 4, derivatives: {at: all}}\n"
                  + "  b: {gaps: [0.2, 0.5, 0.3]}\n"),
          List.of(
              "predict",
              "domain: {polygon: a.json}\n"
                  + "data: {file: d.csv, value: v, transform: log}\n"
                  + "model: {kernel: {type: spherical, range: 2}, mean: [1, x]}\n"
                  + "targets:\n"
                  + "  - {at: [0.5, 0.5]}\n"
                  + "  - {average: [[0, 1], [1, 1]]}\n"),
          List.of(
              "optimize",
              "domain: {points: d.csv}\n"
                  + "model:\n"
                  + "  kernel: {type: exponential, theta: 3}\n"
                  + "  cokriging: {type: ns2, correlation: 0.3, alpha: 0.9, variance2: 2}\n"
                  + "optimize: {budget: 5, costs: {site: 2, secondary: 1}}\n"),
          List.of(
              "fit", "data: {file: d.csv, value: v}\nfit: {kernels: [exponential], method: ml}\n"),
          List.of(
              "verify",
              "domain: {interval: [0, 2]}\n"
                  + "model: {kernel: {type: exponential}}\n"
                  + "claim: {optimal: equispaced, keep: ends, size: 3, theta: [2, 2]}\n"));
  private static final List<String> WORDS =
      List.of(
          "0",
          "-1",
          "1",
          "2",
          "1e308",
          "1e-308",
          "1e-30",
          "1e30",
          "99999999999",
          ".nan",
          ".inf",
          "null",
          "[]",
          "{}",
          "[[0]]",
          "true",
          "*a",
          "&a",
          "\"",
          "\t",
          "\0",
          "é",
          "data",
          "ends",
          "white",
          "brownian",
          "");
  private static final Pattern TOKEN = Pattern.compile("[\\w.-]+|[^\\w\\s]");

  private static String mutated(String text, SplittableRandom random) {
    List<MatchResult> tokens = TOKEN.matcher(text).results().toList();
    List<MatchResult> numbers =
        tokens.stream().filter(token -> token.group().matches("[\\d.]+")).toList();
    List<MatchResult> pool = random.nextBoolean() && !numbers.isEmpty() ? numbers : tokens;
    MatchResult at = pool.get(random.nextInt(pool.size()));
    return switch (random.nextInt(8)) {
      case 0 -> text.substring(0, at.start());
      case 1 ->
          text.substring(0, at.start())
              + tokens.get(random.nextInt(tokens.size())).group()
              + text.substring(at.end());
      default ->
          text.substring(0, at.start())
              + WORDS.get(random.nextInt(WORDS.size()))
              + text.substring(at.end());
    };
  }

  @Property(seed = "9", tries = 300, shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
  void theOutcomeIsAResultOrANamedError(@ForAll Random source) throws IOException {
    SplittableRandom random = new SplittableRandom(source.nextLong());
    List<String> chosen = STUDIES.get(random.nextInt(STUDIES.size()));
    List<String> texts = new ArrayList<>(List.of(chosen.get(1), DATA, SHAPE));
    int victim =
        chosen.get(1).contains("d.csv")
            ? random.nextInt(chosen.get(1).contains("a.json") ? 3 : 2)
            : 0;
    texts.set(victim, mutated(texts.get(victim), random));
    Path folder = Files.createDirectories(Path.of("target/mutations"));
    TestFiles.write(folder, "d.csv", texts.get(1));
    TestFiles.write(folder, "a.json", texts.get(2));
    Path study = TestFiles.write(folder, "s.yaml", texts.get(0));
    String victimText = texts.get(victim);
    assertThat(
            Assertions.assertTimeoutPreemptively(
                Duration.ofMinutes(2), () -> outcome(chosen.get(0), study, victimText), victimText))
        .as(victimText)
        .doesNotContain("Exception", "\tat ");
  }

  /** Returns the warnings of a sound result, or the message of a named error. */
  private static String outcome(String command, Path study, String victim) {
    try {
      JsonNode result = named(command, study);
      assertThat(result.toString())
          .as(victim)
          .doesNotContain("NaN", "Infinity")
          .doesNotContainPattern("\"(value|mspe|imspe|logLikelihood)\":(null|-0)");
      return warnings(result);
    } catch (RuntimeException failure) {
      // Thread pools and libraries wrap what is thrown inside them.
      return Throwables.getCausalChain(failure).stream()
          .filter(cause -> cause instanceof InputException || cause instanceof NumericalException)
          .findFirst()
          .orElseThrow(() -> new AssertionError(victim, failure))
          .getMessage();
    }
  }
}
