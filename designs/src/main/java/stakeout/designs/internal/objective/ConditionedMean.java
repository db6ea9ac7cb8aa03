package stakeout.designs.internal.objective;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stakeout.core.Covariance;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.Factor;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.blup.Conditioning;
import stakeout.core.internal.shared.blup.Gram;
import stakeout.core.internal.shared.criteria.Targets;

/**
 * The weighted mean of MSPE when most observations are fixed. They are conditioned on once, so an
 * evaluation costs only as much as the movable ones. With A the fixed kriging matrix, X = A⁻¹[k;
 * f₀], B the movable observations' own columns and Y = A⁻¹B, the gain is Σ a·RᵀC⁻¹R, where R = k −
 * BᵀX and C = Σ − BᵀY.
 */
final class ConditionedMean implements Objective {
  /** An observation that the others fix to within this share of its variance is round-off. */
  private static final double KNOWN = 1e-10;

  private final Conditioning system;
  private final Block fixed;
  private final Targets targets;
  private final double[] weights;
  private final List<Matrix> solved;
  private final double before;

  ConditionedMean(Conditioning system, Targets targets, double[] weights) {
    double[] explained = new double[targets.blocks().size()];
    this.system = system;
    this.fixed = new Block(system.observations());
    this.targets = targets;
    this.weights = weights;
    this.solved =
        Parallel.map(
            explained.length,
            b -> {
              Matrix stacked = system.stacked(targets.blocks().get(b));
              Matrix solution = system.solveStacked(stacked);
              explained[b] = Matrix.dot(solution.columnDots(stacked), targets.slice(weights, b));
              return solution;
            });
    this.before = Matrix.dot(targets.variances(), weights) - Arrays.stream(explained).sum();
  }

  /** The fixed observations come first, and their rows of the gradient stay as they are. */
  @Override
  public double evaluate(List<Observation> observations, @Nullable Matrix gradient) {
    List<Observation> moving = observations.subList(fixed.size(), observations.size());
    if (moving.isEmpty()) {
      return before;
    }
    LinearAlgebra algebra = system.algebra();
    List<Covariance.Term> terms = system.model().covariance().terms();
    Block own = new Block(moving);
    Matrix columns = system.stacked(own);
    Matrix predicted = system.solveStacked(columns);
    Factor factor = remaining(moving, columns, predicted);
    Matrix slope = new Matrix(moving.size(), own.dimension());
    Matrix pairs = new Matrix(moving.size(), moving.size());
    Matrix ofColumns = new Matrix(moving.size(), columns.rows);
    double value = before;
    for (int b = 0; b < solved.size(); b++) {
      Block block = targets.blocks().get(b);
      double[] shares = targets.slice(weights, b);
      Matrix residual = Gram.between(terms, moving, block);
      algebra.addProduct(-1, columns, true, solved.get(b), false, residual);
      factor.whiten(residual);
      value -= Matrix.dot(residual.columnDots(residual), shares);
      if (gradient != null) {
        Matrix scaled = factor.whitenTransposed(residual).copy().scaleColumns(shares).scale(-2);
        algebra.addProduct(-1, scaled, false, residual, true, pairs);
        algebra.addProduct(-1, scaled, false, solved.get(b), true, ofColumns);
        Gram.addGradient(terms, moving, block, scaled, slope);
      }
    }
    if (gradient != null) {
      algebra.addProduct(-1, pairs, false, predicted, true, ofColumns);
      Matrix byRows = ofColumns.transposed();
      Gram.addGradient(terms, moving, own, pairs, slope);
      Gram.addGradient(terms, moving, fixed, byRows.rowRange(0, fixed.size()).transposed(), slope);
      system
          .trend()
          .addGradient(moving, byRows.rowRange(fixed.size(), byRows.rows).transposed(), slope);
      gradient.add(1, new Matrix(fixed.size(), slope.columns).above(slope));
    }
    return value;
  }

  private Factor remaining(List<Observation> moving, Matrix columns, Matrix predicted) {
    Matrix prior = Gram.ofObservations(system.model(), moving);
    Matrix covariance = prior.copy();
    system.algebra().addProduct(-1, columns, true, predicted, false, covariance);
    Factor factor = Factor.of(covariance.mirrorLower(), system.algebra());
    for (int i = 0; i < prior.rows; i++) {
      if (Math.pow(factor.lower().get(i, i), 2) < KNOWN * prior.get(i, i)) {
        throw new NumericalException("a new site repeats what the others know; add `noise`");
      }
    }
    return factor;
  }
}
