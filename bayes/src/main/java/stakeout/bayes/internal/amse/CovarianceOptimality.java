package stakeout.bayes.internal.amse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stakeout.bayes.internal.Fisher;
import stakeout.bayes.internal.Parameters;
import stakeout.bayes.internal.Slope;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Parameter;
import stakeout.core.internal.Checks;
import stakeout.core.internal.algebra.Factor;
import stakeout.core.internal.algebra.LinearAlgebra;
import stakeout.core.internal.algebra.Matrix;
import stakeout.core.internal.blup.Block;
import stakeout.core.internal.blup.Diagonal;
import stakeout.core.internal.blup.Gram;
import stakeout.core.internal.blup.KrigingSystem;
import stakeout.core.internal.criteria.InformationCriterion;

/**
 * D-optimality for the covariance: det(I)^(−1/q), with I the information of maximum likelihood in
 * the logarithms of some parameters and of the variance (Zhu and Stein 2005).
 */
public record CovarianceOptimality(Domain domain, List<String> keys)
    implements InformationCriterion {
  @Override
  public String name() {
    return "d-covariance";
  }

  @Override
  public int size(Model model, List<Observation> observations) {
    List<Parameter> parameters = Parameters.withVariance(model, keys);
    for (Parameter parameter : parameters) {
      if (!(parameter.value() > 0)) {
        throw new InputException(
            "`d-covariance` works in logarithms, and %s is %s; give it a value above 0, or do not list it"
                .formatted(parameter.name(), Checks.show(parameter.value())));
      }
    }
    return parameters.size();
  }

  private DenseSensitivity sensitivity(
      Model model, List<Observation> observations, LinearAlgebra algebra, Slope.Order order) {
    List<Slope> slopes =
        Parameters.withVariance(model, keys).stream().map(p -> Slope.of(model, p, order)).toList();
    return new DenseSensitivity(
        new KrigingSystem(model.withKnownMean(), observations, algebra), slopes, false);
  }

  @Override
  public double logDeterminant(
      Model model,
      List<Observation> observations,
      LinearAlgebra algebra,
      @Nullable Matrix gradient) {
    DenseSensitivity dense =
        sensitivity(
            model,
            observations,
            algebra,
            gradient == null ? Slope.Order.FOURTH : Slope.Order.SECOND);
    Fisher fisher = dense.estimator().fisher();
    if (gradient != null) {
      new MovableAmse(dense).addInformationGradient(fisher.covariance(), gradient);
    }
    return Factor.of(fisher.information().copy(), LinearAlgebra.portable()).logDeterminant()
        + 2 * dense.slopes.stream().mapToDouble(slope -> Math.log(slope.parameter().value())).sum();
  }

  /**
   * A candidate with weights w and the variance v left adds ½vₖvₗ/v² + wₖᵀΣwₗ/v to Iₖₗ, and an
   * observation takes its own such part away. How the two overlap is left out.
   */
  @Override
  public Matrix exchanges(
      Model model, List<Observation> observations, Block candidates, LinearAlgebra algebra) {
    DenseSensitivity dense = sensitivity(model, observations, algebra, Slope.Order.SECOND);
    Matrix gamma = dense.estimator().fisher().covariance();
    Matrix covariances = dense.system.covariances(candidates);
    Matrix w = algebra.product(dense.inverse, covariances);
    double[] variances = w.columnDots(covariances);
    List<Observation> offered =
        candidates.functionals().stream().map(Observation.class::cast).toList();
    Arrays.setAll(
        variances,
        c ->
            Gram.entry(model.covariance().terms(), offered.get(c), offered.get(c))
                + Diagonal.of(model, offered.get(c))
                - variances[c]);
    List<Matrix> residuals = new ArrayList<>();
    List<double[]> rates = new ArrayList<>();
    for (int k = 0; k < gamma.rows; k++) {
      Slope slope = dense.slopes.get(k);
      Matrix towards = slope.towards(observations, candidates);
      Matrix residual = towards.copy();
      algebra.addProduct(-1, dense.changes.get(k), false, w, false, residual);
      double[] rate = w.columnDots(towards.add(1, residual));
      Arrays.setAll(
          rate,
          c ->
              ((slope.raises(offered.get(c))
                          ? 1
                          : Gram.entry(slope.terms(), offered.get(c), offered.get(c)))
                      - rate[c])
                  / variances[c]);
      residuals.add(residual);
      rates.add(rate);
    }
    double[] gains = new double[offered.size()];
    double[] losses = new double[observations.size()];
    for (int k = 0; k < gamma.rows; k++) {
      Matrix moves = algebra.product(dense.inverse, residuals.get(k));
      Matrix ofOwn = algebra.product(dense.products.get(k), dense.inverse);
      for (int l = 0; l < gamma.rows; l++) {
        double[] dots = moves.columnDots(residuals.get(l));
        for (int c = 0; c < gains.length; c++) {
          gains[c] +=
              gamma.get(k, l) * (rates.get(k)[c] * rates.get(l)[c] / 2 + dots[c] / variances[c]);
        }
        Matrix other = dense.products.get(l).transposed();
        double[] spread = ofOwn.columnDots(other);
        double[] own = dense.inverse.columnDots(other);
        for (int i = 0; i < losses.length; i++) {
          double precision = dense.inverse.get(i, i);
          losses[i] +=
              gamma.get(k, l) * (spread[i] - ofOwn.get(i, i) * own[i] / precision / 2) / precision;
        }
      }
    }
    Matrix factors = new Matrix(losses.length, gains.length);
    Arrays.setAll(
        factors.data,
        k ->
            variances[k % gains.length] > 0
                ? (1 + gains[k % gains.length]) * Math.max(0, 1 - losses[k / gains.length])
                : 0);
    return factors;
  }

  @Override
  public double work() {
    return 6.0 * (keys.size() + 1);
  }

  @Override
  public boolean valuesClosePairs() {
    return true;
  }
}
