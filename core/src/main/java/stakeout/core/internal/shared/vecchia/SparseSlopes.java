package stakeout.core.internal.shared.vecchia;

import java.util.List;
import java.util.stream.Stream;
import stakeout.core.Covariance;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Packed;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.CovarianceChange;
import stakeout.core.internal.shared.blup.Diagonal;
import stakeout.core.internal.shared.blup.LikelihoodSlopes;
import stakeout.core.internal.shared.blup.LowerRows;

/**
 * The derivatives of Vecchia's likelihood, in one pass (Guinness 2021). In a set with the factor L,
 * the row b of W changes by db = −L⁻ᵀ(u − ½uₘeₘ), where u = L⁻¹ dΣ b and m is the last place. The
 * set adds uₘ to d ln|Σ|, and uₖ·uₗ − ½uₖₘuₗₘ to the information, which is that of ML.
 */
record SparseSlopes(Vecchia system, boolean restricted) implements LikelihoodSlopes {
  /** The information does not depend on the values, so this many of the later sets give it. */
  private static final int SAMPLED = 5000;

  @Override
  public double conditionBound() {
    return system.condition();
  }

  @Override
  public Gradient gradient(List<CovarianceChange> changes, double[] values, double factor) {
    double[] residuals = system.residuals(values, system.coefficients(values));
    return new Pass(system, changes, restricted, residuals, factor).sum(1);
  }

  @Override
  public Matrix information(List<CovarianceChange> changes) {
    int size = system.observations().size();
    int[] own = Indices.range(0, changes.size());
    return new Pass(system, changes, false, new double[size], 1)
        .sum(Math.max(1, size / SAMPLED))
        .curvature()
        .select(own, own);
  }

  private static final class Pass {
    private final Vecchia system;
    private final List<CovarianceChange> changes;
    private final List<Covariance.Term> terms;
    private final double[] diagonal;
    private final double[][] diagonals;
    private final int trendTerms;
    private final double[] residuals;
    private final double factor;

    Pass(
        Vecchia system,
        List<CovarianceChange> changes,
        boolean restricted,
        double[] residuals,
        double factor) {
      this.system = system;
      this.changes = changes;
      this.terms = system.model().covariance().terms();
      this.diagonal =
          system.observations().stream().mapToDouble(o -> Diagonal.of(system.model(), o)).toArray();
      this.diagonals =
          changes.stream()
              .map(
                  change -> system.observations().stream().mapToDouble(change.diagonal()).toArray())
              .toArray(double[][]::new);
      this.trendTerms = restricted ? system.trend().size() : 0;
      this.residuals = residuals;
      this.factor = factor;
    }

    /** Takes the coarse sets, and one in a stride of the rest. */
    Gradient sum(int stride) {
      int count = changes.size();
      List<Gradient> runs =
          Stream.generate(() -> new Gradient(new double[count], new Matrix(count + 1, count + 1)))
              .limit(system.near.runs() + 1)
              .toList();
      system.near.inRuns(
          (run, i) -> {
            int rank = system.near.rank(i);
            if (rank < SAMPLED || rank % stride == 0) {
              add(i, rank < SAMPLED ? 1 : stride, runs.get(run + 1));
            }
          });
      Gradient total = runs.get(0);
      for (Gradient run : runs.subList(1, runs.size())) {
        Vectors.add(total.slopes(), 1, run.slopes());
        total.curvature().add(1, run.curvature());
      }
      total.curvature().mirrorLower();
      return total;
    }

    private void add(int observation, double weight, Gradient sums) {
      int[] set = system.factor.sets()[observation];
      int last = set.length - 1;
      double[][] places = Vectors.columns(system.near.places, set);
      double[] lower = SparseFactor.covariance(terms, diagonal, places, set);
      double[] row = SparseFactor.factorise(lower, set.length);
      double[] x = pull(observation, set, row);
      Packed.solve(lower, x);
      double[][] u = new double[changes.size()][];
      for (int k = 0; k < u.length; k++) {
        u[k] = times(k, places, set, row);
        Packed.solve(lower, u[k]);
        sums.slopes()[k] +=
            weight * (u[k][last] * (1 + x[last]) / 2 - Packed.dot(u[k], 0, x, 0, set.length));
        for (int l = 0; l <= k; l++) {
          sums.curvature()
              .add(
                  k,
                  l,
                  weight
                      * (Packed.dot(u[k], 0, u[l], 0, set.length) - u[k][last] * u[l][last] / 2));
        }
        sums.curvature().add(u.length, k, weight * u[k][last] / 2);
      }
      sums.curvature().add(u.length, u.length, weight / 2);
    }

    /** Returns the x for which the squares and ln|C| together change by 2 db·x. */
    private double[] pull(int observation, int[] set, double[] row) {
      double[] x = Vectors.select(residuals, set);
      double error = Packed.dot(row, 0, x, 0, x.length) / factor;
      double[] basis = system.basis().data;
      double[] whitened = system.whitenedBasis().data;
      for (int k = 0; k < x.length; k++) {
        x[k] =
            x[k] * error
                + Packed.dot(
                    basis, set[k] * trendTerms, whitened, observation * trendTerms, trendTerms);
      }
      return x;
    }

    /** Returns dΣ b. */
    private double[] times(int change, double[][] places, int[] set, double[] row) {
      double[] product = new double[set.length];
      for (int k = 0; k < set.length; k++) {
        product[k] = diagonals[change][set[k]] * row[k];
      }
      List<Covariance.Term> changed = changes.get(change).terms();
      if (!changed.isEmpty()) {
        Packed.addProduct(
            new LowerRows(changed, 0, places).rows(0, set.length), 0, set.length, row, product);
      }
      return product;
    }
  }
}
