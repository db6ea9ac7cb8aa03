package stakeout.bayes.internal.shared.field;

import com.google.common.primitives.Doubles;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.Vectors;

/**
 * The chance that any of several quantities lies above its limit, from the chance of each. Their
 * errors are joined by a Gaussian copula, with the correlations of the stations' left-out errors.
 * It is good to about 0.01, and never below the largest chance.
 */
public final class AnyAbove {

  private static final int DRAWS = 4096;
  private static final int MOST_STATIONS = 2000;

  /** For each quantity, the draws from its highest error down. */
  private final int[][] highest;

  /** Takes each quantity's standardised errors, by station. */
  public AnyAbove(List<Map<Site, Double>> errors) {
    List<Site> stations = errors.stream().flatMap(own -> own.keySet().stream()).distinct().toList();
    int step = 1 + stations.size() / MOST_STATIONS;
    List<Map<Site, Double>> scores = errors.stream().map(AnyAbove::normalScores).toList();
    // Sums of the scores with random signs and sizes have their correlations, and need no factor.
    double[][] draws = new double[errors.size()][DRAWS];
    Random random = new Random(1);
    for (int station = 0; station < stations.size(); station += step) {
      double[] shared = Vectors.of(DRAWS, any -> random.nextGaussian());
      for (int k = 0; k < draws.length; k++) {
        Vectors.add(draws[k], scores.get(k).getOrDefault(stations.get(station), 0.0), shared);
      }
    }
    this.highest = new int[draws.length][];
    for (int k = 0; k < draws.length; k++) {
      // As one more station would, whose errors are unrelated.
      double[] own = Vectors.add(draws[k], 1, Vectors.of(DRAWS, any -> random.nextGaussian()));
      highest[k] =
          IntStream.range(0, DRAWS)
              .boxed()
              .sorted(Comparator.comparingDouble(draw -> -own[draw]))
              .mapToInt(draw -> draw)
              .toArray();
    }
  }

  private static Map<Site, Double> normalScores(Map<Site, Double> errors) {
    NormalDistribution normal = new NormalDistribution(null, 0, 1);
    Map<Site, Double> scores = new HashMap<>();
    errors.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .forEachOrdered(
            next ->
                scores.put(
                    next.getKey(),
                    normal.inverseCumulativeProbability((scores.size() + 0.5) / errors.size())));
    return scores;
  }

  /** Takes the chance of each quantity, in the constructor's order. */
  public double chance(double[] each) {
    double most = Doubles.max(each);
    BitSet passed = new BitSet(DRAWS);
    for (int k = 0; k < each.length; k++) {
      for (int rank = 0; rank < Math.round(each[k] * DRAWS); rank++) {
        passed.set(highest[k][rank]);
      }
    }
    long alone = Math.round(most * DRAWS);
    return most + (1 - most) * (passed.cardinality() - alone) / Math.max(1, DRAWS - alone);
  }
}
