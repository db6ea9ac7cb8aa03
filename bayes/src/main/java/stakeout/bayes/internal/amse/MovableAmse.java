package stakeout.bayes.internal.amse;

import java.util.List;
import java.util.Optional;
import stakeout.core.Covariance;
import stakeout.core.Observation;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.blup.Conditioning;
import stakeout.core.internal.shared.blup.Gram;
import stakeout.core.internal.shared.criteria.MovableError;
import stakeout.core.internal.shared.criteria.Targets;

/**
 * AMSE with its gradient in the sites. The sum over targets is linear in the changes of Σ, F, k,
 * each Σₖ and each ∂k/∂δₖ, so one backward pass collects their coefficients. With gₖ = aΣₗΓₖₗwₗ for
 * a target of weight a, and [p; π] the solution for the right-hand side ΣₖΣₖgₖ:
 *
 * <pre>
 * dk: −2(aw + p)     dΣ: (aw + 2p)wᵀ − Σgₖwₖᵀ     d(∂k/∂δₖ): 2gₖ     dΣₖ: −2gₖwᵀ
 * </pre>
 *
 * <p>The information adds its own terms to the coefficients of Σ and Σₖ.
 */
record MovableAmse(DenseSensitivity dense) implements MovableError {
  @Override
  public double[] errors(Targets targets) {
    double[] errors = targets.variances().clone();
    for (int block = 0; block < targets.blocks().size(); block++) {
      DenseSensitivity.Response response = dense.respond(targets.blocks().get(block));
      double[] corrections = dense.corrections(response);
      for (int t = 0; t < corrections.length; t++) {
        errors[targets.starts()[block] + t] += corrections[t] - response.explained()[t];
      }
    }
    return errors;
  }

  @Override
  public double weightedSum(Targets targets, double[] weights, Matrix gradient) {
    Pass pass = new Pass(gradient);
    for (int block = 0; block < targets.blocks().size(); block++) {
      pass.add(
          targets.blocks().get(block),
          targets.slice(targets.variances(), block),
          targets.slice(weights, block));
    }
    pass.value += dense.estimator().covariance().dot(pass.moments);
    pass.addInformation(dense.estimator().slopeOfTrace(pass.moments));
    return pass.finish();
  }

  /** The correction is tr(ΓM), and an exchange changes Γ far more than it does M. */
  @Override
  public Optional<Matrix> beyondMspe(Targets targets, double[] weights, Block candidates) {
    Matrix moments = new Matrix(dense.slopes.size(), dense.slopes.size());
    for (int block = 0; block < targets.blocks().size(); block++) {
      addMoments(
          dense.respond(targets.blocks().get(block)), targets.slice(weights, block), moments);
    }
    double before = dense.estimator().fisher().covariance().dot(moments);
    return Optional.of(
        InformationExchanges.of(
            dense,
            candidates,
            information ->
                InformationExchanges.invert(information) > 0
                    ? information.dot(moments) - before
                    : 10 * before));
  }

  private void addMoments(DenseSensitivity.Response response, double[] shares, Matrix moments) {
    for (int k = 0; k < dense.acting.length; k++) {
      Matrix residual = response.residuals().get(k).copy().scaleColumns(shares);
      for (int l = 0; l < dense.acting.length; l++) {
        moments.add(dense.acting[k], dense.acting[l], residual.dot(response.moves().get(l)));
      }
    }
  }

  /** Adds the gradient of Σₖₗ weightsₖₗ·Iₖₗ. */
  void addInformationGradient(Matrix weights, Matrix gradient) {
    Pass pass = new Pass(gradient);
    pass.addInformation(weights);
    pass.finish();
  }

  private final class Pass {
    private final Conditioning system = dense.system;
    private final LinearAlgebra algebra = system.algebra();
    private final List<Observation> observations = system.observations();
    private final int size = observations.size();
    private final Matrix ofSigma = new Matrix(size, size);
    private final Matrix ofTrend = new Matrix(size, system.trend().size());
    private final List<Matrix> ofChanges =
        dense.slopes.stream().map(slope -> new Matrix(size, size)).toList();
    private final Matrix moments = new Matrix(ofChanges.size(), ofChanges.size());
    private final Matrix gradient;
    private double value;

    Pass(Matrix gradient) {
      this.gradient = gradient;
    }

    void add(Block block, double[] variances, double[] shares) {
      DenseSensitivity.Response response = dense.respond(block);
      for (int t = 0; t < shares.length; t++) {
        value += shares[t] * (variances[t] - response.explained()[t]);
      }
      addMoments(response, shares, moments);
      Matrix w = dense.top(response.solved());
      Matrix pulled = new Matrix(size, shares.length);
      for (int k = 0; k < dense.acting.length; k++) {
        int own = dense.acting[k];
        Matrix g = dense.blended(response, k).scaleColumns(shares);
        Matrix move = response.moves().get(k);
        algebra.addProduct(1, dense.changes.get(own), false, g, false, pulled);
        algebra.addProduct(-1, g, false, dense.top(move), true, ofSigma);
        algebra.addProduct(-2, g, false, dense.bottom(move), true, ofTrend);
        algebra.addProduct(-2, g, false, w, true, ofChanges.get(own));
        along(dense.slopes.get(own).terms(), block, g.scale(2));
      }
      Matrix adjoint = dense.solve(pulled);
      Matrix p = dense.top(adjoint);
      Matrix both = w.copy().scaleColumns(shares).add(1, p);
      algebra.addProduct(1, both.copy().add(1, p), false, w, true, ofSigma);
      algebra.addProduct(2, both, false, dense.bottom(response.solved()), true, ofTrend);
      algebra.addProduct(2, w, false, dense.bottom(adjoint), true, ofTrend);
      along(system.model().covariance().terms(), block, both.scale(-2));
    }

    void addInformation(Matrix inInformation) {
      for (int k = 0; k < ofChanges.size(); k++) {
        Matrix blend = new Matrix(size, size);
        for (int l = 0; l < ofChanges.size(); l++) {
          blend.add(inInformation.get(k, l), dense.products.get(l));
        }
        Matrix sandwich = algebra.product(blend, dense.inverse);
        ofChanges.get(k).add(1, sandwich);
        algebra.addProduct(-1, dense.products.get(k), false, sandwich, false, ofSigma);
      }
    }

    double finish() {
      Block own = new Block(observations);
      along(system.model().covariance().terms(), own, ofSigma.transposed().add(1, ofSigma));
      for (int k = 0; k < ofChanges.size(); k++) {
        Matrix coefficients = ofChanges.get(k);
        along(dense.slopes.get(k).terms(), own, coefficients.transposed().add(1, coefficients));
      }
      system.trend().addGradient(observations, ofTrend, gradient);
      return value;
    }

    private void along(List<Covariance.Term> terms, Block columns, Matrix coefficients) {
      if (!terms.isEmpty()) {
        Gram.addGradient(terms, observations, columns, coefficients, gradient);
      }
    }
  }
}
