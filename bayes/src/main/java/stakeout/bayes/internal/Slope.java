package stakeout.bayes.internal;

import com.google.common.collect.ImmutableList;
import java.util.ArrayList;
import java.util.List;
import stakeout.bayes.internal.shared.Parameters;
import stakeout.core.Covariance;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Parameter;
import stakeout.core.ParameterRole;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.blup.CovarianceChange;
import stakeout.core.internal.shared.blup.Diagonal;
import stakeout.core.internal.shared.blup.Gram;

/**
 * The derivative of a covariance in one parameter, as a signed sum of covariances. So it needs
 * nothing of a kernel but its values, and can be differentiated in the sites like any other.
 *
 * @param stencil the models whose weighted sum is the derivative; empty for a nugget or noise
 * @param terms the same sum, flattened
 */
public record Slope(
    Parameter parameter, ParameterRole role, List<Node> stencil, List<Covariance.Term> terms) {
  /** One point of a difference formula. */
  public record Node(double weight, Model model) {}

  /** Difference formulas: a relative step, then offsets and weights, central and one-sided. */
  public enum Order {
    /** Good to about 1e-8, from two evaluations. */
    SECOND(1e-4, ImmutableList.of(-0.5, 0.0, 0.5), ImmutableList.of(-1.5, 2.0, -0.5)),
    /** Good to about 1e-12. */
    FOURTH(
        4e-4,
        ImmutableList.of(1.0 / 12, -2.0 / 3, 0.0, 2.0 / 3, -1.0 / 12),
        ImmutableList.of(-25.0 / 12, 4.0, -3.0, 4.0 / 3, -0.25));

    private final double step;
    private final ImmutableList<Double> central;
    private final ImmutableList<Double> oneSided;

    Order(double step, ImmutableList<Double> central, ImmutableList<Double> oneSided) {
      this.step = step;
      this.central = central;
      this.oneSided = oneSided;
    }
  }

  public static Slope of(Model model, Parameter parameter, Order order) {
    if (Parameters.isDiagonal(parameter)) {
      return new Slope(parameter, model.role(parameter), List.of(), List.of());
    }
    if (isProportional(model, parameter)) {
      return of(parameter, List.of(new Node(1 / parameter.value(), model)));
    }
    double size = Parameters.size(parameter);
    double step = order.step * (size > 0 ? size : 1);
    int reach = order.central.size() / 2;
    if (isValid(model, parameter, reach * step) && isValid(model, parameter, -reach * step)) {
      return of(model, parameter, order.central, -reach, step);
    }
    boolean upwards = isValid(model, parameter, 2 * reach * step);
    return of(model, parameter, order.oneSided, 0, upwards ? step : -step);
  }

  private static Slope of(
      Model model, Parameter parameter, List<Double> weights, int first, double step) {
    List<Node> stencil = new ArrayList<>();
    for (int i = 0; i < weights.size(); i++) {
      if (weights.get(i) != 0) {
        double value = parameter.value() + (first + i) * step;
        stencil.add(new Node(weights.get(i) / step, model.with(parameter.name(), value)));
      }
    }
    return of(parameter, stencil);
  }

  private static Slope of(Parameter parameter, List<Node> stencil) {
    List<Covariance.Term> terms = new ArrayList<>();
    for (Node node : stencil) {
      node.model.covariance().terms().forEach(term -> terms.add(term.times(node.weight)));
    }
    return new Slope(
        parameter, stencil.get(0).model.role(parameter), List.copyOf(stencil), List.copyOf(terms));
  }

  private static boolean isProportional(Model model, Parameter variance) {
    return model.kernel().isPresent()
        && model.role(variance) == ParameterRole.VARIANCE
        && Parameters.part(variance.name()).isEmpty()
        && model.covariance().parameters().stream()
            .filter(p -> model.role(p).isVariance())
            .allMatch(variance::equals);
  }

  /** A limit may also come from other parameters, as in cokriging, and shows only on trial. */
  private static boolean isValid(Model model, Parameter parameter, double change) {
    double value = parameter.value() + change;
    if (value <= parameter.lower() || value >= parameter.upper()) {
      return false;
    }
    try {
      return model.kernel().isPresent()
          || !model.with(parameter.name(), value).covariance().terms().isEmpty();
    } catch (InputException invalid) {
      return false;
    }
  }

  /** Tells whether this is the slope in a variance that the whole kernel is proportional to. */
  public boolean isScale() {
    return stencil.size() == 1;
  }

  /** Tells whether this is the slope in the nugget or the noise of an observation. */
  public boolean raises(Observation observation) {
    if (!observation.isValue()) {
      return parameter.name().equals(Diagonal.NOISE_ON_DERIVATIVES);
    }
    return parameter.name().equals(Diagonal.nugget(observation.variable()))
        || parameter.name().equals(Diagonal.noise(observation.variable()));
  }

  /** Returns ∂Σ/∂δ. */
  public Matrix among(List<Observation> observations) {
    return change().among(observations);
  }

  public CovarianceChange change() {
    return new CovarianceChange(terms, observation -> raises(observation) ? 1 : 0);
  }

  /** Returns ∂k/∂δ, with a column for each target. */
  public Matrix towards(List<Observation> observations, Block targets) {
    return terms.isEmpty()
        ? new Matrix(observations.size(), targets.size())
        : Gram.between(terms, observations, targets);
  }
}
