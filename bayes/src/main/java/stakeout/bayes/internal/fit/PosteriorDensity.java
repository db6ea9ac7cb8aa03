package stakeout.bayes.internal.fit;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import stakeout.core.Model;

/**
 * The posterior on the coordinates of a chart. Where the variances scale Σ as a whole, that factor
 * is integrated out and the largest variance is held, so one coordinate fewer remains.
 */
final class PosteriorDensity {
  private final Likelihood likelihood;
  private final List<Knob> knobs;
  private final Chart chart;
  private final double[] peak;
  private final int held;
  private final int[] moving;

  PosteriorDensity(Likelihood fitted, double[] settings) {
    this.likelihood = fitted.restricted();
    Space space = likelihood.space();
    this.knobs = space.knobs();
    this.held =
        IntStream.range(0, settings.length)
            .filter(k -> space.isScalable() && knobs.get(k).name().endsWith("variance"))
            .boxed()
            .max(Comparator.comparingDouble(k -> settings[k] / knobs.get(k).typical()))
            .orElse(-1);
    double[] relative =
        held < 0 ? settings : space.scaled(settings, knobs.get(held).typical() / settings[held]);
    this.chart = likelihood.chart(relative);
    this.peak = chart.coordinates(relative);
    this.moving = IntStream.range(0, settings.length).filter(k -> k != held).toArray();
  }

  int dimension() {
    return moving.length;
  }

  double[] peak() {
    return Arrays.stream(moving).mapToDouble(k -> peak[k]).toArray();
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
          knobs.get(k).role() == Knob.Role.ANGLE && Math.abs(coordinates[k] - peak[k]) > Math.PI;
      if (coordinates[k] < lower[k] || coordinates[k] > upper[k] || wrapped) {
        return Double.NEGATIVE_INFINITY;
      }
      prior += logPrior(knobs.get(k), coordinates[k]);
    }
    return prior - likelihood.cost(chart.settings(coordinates));
  }

  private double logPrior(Knob knob, double x) {
    if (knob.isScale()) {
      double beyond =
          Math.max(knob.coordinate(knob.from(), 0) - x, x - knob.coordinate(knob.to(), 0));
      return beyond > 0 ? -beyond * beyond / 2 : 0;
    }
    // A ratio r with the density 1/(1 + r)² makes the share r/(1 + r) uniform.
    boolean share = knob.isAmplitude() || knob.role() == Knob.Role.COUPLING;
    return share ? x - 2 * Math.log1p(Math.exp(x)) : 0;
  }

  /**
   * Returns the model at a point, with the overall variance at its conditional mean. Every error is
   * proportional to that variance, so its spread would change no mean.
   */
  Optional<Model> model(double[] point) {
    double[] settings = chart.settings(coordinates(point));
    Space space = likelihood.space();
    return likelihood
        .at(settings)
        .map(at -> held < 0 ? 1 : at.squares() / Math.max(1, at.degrees() - 2))
        .map(factor -> space.model(space.scaled(settings, factor)));
  }
}
