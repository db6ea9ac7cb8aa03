package stakeout.bayes.internal.fit;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import stakeout.core.Model;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Vectors;

/**
 * The posterior on the coordinates of a chart. Where the variances scale Σ as a whole, that factor
 * is integrated out and the largest variance is held, so one coordinate fewer remains.
 */
final class PosteriorDensity {
  private final Likelihood likelihood;
  private final List<FreeParameter> parameters;
  private final Reparameterisation chart;
  private final double[] peak;
  private final int held;
  private final int[] moving;

  PosteriorDensity(Likelihood fitted, double[] settings) {
    this.likelihood = fitted.asRestricted();
    ParameterSpace space = likelihood.space();
    this.parameters = space.parameters();
    this.held =
        IntStream.range(0, settings.length)
            .filter(
                k -> space.isScalable() && parameters.get(k).kind() == FreeParameter.Kind.VARIANCE)
            .boxed()
            .max(Comparator.comparingDouble(k -> settings[k] / parameters.get(k).typical()))
            .orElse(-1);
    double[] relative =
        held < 0
            ? settings
            : space.scaled(settings, parameters.get(held).typical() / settings[held]);
    this.chart = likelihood.chart(relative);
    this.peak = chart.coordinates(relative);
    this.moving = Indices.where(settings.length, k -> k != held);
  }

  int dimension() {
    return moving.length;
  }

  double[] peak() {
    return Vectors.select(peak, moving);
  }

  private double[] coordinates(double[] point) {
    double[] coordinates = peak.clone();
    for (int i = 0; i < moving.length; i++) {
      coordinates[moving[i]] = point[i];
    }
    return coordinates;
  }

  /** Returns the logarithm of the density, up to a constant. */
  double log(double[] point) {
    double[] coordinates = coordinates(point);
    double[] lower = chart.lower();
    double[] upper = chart.upper();
    double prior = 0;
    for (int k : moving) {
      boolean wrapped =
          parameters.get(k).kind() == FreeParameter.Kind.ANGLE
              && Math.abs(coordinates[k] - peak[k]) > Math.PI;
      if (coordinates[k] < lower[k] || coordinates[k] > upper[k] || wrapped) {
        return Double.NEGATIVE_INFINITY;
      }
      prior += logPrior(parameters.get(k), coordinates[k]);
    }
    return prior - likelihood.cost(chart.settings(coordinates));
  }

  private double logPrior(FreeParameter parameter, double x) {
    if (parameter.isScale()) {
      double beyond =
          Math.max(
              parameter.coordinate(parameter.from(), 0) - x,
              x - parameter.coordinate(parameter.to(), 0));
      return beyond > 0 ? -beyond * beyond / 2 : 0;
    }
    // A ratio r with the density 1/(1 + r)² makes the share r/(1 + r) uniform.
    boolean share = parameter.isAmplitude() || parameter.kind() == FreeParameter.Kind.COUPLING;
    return share ? x - 2 * Math.log1p(Math.exp(x)) : 0;
  }

  /**
   * Returns the model at a point, with the overall variance at its conditional mean. Every error is
   * proportional to that variance, so its spread would change no mean.
   */
  Optional<Model> model(double[] point) {
    double[] settings = chart.settings(coordinates(point));
    ParameterSpace space = likelihood.space();
    return likelihood
        .at(settings)
        .map(at -> held < 0 ? 1 : at.squares() / Math.max(1, at.degrees() - 2))
        .map(factor -> space.model(space.scaled(settings, factor)));
  }
}
