package stakeout.benchmarks;

import java.io.IOException;

/** A row that can be chosen by its name, and is measured only then. */
record BenchmarkRow(String name, String job, Method method) {
  /** Runs the job and its yardsticks. */
  interface Method {
    RowFigures measure() throws IOException;
  }
}
