package stakeout.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Prints the tables of docs/performance.md. Whether each mark is met goes to standard error, and
 * the exit code is 1 if one is missed or a row fails.
 */
public final class Benchmarks {
  private Benchmarks() {}

  /** Takes words that select rows by name; none selects all. */
  public static void main(String[] args) throws IOException {
    List<String> words = List.of(args);
    Bench bench = new Bench();
    Studies studies = new Studies(Path.of("benchmarks/target/studies"));
    List<Rows.Row> rows =
        Stream.of(
                new ScaleRows(bench, studies),
                new RouteRows(bench, studies),
                new QuantityRows(bench, studies),
                new EstimateRows(bench, studies),
                new FirstSurveyRows(bench, studies),
                new SampleRows(bench, studies),
                new SearchRows(bench, studies),
                new SmallRows(bench, studies))
            .flatMap(Rows::rows)
            .toList();
    if (words.equals(List.of("list"))) {
      rows.forEach(row -> System.out.printf("%-26s %s%n", row.name(), row.job()));
      return;
    }
    for (String word : words) {
      if (rows.stream().noneMatch(row -> row.name().contains(word))) {
        System.err.println("error: no row's name holds '" + word + "'; see benchmarks/run list");
        System.exit(2);
      }
    }
    if (!Files.isDirectory(Bench.DATA)) {
      System.err.println("warning: ../shared is not there, so the rows on real data will fail");
    }
    System.out.println("| job | seconds | peak MB | result | beside it |\n|---|--:|--:|---|---|");
    boolean allMet = true;
    for (Rows.Row row : rows) {
      if (words.isEmpty() || words.stream().anyMatch(row.name()::contains)) {
        allMet &= print(row);
      }
    }
    System.exit(allMet ? 0 : 1);
  }

  private static boolean print(Rows.Row row) {
    try {
      RowFigures measured = row.method().measure();
      System.out.println(measured.markdown(row.job()));
      System.err.println(row.name() + ": " + measured.verdict());
      return measured.meetsItsMarks();
    } catch (IOException failure) {
      System.err.println(row.name() + ": FAILED: " + failure);
      return false;
    }
  }
}
