package stakeout.bayes.internal.amse;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stakeout.bayes.internal.Fisher;
import stakeout.bayes.internal.Slope;
import stakeout.bayes.internal.shared.Parameters;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Parameter;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.algebra.Factor;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.blup.Conditioning;
import stakeout.core.internal.shared.criteria.InformationCriterion;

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
    List<Slope> slopes = Corrected.slopes(model, keys, order);
    return new DenseSensitivity(
        Conditioning.of(model.withKnownMean(), observations, algebra), slopes, false);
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

  @Override
  public Matrix exchanges(
      Model model, List<Observation> observations, Block candidates, LinearAlgebra algebra) {
    DenseSensitivity dense = sensitivity(model, observations, algebra, Slope.Order.SECOND);
    double before = InformationExchanges.invert(dense.estimator().fisher().information().copy());
    return InformationExchanges.of(dense, candidates, InformationExchanges::invert)
        .scale(1 / before);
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
