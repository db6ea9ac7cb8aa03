package stakeout.bayes;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import stakeout.bayes.internal.fit.DetrendedData;
import stakeout.core.Data;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.blup.Gram;

/**
 * The empirical variogram of the residuals from the least-squares trend, beside the model's. There
 * are up to 15 equal bins, out to half of the greatest distance; empty ones are left out.
 *
 * @param bins the bins, nearest first
 */
public record Variogram(List<Bin> bins) {
  private static final int BINS = 15;
  private static final int ALL_UP_TO = 5000;
  private static final int SAMPLED = 3000;
  private static final int STRIP = 128;

  /**
   * The pairs of sites in one band of distances.
   *
   * @param distance their mean distance
   * @param pairs their number
   * @param semivariance half the mean squared difference of their residuals
   * @param fitted the mean of the model's semivariance over the same pairs
   */
  public record Bin(double distance, int pairs, double semivariance, double fitted) {}

  /** Keeps a copy of the list. */
  public Variogram {
    bins = List.copyOf(bins);
  }

  /**
   * Returns the primary variable's variogram over any distance. Past 5,000 values it takes a sample
   * of 3,000.
   */
  public static Variogram of(Model model, Data data, ToDoubleBiFunction<Site, Site> distance) {
    return of(model, DetrendedData.of(model, List.of(), data), distance);
  }

  static Variogram of(Model model, DetrendedData sample, ToDoubleBiFunction<Site, Site> distance) {
    List<Observation> all = sample.data().design().observations();
    int[] primary =
        IntStream.range(0, all.size())
            .filter(i -> all.get(i).variable() == 0 && all.get(i).isValue())
            .toArray();
    IntStream drawn =
        new SplittableRandom(0).ints(0, Math.max(1, primary.length)).distinct().limit(SAMPLED);
    int[] own = primary.length <= ALL_UP_TO ? primary : drawn.map(k -> primary[k]).toArray();
    List<Observation> values = Indices.pick(all, own);
    List<double[]> distances =
        Parallel.map(
            own.length,
            i ->
                IntStream.range(0, i)
                    .mapToDouble(
                        j -> distance.applyAsDouble(values.get(i).site(), values.get(j).site()))
                    .toArray());
    double cutoff =
        distances.stream().flatMapToDouble(Arrays::stream).filter(Double::isFinite).max().orElse(0)
            / 2;
    double[] residuals = Arrays.stream(own).mapToDouble(i -> sample.residuals()[i]).toArray();
    Pairs pairs = new Pairs(model, values, residuals, distances, cutoff);
    Matrix sums = new Matrix(BINS, 4);
    Parallel.map((own.length + STRIP - 1) / STRIP, strip -> pairs.sums(strip * STRIP))
        .forEach(part -> sums.add(1, part));
    return new Variogram(
        IntStream.range(0, BINS)
            .mapToObj(sums::row)
            .filter(sum -> sum[0] > 0)
            .map(sum -> new Bin(sum[1] / sum[0], (int) sum[0], sum[2] / sum[0], sum[3] / sum[0]))
            .toList());
  }

  private record Pairs(
      Model model,
      List<Observation> values,
      double[] residuals,
      List<double[]> distances,
      double cutoff) {
    /**
     * Returns, for each bin, the count and the three sums of a strip of values with the earlier
     * ones.
     */
    Matrix sums(int from) {
      int to = Math.min(values.size(), from + STRIP);
      List<Observation> earlier = values.subList(0, to);
      Matrix covariance =
          Gram.between(model.covariance().terms(), values.subList(from, to), new Block(earlier));
      double[] variances = Gram.targetVariances(model, earlier);
      Arrays.setAll(variances, j -> variances[j] + model.noise(0) + earlier.get(j).noise());
      Matrix sums = new Matrix(BINS, 4);
      for (int i = from; i < to; i++) {
        double[] lags = distances.get(i);
        for (int j = 0; j < i; j++) {
          if (lags[j] <= cutoff) {
            int bin = Math.min(BINS - 1, (int) (BINS * lags[j] / cutoff));
            double difference = residuals[i] - residuals[j];
            sums.add(bin, 0, 1);
            sums.add(bin, 1, lags[j]);
            sums.add(bin, 2, difference * difference / 2);
            sums.add(bin, 3, (variances[i] + variances[j]) / 2 - covariance.get(i - from, j));
          }
        }
      }
      return sums;
    }
  }
}
