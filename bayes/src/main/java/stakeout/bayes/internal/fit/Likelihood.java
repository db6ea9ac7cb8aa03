package stakeout.bayes.internal.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import stakeout.core.Covariance;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.internal.algebra.Factor;
import stakeout.core.internal.algebra.LinearAlgebra;
import stakeout.core.internal.blup.Conditioning;
import stakeout.core.internal.blup.CovarianceChange;
import stakeout.core.internal.blup.Diagonal;
import stakeout.core.internal.blup.LikelihoodSlopes;

/** The cost −ln L of values over a space of models, with its gradient ½ tr((S − aaᵀ) dΣ). */
public final class Likelihood {
  private static final double STEP = 2e-4;

  private final ParameterSpace space;
  private final List<Observation> observations;
  private final LinearAlgebra algebra;
  private final boolean restricted;
  private final double[] values;

  public Likelihood(
      ParameterSpace space,
      List<Observation> observations,
      double[] values,
      boolean restricted,
      LinearAlgebra algebra) {
    this.space = space;
    this.observations = List.copyOf(observations);
    this.algebra = algebra;
    this.restricted = restricted;
    this.values = values;
  }

  public ParameterSpace space() {
    return space;
  }

  int size() {
    return values.length;
  }

  /** Returns the same likelihood with the trend integrated out. */
  Likelihood restricted() {
    return new Likelihood(space, observations, values, true, algebra);
  }

  /** Returns the factorised system, unless the settings are invalid or too ill-conditioned. */
  Optional<Conditioning> system(double[] settings) {
    try {
      Model model = space.model(settings);
      model.covariance().checkDimension(observations.get(0).dimension());
      return Optional.of(Conditioning.of(model, observations, algebra));
    } catch (NumericalException | InputException outside) {
      return Optional.empty();
    }
  }

  Optional<Evaluation> at(double[] settings) {
    return system(settings).map(this::on);
  }

  Evaluation on(Conditioning system) {
    return Evaluation.of(system, values, restricted);
  }

  double factor(Evaluation evaluation) {
    return space.isScalable() ? evaluation.bestFactor() : 1;
  }

  double cost(Evaluation evaluation) {
    double cost = -evaluation.logLikelihood(factor(evaluation));
    return Double.isFinite(cost) ? cost : Double.POSITIVE_INFINITY;
  }

  double cost(double[] settings) {
    return at(settings).map(this::cost).orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns the cost and fills in its gradient, which stays zero for the anchor. */
  double cost(Reparameterisation chart, double[] coordinates, double[] gradient) {
    double[] settings = chart.settings(coordinates);
    Optional<Evaluation> found = at(settings);
    if (found.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    Evaluation evaluation = found.get();
    Conditioning system = evaluation.system();
    LikelihoodSlopes slopes = system.slopes(restricted);
    if (slopes.conditionBound() > Factor.MAX_CONDITION) {
      return Double.POSITIVE_INFINITY;
    }
    try {
      double[] steps = new double[gradient.length];
      List<CovarianceChange> changes =
          IntStream.range(0, steps.length)
              .mapToObj(k -> change(chart, coordinates, k, system.model(), steps))
              .toList();
      double[] traces = slopes.gradient(changes, evaluation.dual().data, factor(evaluation));
      Arrays.setAll(gradient, k -> traces[k] / steps[k] / 2);
    } catch (InputException outside) {
      return Double.POSITIVE_INFINITY;
    }
    return cost(evaluation);
  }

  /** Returns the change in Σ over a small step in one coordinate, and writes the step's length. */
  private CovarianceChange change(
      Reparameterisation chart, double[] coordinates, int k, Model model, double[] steps) {
    FreeParameter parameter = space.parameters().get(k);
    double above =
        Math.min(coordinates[k] + STEP, parameter.coordinate(parameter.upper(), chart.floor()));
    double below =
        Math.max(coordinates[k] - STEP, parameter.coordinate(parameter.lower(), chart.floor()));
    steps[k] = above - below;
    double[] settings = chart.settings(coordinates);
    settings[k] = parameter.setting(above, chart.floor());
    Model raised = space.changed(model, settings, k);
    settings[k] = parameter.setting(below, chart.floor());
    Model lowered = space.changed(model, settings, k);
    List<Covariance.Term> terms = new ArrayList<>();
    if (parameter.kind() != FreeParameter.Kind.DIAGONAL && k != space.anchor()) {
      terms.addAll(raised.covariance().terms());
      lowered.covariance().terms().forEach(term -> terms.add(term.times(-1)));
    }
    return new CovarianceChange(terms, o -> Diagonal.of(raised, o) - Diagonal.of(lowered, o));
  }

  /**
   * Returns a chart whose floor is a little below the least conditional variance, since a smaller
   * variance changes the likelihood only linearly.
   */
  Reparameterisation chart(double[] settings) {
    return new Reparameterisation(
        space.parameters(), 0.1 * system(settings).map(Conditioning::leastInnovation).orElse(1.0));
  }
}
