package stakeout.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** How far predictions fall from hidden values, and how many values lie in their 95% intervals. */
record Misses(double rootMeanSquare, double meanAbsolute, double coverage) {
  /** The hidden values are the last column of a table with a row for each prediction. */
  static Misses of(TimedProcess prediction, Path hidden) throws IOException {
    double[] truth =
        Files.readAllLines(hidden).stream()
            .skip(1)
            .mapToDouble(row -> Double.parseDouble(row.substring(row.lastIndexOf(',') + 1)))
            .toArray();
    double[] mean = prediction.predicted("mean");
    double[] mspe = prediction.predicted("mspe");
    if (mean.length != truth.length) {
      throw new IOException(mean.length + " predictions for " + truth.length + " values");
    }
    double[] miss =
        IntStream.range(0, truth.length).mapToDouble(i -> Math.abs(mean[i] - truth[i])).toArray();
    double squares = 0;
    double sum = 0;
    double covered = 0;
    for (int i = 0; i < miss.length; i++) {
      squares += miss[i] * miss[i];
      sum += miss[i];
      covered += miss[i] <= 1.96 * Math.sqrt(mspe[i]) ? 1 : 0;
    }
    return new Misses(Math.sqrt(squares / miss.length), sum / miss.length, covered / miss.length);
  }
}
