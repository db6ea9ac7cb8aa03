package stakeout.core.internal.shared.vecchia;

import java.util.List;
import java.util.function.Function;
import stakeout.core.Observation;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Factor;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.blup.CrossCovariance;
import stakeout.core.internal.shared.blup.KrigingSystem;

/**
 * The observations around one place, conditioned on exactly, with the trend estimated from all the
 * data. With v = L⁻¹k, MSPE = k₀ − |v|² + |z|², where z = R⁻ᵀf₀ − (L⁻¹G)ᵀv.
 */
final class KrigingPatch {
  private final Vecchia system;
  private final int[] members;
  private final List<Observation> observations;
  private final Factor factor;
  private final Matrix whitenedBasis;

  KrigingPatch(Vecchia system, int[] members) {
    this.system = system;
    this.members = members;
    this.observations = Indices.pick(system.observations(), members);
    this.factor = KrigingSystem.factorise(system.model(), observations, system.algebra());
    this.whitenedBasis =
        factor.whiten(system.basis().select(members, Indices.range(0, system.trend().size())));
  }

  double[] explainedWithoutTrend(Block targets) {
    Matrix v = factor.whiten(CrossCovariance.plain(system.model()).between(observations, targets));
    return v.columnDots(v);
  }

  double bytes() {
    // A factor that meets many targets at once keeps its inverse too.
    return (members.length <= Patches.BLOCK ? 16.0 : 8.0) * members.length * members.length;
  }

  private KrigingSystem.Projection project(Block targets, CrossCovariance covariance) {
    Matrix v = factor.whiten(covariance.between(observations, targets));
    Matrix z = system.inBasis(system.trend().at(targets.functionals()));
    system.algebra().addProduct(-1, whitenedBasis, true, v, false, z);
    return new KrigingSystem.Projection(v, z);
  }

  double[] explained(Block targets, CrossCovariance covariance) {
    return project(targets, covariance).explained();
  }

  Function<Block, double[]> predictions(
      double[] residuals, Matrix coefficients, CrossCovariance covariance) {
    Matrix dual =
        factor.whitenTransposed(factor.whiten(Matrix.column(Vectors.select(residuals, members))));
    LinearAlgebra algebra = system.algebra();
    return targets ->
        algebra
            .product(dual, true, covariance.between(observations, targets), false)
            .add(
                1,
                algebra.product(
                    coefficients,
                    true,
                    system.inBasis(system.trend().at(targets.functionals())),
                    false))
            .data;
  }

  /** Returns one target's weights on all the observations: the trend's, and the patch's own. */
  Matrix weights(Block target, CrossCovariance covariance) {
    KrigingSystem.Projection projection = project(target, covariance);
    Matrix weights =
        system.factor.whitenTransposed(
            system.algebra().product(system.whitenedBasis(), projection.z()));
    Matrix own = factor.whitenTransposed(projection.v());
    for (int k = 0; k < members.length; k++) {
      weights.add(members[k], 0, own.data[k]);
    }
    return weights;
  }
}
