package stakeout.bayes.internal.shared.field;

import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Vectors;

/**
 * The shares of several maps in their average, from their misses in the data's units. Maps that are
 * nearly tied count alike, so no small change in the data flips the whole.
 */
final class Averaging {
  /** A map that is this unlikely to be the best is not worth drawing. */
  private static final double NEGLIGIBLE = 0.05;

  private Averaging() {}

  /**
   * Returns shares that sum to 1. A map counts by the two-sided chance that the best one's lead
   * over it is luck, and not at all from twice its mean square. The average then moves toward the
   * last map, which is plain kriging, just so far that neither check finds it worse than that.
   *
   * @param hidden a row for each map, with its misses beyond the clearings
   * @param stations the station of each such miss, since those of one station are not independent
   * @param leftOut a row for each map, with its misses at single stations
   */
  static double[] shares(Matrix hidden, int[] stations, Matrix leftOut) {
    Matrix squares = hidden.copy().timesEntries(hidden);
    double[] sums = Vectors.of(hidden.rows, k -> StatUtils.sum(squares.row(k)));
    int best = Indices.ascending(sums)[0];
    double[] chances = new double[sums.length];
    for (int k = 0; k < sums.length; k++) {
      double luck = chance(Vectors.add(squares.row(k), -1, squares.row(best)), stations);
      // One large miss makes any lead look like luck, however large the lead is.
      double nearness = sums[k] > sums[best] ? Math.max(0, 2 - sums[k] / sums[best]) : 1;
      chances[k] = Math.max(0, luck * nearness - NEGLIGIBLE);
    }
    double[] shares = MathArrays.normalizeArray(chances, 1);
    double kept = Math.min(allowed(shares, hidden), allowed(shares, leftOut));
    Vectors.scale(shares, kept)[shares.length - 1] += 1 - kept;
    return shares;
  }

  private static double chance(double[] excess, int[] stations) {
    double sum = StatUtils.sum(excess);
    Map<Integer, Double> byStation = new TreeMap<>();
    for (int k = 0; k < excess.length; k++) {
      byStation.merge(stations[k], excess[k] - sum / excess.length, Double::sum);
    }
    double error = Math.sqrt(byStation.values().stream().mapToDouble(d -> d * d).sum());
    return sum > 0 ? 2 * ValueMoments.below(-sum / error) : 1;
  }

  /** With p the plain misses and p + d the average's, |p + t·d| ≤ |p| up to t = −2p·d/d·d. */
  private static double allowed(double[] shares, Matrix misses) {
    double[] plain = misses.row(misses.rows - 1);
    double[] change = new double[plain.length];
    for (int k = 0; k < shares.length; k++) {
      Vectors.add(change, shares[k], Vectors.add(misses.row(k), -1, plain));
    }
    double size = Matrix.dot(change, change);
    // A little short of that, so that round-off cannot tip it.
    return size > 0 ? Math.max(0, Math.min(1, -1.99 * Matrix.dot(plain, change) / size)) : 1;
  }
}
