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
import stakeout.core.internal.Parallel;
import stakeout.core.internal.algebra.Matrix;
import stakeout.core.internal.blup.Gram;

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
    int[] own =
        primary.length <= ALL_UP_TO
            ? primary
            : new SplittableRandom(0)
                .ints(0, primary.length)
                .distinct()
                .limit(SAMPLED)
                .map(k -> primary[k])
                .toArray();
    List<Observation> values = Arrays.stream(own).mapToObj(all::get).toList();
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
    Matrix covariance = Gram.ofObservations(model, values);
    int[] pairs = new int[BINS];
    double[][] sums = new double[BINS][3];
    for (int i = 0; i < own.length; i++) {
      for (int j = 0; j < i; j++) {
        double lag = distances.get(i)[j];
        if (lag <= cutoff) {
          int bin = Math.min(BINS - 1, (int) (BINS * lag / cutoff));
          double difference = sample.residuals()[own[i]] - sample.residuals()[own[j]];
          pairs[bin]++;
          sums[bin][0] += lag;
          sums[bin][1] += difference * difference / 2;
          sums[bin][2] += (covariance.get(i, i) + covariance.get(j, j)) / 2 - covariance.get(i, j);
        }
      }
    }
    return new Variogram(
        IntStream.range(0, BINS)
            .filter(b -> pairs[b] > 0)
            .mapToObj(
                b ->
                    new Bin(
                        sums[b][0] / pairs[b],
                        pairs[b],
                        sums[b][1] / pairs[b],
                        sums[b][2] / pairs[b]))
            .toList());
  }
}
