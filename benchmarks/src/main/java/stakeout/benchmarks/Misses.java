package stakeout.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;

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
    return of(truth, mean, Arrays.stream(mspe).map(Math::sqrt).toArray());
  }

  static Misses of(double[] truth, double[] mean, double[] error) {
    int count = truth.length;
    long covered =
        IntStream.range(0, count)
            .filter(i -> Math.abs(mean[i] - truth[i]) <= 1.96 * error[i])
            .count();
    return new Misses(
        MathArrays.distance(mean, truth) / Math.sqrt(count),
        MathArrays.distance1(mean, truth) / count,
        (double) covered / count);
  }
}
