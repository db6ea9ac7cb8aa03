package stakeout.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Some rows of the table. A row can be chosen by its name, and is measured only then. */
abstract class Rows {
  /** Runs a job and its yardsticks. */
  interface Method {
    RowFigures measure() throws IOException;
  }

  record Row(String name, String job, Method method) {}

  final Bench bench;
  final Studies studies;
  private final List<Row> rows = new ArrayList<>();

  Rows(Bench bench, Studies studies) {
    this.bench = bench;
    this.studies = studies;
  }

  final void add(String name, String job, Method method) {
    rows.add(new Row(name, job, method));
  }

  final Stream<Row> rows() {
    return rows.stream();
  }
}
