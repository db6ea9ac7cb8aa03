package stakeout.bayes.internal.fit;

import java.util.Optional;
import java.util.stream.IntStream;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.internal.shared.algebra.Factor;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Conditioning;
import stakeout.core.internal.shared.blup.CovarianceChange;
import stakeout.core.internal.shared.blup.LikelihoodSlopes;
import stakeout.core.internal.shared.vecchia.CovarianceSolver;

/** The cost −ln L of values over a space of models, with its derivatives. */
public record Likelihood(
    ParameterSpace space, CovarianceSolver solver, double[] values, boolean restricted) {
  private static final double STEP = 2e-4;

  int size() {
    return values.length;
  }

  /** Returns the same likelihood with the trend integrated out. */
  Likelihood asRestricted() {
    return new Likelihood(space, solver, values, true);
  }

  /** Returns the factorised system, unless the settings are invalid or too ill-conditioned. */
  Optional<Conditioning> system(double[] settings) {
    try {
      Model model = space.model(settings);
      model.covariance().checkDimension(solver.observations().get(0).dimension());
      return Optional.of(solver.under(model));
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
    Optional<Evaluation> at = at(chart.settings(coordinates));
    Optional<LikelihoodSlopes.Gradient> found =
        at.flatMap(here -> derivatives(chart, coordinates, here));
    found.ifPresent(own -> System.arraycopy(own.slopes(), 0, gradient, 0, gradient.length));
    return found.isPresent() ? cost(at.orElseThrow()) : Double.POSITIVE_INFINITY;
  }

  /**
   * Returns the derivatives in the coordinates, with the overall variance at its best where it is
   * free. Returns nothing close to a singular matrix, where the fitted model would be of no use.
   */
  Optional<LikelihoodSlopes.Gradient> derivatives(
      Reparameterisation chart, double[] coordinates, Evaluation at) {
    LikelihoodSlopes slopes = at.system().slopes(restricted);
    if (slopes.conditionBound() > Factor.MAX_CONDITION) {
      return Optional.empty();
    }
    int count = coordinates.length;
    double[] steps = new double[count];
    LikelihoodSlopes.Gradient raw;
    try {
      raw =
          slopes.gradient(
              IntStream.range(0, count)
                  .mapToObj(k -> change(chart, coordinates, k, at.system().model(), steps))
                  .toList(),
              values,
              factor(at));
    } catch (InputException outside) {
      return Optional.empty();
    }
    Matrix whole = raw.curvature();
    Matrix curvature = new Matrix(count, count);
    for (int k = 0; k < count; k++) {
      raw.slopes()[k] /= steps[k];
      for (int l = 0; l < count; l++) {
        double ofScale =
            space.isScalable()
                ? whole.get(count, k) * whole.get(count, l) / whole.get(count, count)
                : 0;
        curvature.set(k, l, (whole.get(k, l) - ofScale) / (steps[k] * steps[l]));
      }
    }
    return Optional.of(new LikelihoodSlopes.Gradient(raw.slopes(), curvature));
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
    return CovarianceChange.between(raised, k == space.anchor() ? raised : lowered);
  }

  /**
   * Returns coordinates whose floor is a little below the least conditional variance, since a
   * smaller variance changes the likelihood only linearly.
   */
  Reparameterisation chart(Optional<Conditioning> system) {
    return new Reparameterisation(
        space.parameters(), 0.1 * system.map(Conditioning::leastInnovation).orElse(1.0));
  }

  Reparameterisation chart(double[] settings) {
    return chart(system(settings));
  }
}
