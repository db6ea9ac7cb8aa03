package stakeout.bayes.internal.amse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stakeout.bayes.internal.Slope;
import stakeout.core.Functional;
import stakeout.core.Model;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.blup.Conditioning;
import stakeout.core.internal.shared.blup.Diagonal;
import stakeout.core.internal.shared.blup.LikelihoodSlopes;

/** The weights' slopes wₖ = Prₖ, with rₖ = ∂k/∂δₖ − Σₖw. Since PΣP = P, wₖᵀΣwₗ = rₖᵀwₗ. */
final class DenseSensitivity implements Sensitivity {
  /**
   * One block of targets. The lists run over {@link #acting}.
   *
   * @param solved the weights w above −λ
   * @param residuals rₖ
   * @param moves wₖ above the slopes of −λ
   */
  record Response(double[] explained, Matrix solved, List<Matrix> residuals, List<Matrix> moves) {}

  final Conditioning system;
  final List<Slope> slopes;
  final Matrix inverse;

  /** Σₖ. */
  final List<Matrix> changes;

  /** Σ⁻¹Σₖ. */
  final List<Matrix> products;

  /** The parameters that move the weights: all but a variance that only scales Σ. */
  final int[] acting;

  private final Estimator estimator;

  DenseSensitivity(Conditioning system, List<Slope> slopes, boolean boundary) {

    Model model = system.model();
    this.system = system;
    this.slopes = slopes;
    this.inverse = system.inverseCovariance();
    this.changes = slopes.stream().map(slope -> slope.among(system.observations())).toList();
    this.products = changes.stream().map(c -> system.algebra().product(inverse, c)).toList();
    this.acting =
        IntStream.range(0, slopes.size())
            .filter(k -> !slopes.get(k).isScale() || !Diagonal.isZero(model, system.observations()))
            .toArray();
    this.estimator = Estimator.of(slopes, LikelihoodSlopes.ofProducts(products), boundary);
  }

  @Override
  public Estimator estimator() {
    return estimator;
  }

  @Override
  public double[] corrections(List<? extends Functional> targets) {
    return Parallel.inBlocks(
        targets,
        Block.sizeFor(system.observations().size()),
        part -> corrections(respond(new Block(part))));
  }

  Response respond(Block block) {
    Matrix stacked = system.stacked(block);
    Matrix solved = system.solveStacked(stacked);
    Matrix weights = top(solved);
    List<Matrix> residuals = new ArrayList<>();
    for (int k : acting) {
      Matrix residual = slopes.get(k).towards(system.observations(), block);
      system.algebra().addProduct(-1, changes.get(k), false, weights, false, residual);
      residuals.add(residual);
    }
    return new Response(
        solved.columnDots(stacked),
        solved,
        residuals,
        residuals.stream().map(this::solve).toList());
  }

  double[] corrections(Response response) {
    double[] sums = new double[response.solved.columns];
    for (int k = 0; k < acting.length; k++) {
      double[] dots = response.residuals.get(k).columnDots(blended(response, k));
      Arrays.setAll(sums, t -> sums[t] + dots[t]);
    }
    // The sum is a quadratic form in two covariance matrices, so only round-off is below zero.
    Arrays.setAll(sums, t -> Math.max(0, sums[t]));
    return sums;
  }

  /** Returns Σₗ Γₖₗwₗ. */
  Matrix blended(Response response, int k) {
    Matrix sum = new Matrix(inverse.rows, response.solved.columns);
    for (int l = 0; l < acting.length; l++) {
      sum.add(estimator.covariance().get(acting[k], acting[l]), response.moves.get(l));
    }
    return sum;
  }

  /** Solves the kriging equations for right-hand sides whose trend part is zero. */
  Matrix solve(Matrix right) {
    return system.solveStacked(right.above(new Matrix(system.trend().size(), right.columns)));
  }

  Matrix top(Matrix stacked) {
    return stacked.rowRange(0, inverse.rows);
  }

  Matrix bottom(Matrix stacked) {
    return stacked.rowRange(inverse.rows, stacked.rows);
  }
}
