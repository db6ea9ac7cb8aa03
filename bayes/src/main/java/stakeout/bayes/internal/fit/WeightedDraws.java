package stakeout.bayes.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Vectors;

/** Weighted points. The weights sum to 1. */
record WeightedDraws(List<double[]> points, double[] weights) {
  /** Returns the points with weights in these proportions. */
  static WeightedDraws of(List<double[]> points, double[] weights) {
    double total = Arrays.stream(weights).sum();
    return new WeightedDraws(
        points, Arrays.stream(weights).map(weight -> weight / total).toArray());
  }

  double effectiveSize() {
    return 1 / Arrays.stream(weights).map(weight -> weight * weight).sum();
  }

  double[] mean() {
    double[] mean = new double[points.get(0).length];
    for (int i = 0; i < weights.length; i++) {
      for (int a = 0; a < mean.length; a++) {
        mean[a] += weights[i] * points.get(i)[a];
      }
    }
    return mean;
  }

  Matrix covariance() {
    double[] mean = mean();
    Matrix covariance = new Matrix(mean.length, mean.length);
    for (int i = 0; i < weights.length; i++) {
      double[] point = points.get(i);
      for (int a = 0; a < mean.length; a++) {
        for (int b = 0; b < mean.length; b++) {
          covariance.add(a, b, weights[i] * (point[a] - mean[a]) * (point[b] - mean[b]));
        }
      }
    }
    return covariance;
  }

  /**
   * Returns at most this many points with the same mean and variances. It cuts the cell with the
   * most spread in two until there are enough, and widens their centres by what the cells hid.
   */
  WeightedDraws reduced(int count) {
    Matrix covariance = covariance();
    List<int[]> cells = new ArrayList<>();
    cells.add(Indices.where(weights.length, i -> weights[i] > 0));
    while (cells.size() < count && cutWidest(cells, covariance)) {
      cells.sort(Comparator.comparingDouble(cell -> -mass(cell)));
    }
    WeightedDraws centres =
        of(
            cells.stream().map(cell -> part(cell).mean()).toList(),
            cells.stream().mapToDouble(this::mass).toArray());
    double[] mean = mean();
    Matrix between = centres.covariance();
    for (int a = 0; a < mean.length; a++) {
      double widening =
          between.get(a, a) > 0 ? Math.sqrt(covariance.get(a, a) / between.get(a, a)) : 1;
      for (double[] centre : centres.points) {
        centre[a] = mean[a] + Math.min(1.5, widening) * (centre[a] - mean[a]);
      }
    }
    return centres;
  }

  private boolean cutWidest(List<int[]> cells, Matrix overall) {
    double most = 1e-12;
    int widest = -1;
    int axis = -1;
    for (int c = 0; c < cells.size(); c++) {
      Matrix within = part(cells.get(c)).covariance();
      for (int a = 0; a < within.rows && cells.get(c).length > 1; a++) {
        double spread = mass(cells.get(c)) * within.get(a, a) / overall.get(a, a);
        if (spread > most) {
          most = spread;
          widest = c;
          axis = a;
        }
      }
    }
    if (widest < 0) {
      return false;
    }
    int[] cell = cells.get(widest);
    int along = axis;
    double middle = part(cell).mean()[along];
    int[] low = Arrays.stream(cell).filter(i -> points.get(i)[along] <= middle).toArray();
    int[] high = Arrays.stream(cell).filter(i -> points.get(i)[along] > middle).toArray();
    if (low.length == 0 || high.length == 0) {
      return false;
    }
    cells.set(widest, low);
    cells.add(high);
    return true;
  }

  private double mass(int[] cell) {
    return Arrays.stream(cell).mapToDouble(i -> weights[i]).sum();
  }

  private WeightedDraws part(int[] cell) {
    return of(Indices.pick(points, cell), Vectors.select(weights, cell));
  }
}
