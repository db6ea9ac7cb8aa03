package stakeout.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.SnippetEvent;
import jdk.jshell.SourceCodeAnalysis;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import stakeout.fixtures.InFolder;
import stakeout.fixtures.Schemas;
import stakeout.fixtures.TestFiles;

/** Runs the manual's studies and Java. Its commands are run by .ci/manual. */
class DocsTest extends InFolder {
  static Stream<Path> pages() {
    return Stream.concat(
            Stream.of(Path.of("../README.md")),
            Stream.of(new File("../docs").listFiles()).map(File::toPath).sorted())
        .filter(page -> page.toString().endsWith(".md"));
  }

  private static List<String> blocks(Path page, String language) {
    return Pattern.compile("(?ms)^```" + language + "\n(.*?)^```")
        .matcher(TestFiles.read(page))
        .results()
        .map(block -> block.group(1))
        .toList();
  }

  /** A block whose first line is "# stakeout COMMAND" is a whole study, and is run. */
  @ParameterizedTest
  @MethodSource("pages")
  void studiesAreValidAndLinksLead(Path page) {
    for (String block : blocks(page, "yaml")) {
      assertThat(Schemas.studyFaults(block)).as(block).isEmpty();
      if (block.startsWith("# stakeout ")) {
        Path study =
            study(
                block.replace(
                    "file: colorado",
                    "file: " + TestFiles.EXAMPLES.toAbsolutePath() + "/colorado"));
        Cli run = Cli.run(block.lines().findFirst().orElseThrow().split(" ")[2], study);
        assertThat(run.code()).as(block + run.err()).isZero();
      }
    }
    Pattern.compile("]\\((?!http)([^)#]+)")
        .matcher(TestFiles.read(page))
        .results()
        .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
  }

  @Test
  void theJavaExamplesRun() {
    List<String> blocks =
        pages()
            .flatMap(page -> blocks(page, "java").stream())
            .filter(block -> !block.contains("@"))
            .toList();
    assertThat(blocks).hasSizeGreaterThan(8);
    try (JShell shell = JShell.builder().executionEngine("local").build()) {
      evaluate(
          shell, "import java.util.*;" + TestFiles.read(TestFiles.EXAMPLES.resolve("imports.jsh")));
      // One snippet compiles much faster than its statements do one by one.
      pages()
          .map(
              page ->
                  blocks(page, "java").stream()
                      .filter(blocks::contains)
                      .collect(Collectors.joining()))
          .filter(code -> !code.isEmpty())
          .forEach(
              code ->
                  evaluate(
                      shell,
                      "{"
                          + code.replace("System.out.println", "String.valueOf")
                              .replace("examples/", "../examples/")
                          + "}"));
    }
  }

  private static void evaluate(JShell shell, String code) {
    String rest = code;
    while (!rest.isBlank()) {
      SourceCodeAnalysis.CompletionInfo next = shell.sourceCodeAnalysis().analyzeCompletion(rest);
      for (SnippetEvent event : shell.eval(next.source())) {
        String problems =
            shell.diagnostics(event.snippet()).map(problem -> problem.getMessage(null)).toList()
                + next.source();
        assertThat(event.status()).as(problems).isEqualTo(Snippet.Status.VALID);
        assertThat(event.exception()).as(problems).isNull();
      }
      rest = next.remaining();
    }
  }
}
