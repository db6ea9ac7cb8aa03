package stakeout.bayes.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import stakeout.core.Covariance;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.internal.Parallel;
import stakeout.core.internal.algebra.Factor;
import stakeout.core.internal.algebra.LinearAlgebra;
import stakeout.core.internal.algebra.Matrix;
import stakeout.core.internal.blup.Block;
import stakeout.core.internal.blup.Gram;
import stakeout.core.internal.blup.KrigingSystem;

/** The cost −ln L of values over a space of models, with its gradient ½ tr((S − aaᵀ) dΣ). */
public final class Likelihood {
  private static final double STEP = 2e-4;
  private static final int STRIP = 96;

  private final Space space;
  private final List<Observation> observations;
  private final LinearAlgebra algebra;
  private final boolean restricted;
  private final double[] values;

  /** The columns up to the end of each strip of rows: symmetry spares the rest. */
  private final List<Block> strips;

  public Likelihood(
      Space space,
      List<Observation> observations,
      double[] values,
      boolean restricted,
      LinearAlgebra algebra) {
    this.space = space;
    this.observations = List.copyOf(observations);
    this.algebra = algebra;
    this.restricted = restricted;
    this.values = values;
    int size = observations.size();
    this.strips =
        IntStream.range(0, (size + STRIP - 1) / STRIP)
            .mapToObj(s -> new Block(observations.subList(0, Math.min(size, (s + 1) * STRIP))))
            .toList();
  }

  public Space space() {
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
  Optional<KrigingSystem> system(double[] settings) {
    try {
      Model model = space.model(settings);
      model.covariance().checkDimension(observations.get(0).dimension());
      return Optional.of(new KrigingSystem(model, observations, algebra));
    } catch (NumericalException | InputException outside) {
      return Optional.empty();
    }
  }

  Optional<Evaluation> at(double[] settings) {
    return system(settings).map(this::on);
  }

  Evaluation on(KrigingSystem system) {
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
  double cost(Chart chart, double[] coordinates, double[] gradient) {
    double[] settings = chart.settings(coordinates);
    Optional<Evaluation> found = at(settings);
    if (found.isEmpty()) {
      return Double.POSITIVE_INFINITY;
    }
    Evaluation evaluation = found.get();
    KrigingSystem system = evaluation.system();
    Matrix weights = restricted ? system.precision() : system.factor().inverse();
    if (conditionBound(system, weights) > Factor.MAX_CONDITION) {
      return Double.POSITIVE_INFINITY;
    }
    double[] dual = evaluation.dual().data;
    double factor = factor(evaluation);
    for (int i = 0; i < dual.length; i++) {
      double scaled = dual[i] / factor;
      for (int j = 0; j < dual.length; j++) {
        weights.data[i * dual.length + j] -= scaled * dual[j];
      }
    }
    int anchor = space.anchor();
    try {
      for (int k = 0; k < gradient.length; k++) {
        gradient[k] = k == anchor ? 0 : slope(chart, coordinates, k, system.model(), weights) / 2;
      }
    } catch (InputException outside) {
      return Double.POSITIVE_INFINITY;
    }
    return cost(evaluation);
  }

  /**
   * Bounds the condition number by traces. Staying within it keeps a fit clear of the point where
   * the solver refuses, so that the fitted model can be used.
   */
  static double conditionBound(KrigingSystem system, Matrix inverse) {
    Matrix lower = system.factor().lower();
    double trace = 0;
    for (int i = 0; i < lower.rows; i++) {
      double variance = 0;
      for (int j = 0; j <= i; j++) {
        variance += lower.get(i, j) * lower.get(i, j);
      }
      trace += variance * inverse.get(i, i);
    }
    return lower.rows * trace;
  }

  private double slope(Chart chart, double[] coordinates, int k, Model model, Matrix weights) {
    Knob knob = space.knobs().get(k);
    double above = Math.min(coordinates[k] + STEP, knob.coordinate(knob.upper(), chart.floor()));
    double below = Math.max(coordinates[k] - STEP, knob.coordinate(knob.lower(), chart.floor()));
    double[] settings = chart.settings(coordinates);
    settings[k] = knob.setting(above, chart.floor());
    Model raised = space.changed(model, settings, k);
    settings[k] = knob.setting(below, chart.floor());
    Model lowered = space.changed(model, settings, k);
    if (knob.role() == Knob.Role.DIAGONAL) {
      double sum = 0;
      for (int i = 0; i < values.length; i++) {
        int v = observations.get(i).variable();
        double change =
            (raised.nugget(v) - lowered.nugget(v)) + (raised.noise(v) - lowered.noise(v));
        sum += observations.get(i).isValue() ? change * weights.get(i, i) : 0;
      }
      return sum / (above - below);
    }
    List<Covariance.Term> change = new ArrayList<>(raised.covariance().terms());
    lowered.covariance().terms().forEach(term -> change.add(term.times(-1)));
    return Parallel.map(strips.size(), strip -> trace(change, weights, strip)).stream()
            .mapToDouble(Double::doubleValue)
            .sum()
        / (above - below);
  }

  private double trace(List<Covariance.Term> terms, Matrix weights, int strip) {
    int from = strip * STRIP;
    Block columns = strips.get(strip);
    Matrix part = Gram.between(terms, observations.subList(from, columns.size()), columns);
    double sum = 0;
    for (int i = 0; i < part.rows; i++) {
      for (int j = 0; j < part.columns; j++) {
        sum += (j < from ? 2 : 1) * part.get(i, j) * weights.get(from + i, j);
      }
    }
    return sum;
  }

  /**
   * Returns a chart whose floor is a little below the least conditional variance, since a smaller
   * variance changes the likelihood only linearly.
   */
  Chart chart(double[] settings) {
    double least = 1;
    Optional<KrigingSystem> system = system(settings);
    if (system.isPresent()) {
      Matrix lower = system.get().factor().lower();
      for (int i = 0; i < lower.rows; i++) {
        double variance = 0;
        for (int j = 0; j <= i; j++) {
          variance += lower.get(i, j) * lower.get(i, j);
        }
        least = Math.min(least, lower.get(i, i) * lower.get(i, i) / variance);
      }
    }
    return new Chart(space.knobs(), 0.1 * least);
  }
}
