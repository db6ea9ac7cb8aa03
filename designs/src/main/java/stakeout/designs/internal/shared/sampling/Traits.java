package stakeout.designs.internal.shared.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import stakeout.core.internal.shared.algebra.Vectors;

/**
 * Some places with what is known of them, and how unlike any two are. With s the step between them
 * in space and c that in p covariates, all in units of their own spread, the distance is |s| +
 * √(|s|² + |c|²/p) + Σ|c_j|/p. Its parts serve values that follow the place, both together, or one
 * covariate.
 */
public final class Traits {
  private static final int MOST_CLASSES = 12;

  /** A covariate at each place, with NaN where it is not known. */
  public record Known(double[] values, boolean classes) {
    public Known select(int[] places) {
      return new Known(Vectors.select(values, places), classes);
    }
  }

  private final float[][] space;
  private final float[][] covariates;
  private final float share;

  private Traits(float[][] space, float[][] covariates, float share) {
    this.space = space;
    this.covariates = covariates;
    this.share = share;
  }

  /** Takes the coordinates by axis. The first so many places set the centres and the spreads. */
  public static Traits of(double[][] space, List<Known> known, int reference) {
    List<float[]> columns = new ArrayList<>();
    for (Known covariate : known) {
      double[][] own =
          covariate.classes
              ? marks(covariate.values, reference)
              : new double[][] {covariate.values};
      columns.addAll(List.of(standardised(own, reference)));
    }
    return new Traits(
        standardised(space, reference),
        columns.toArray(float[][]::new),
        1f / Math.max(1, known.size()));
  }

  /** Returns a column of 0 and 1 for each of the commonest classes. */
  private static double[][] marks(double[] codes, int reference) {
    Map<Double, Integer> counts = new TreeMap<>();
    Arrays.stream(codes, 0, reference).forEach(code -> counts.merge(code, 1, Integer::sum));
    return counts.entrySet().stream()
        .sorted(Map.Entry.<Double, Integer>comparingByValue().reversed())
        .limit(MOST_CLASSES)
        .map(level -> Vectors.of(codes.length, i -> level.getKey().equals(codes[i]) ? 1 : 0))
        .toArray(double[][]::new);
  }

  /** Scales some columns together. An unknown value counts as the mean. */
  private static float[][] standardised(double[][] columns, int reference) {
    double[] means = new double[columns.length];
    double variance = 0;
    for (int j = 0; j < columns.length; j++) {
      SummaryStatistics seen = new SummaryStatistics();
      Arrays.stream(columns[j], 0, reference).filter(Double::isFinite).forEach(seen::addValue);
      means[j] = seen.getMean();
      variance += seen.getN() == 0 ? 0 : seen.getPopulationVariance();
    }
    float[][] scaled = new float[columns.length][];
    for (int j = 0; j < columns.length; j++) {
      scaled[j] = new float[columns[j].length];
      for (int i = 0; variance > 0 && i < scaled[j].length; i++) {
        double value = (columns[j][i] - means[j]) / Math.sqrt(variance);
        scaled[j][i] = Double.isFinite(value) ? (float) value : 0;
      }
    }
    return scaled;
  }

  public int size() {
    return space[0].length;
  }

  public Traits select(int[] places) {
    return new Traits(select(space, places), select(covariates, places), share);
  }

  private static float[][] select(float[][] columns, int[] places) {
    float[][] chosen = new float[columns.length][places.length];
    for (int j = 0; j < columns.length; j++) {
      for (int i = 0; i < places.length; i++) {
        chosen[j][i] = columns[j][places[i]];
      }
    }
    return chosen;
  }

  /** Returns a place's scaled coordinates, and then its covariates. */
  public double[] at(int place) {
    return Vectors.of(
        space.length + covariates.length,
        j -> j < space.length ? space[j][place] : covariates[j - space.length][place]);
  }

  /** Returns the distance of each of these places from one of some others of the same scale. */
  public float[] distancesFrom(Traits others, int place) {
    float[] apart = new float[size()];
    for (int j = 0; j < space.length; j++) {
      addSquares(apart, space[j], others.space[j][place], 1);
    }
    float[] joint = apart.clone();
    float[] sum = new float[size()];
    for (int j = 0; j < covariates.length; j++) {
      addSquares(joint, covariates[j], others.covariates[j][place], share);
      addSteps(sum, covariates[j], others.covariates[j][place], share);
    }
    addRoots(sum, apart);
    addRoots(sum, joint);
    return sum;
  }

  public double meanDistanceFrom(Traits others, int place) {
    double sum = 0;
    for (float distance : distancesFrom(others, place)) {
      sum += distance;
    }
    return sum / size();
  }

  // Each loop stands alone, in the form that the compiler vectorises.

  private static void addSquares(float[] sums, float[] values, float from, float share) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += share * (values[i] - from) * (values[i] - from);
    }
  }

  private static void addSteps(float[] sums, float[] values, float from, float share) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += share * Math.abs(values[i] - from);
    }
  }

  private static void addRoots(float[] sums, float[] squares) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += (float) Math.sqrt(squares[i]);
    }
  }
}
