package stakeout.designs.internal.proof;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Prior;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.Factor;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.ThinQr;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.Gram;
import stakeout.core.internal.shared.criteria.WeightedTargets;
import stakeout.designs.internal.problem.Control;

/**
 * The bound of virtual noise (Pázman, Hainy and Müller). With Σ = S + D, D diagonal, candidate i
 * has the noise Dᵢ/wᵢ. IMSPE is convex in w and exact where every wᵢ is 0 or 1, so its value at any
 * w plus the best linear step bounds every choice.
 */
final class Relaxation {
  private static final int ITERATIONS = 40;
  private static final double CLOSE_ENOUGH = 1e-3;
  private static final double LEAST_WEIGHT = 1e-9;

  private record Part(double probability, Tableau tableau, double[] noise) {}

  private final List<Part> parts;
  private final int fixed;
  private final int count;
  private final int size;
  private final LinearAlgebra algebra;

  /** The pool has the fixed observations first, and then one for each candidate. */
  Relaxation(
      List<Prior.Scenario> scenarios,
      List<Observation> pool,
      WeightedTargets targets,
      int fixed,
      int size) {
    LinearAlgebra chosen = LinearAlgebra.forWork(work(scenarios.size(), pool.size(), 0));
    this.fixed = fixed;
    this.count = pool.size();
    this.size = size;
    this.algebra = chosen;
    this.parts =
        Parallel.map(
            scenarios.size(),
            s -> {
              Model model = scenarios.get(s).model();
              return new Part(
                  scenarios.get(s).weight(),
                  Tableau.ofMean(model, pool, targets),
                  noise(Gram.ofObservations(model, pool), fixed, chosen));
            });
  }

  static double work(int scenarios, double observations, int targets) {
    return scenarios
        * observations
        * observations
        * (4.0 * ITERATIONS * observations + 10.0 * targets);
  }

  /** Returns D ∝ 1/diag(Σ⁻¹) on the candidates, as large as keeps S positive semidefinite. */
  private static double[] noise(Matrix covariance, int fixed, LinearAlgebra algebra) {
    Matrix precision = Factor.of(covariance, algebra).inverse();
    int[] open = Indices.range(fixed, precision.rows);
    double[] roots =
        Arrays.stream(open).mapToDouble(i -> 1 / Math.sqrt(precision.get(i, i))).toArray();
    double[] values =
        algebra.eigenvalues(
            precision.select(open, open).scaleColumns(roots).transposed().scaleColumns(roots));
    double share = 0.999 / values[values.length - 1];
    return Vectors.of(
        precision.rows, i -> i < fixed ? 0 : share * roots[i - fixed] * roots[i - fixed]);
  }

  double bound(Control control) {
    double[] w = Vectors.of(count, i -> i < fixed ? 1 : (double) size / (count - fixed));
    double bound = 0;
    for (int iteration = 0; iteration < ITERATIONS && !control.shouldStop(); iteration++) {
      List<double[]> each = Parallel.map(parts.size(), s -> gainsAndValue(parts.get(s), w));
      double[] sum = new double[count + 1];
      for (int s = 0; s < parts.size(); s++) {
        Vectors.add(sum, parts.get(s).probability, each.get(s));
      }
      double value = sum[count];
      double[] gains = Arrays.copyOfRange(sum, fixed, count);
      double present = IntStream.range(fixed, count).mapToDouble(i -> w[i] * sum[i]).sum();
      double best = Arrays.stream(gains).sorted().skip(gains.length - (long) size).sum();
      bound = Math.max(bound, value + present - best);
      if (value - bound < CLOSE_ENOUGH * value) {
        break;
      }
      reweigh(w, sum);
    }
    return bound;
  }

  /** Multiplies each weight by its gain, and scales them to the size with none above 1. */
  private void reweigh(double[] w, double[] gains) {
    double[] wanted = Vectors.of(count, i -> i < fixed ? 0 : w[i] * gains[i]);
    double[] sorted = Arrays.stream(wanted).sorted().toArray();
    double rest = Arrays.stream(sorted).sum();
    int full = 0;
    while (full < size - 1 && sorted[count - 1 - full] * (size - full) > rest) {
      rest -= sorted[count - 1 - full++];
    }
    for (int i = fixed; i < count && rest > 0; i++) {
      w[i] = Math.max(LEAST_WEIGHT, Math.min(1, wanted[i] * (size - full) / rest));
    }
  }

  /** Returns −∂IMSPE/∂wᵢ = Dᵢ·mean(weightᵢ²)/wᵢ² for each observation, and then IMSPE. */
  private double[] gainsAndValue(Part part, double[] w) {
    Tableau tableau = part.tableau;
    int[] own = Indices.range(0, count);
    Matrix covariance = tableau.bordered().select(own, own);
    for (int i = fixed; i < count; i++) {
      covariance.add(i, i, part.noise[i] * (1 / w[i] - 1));
    }
    Factor factor = Factor.of(covariance, algebra);
    ThinQr trend =
        ThinQr.of(
            factor.whiten(tableau.bordered().select(own, Indices.range(count, tableau.size()))));
    Matrix v = factor.whiten(tableau.rows().rowRange(0, count));
    Matrix z = tableau.rows().rowRange(count, tableau.size());
    algebra.solve(trend.lower(), false, z);
    algebra.addProduct(-1, trend.q(), true, v, false, z);
    double value = tableau.errors()[0] - v.dot(v) + z.dot(z);
    algebra.addProduct(1, trend.q(), false, z, false, v);
    Matrix weights = factor.whitenTransposed(v).transposed();
    double[] result = Arrays.copyOf(weights.columnDots(weights), count + 1);
    Arrays.setAll(result, i -> i == count ? value : part.noise[i] * result[i] / (w[i] * w[i]));
    return result;
  }
}
