package stakeout.bayes.internal.shared.select;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import stakeout.bayes.Fit;
import stakeout.bayes.ModelMenu;
import stakeout.bayes.Transform;
import stakeout.core.Covariate;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Trend;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.trend.Classes;

/** One model that the choice may try, without its parameters. */
public record ModelForm(
    Transform transform,
    boolean linear,
    List<String> covariates,
    ModelMenu.Shape shape,
    boolean anisotropic) {
  static ModelForm plainest(ModelMenu menu) {
    return new ModelForm(
        menu.transforms().get(0), false, List.of(), menu.shapes().get(0).get(0), false);
  }

  /** Returns how many steps the shape is from the menu's plainest. */
  int rung(ModelMenu menu) {
    int first = menu.shapes().get(0).indexOf(shape);
    return first >= 0
        ? first
        : 1 + menu.shapes().stream().mapToInt(ladder -> ladder.indexOf(shape)).max().orElseThrow();
  }

  Trend trend(ModelMenu menu) {
    return withCovariates(linear ? Trend.linear() : Trend.constant(), covariates, menu.sources());
  }

  /** Returns how many terms the covariates add: one each, and one for each further class. */
  int covariateTerms(ModelMenu menu) {
    return covariates.stream()
        .mapToInt(
            name ->
                menu.sources().get(name) instanceof Classes classes
                    ? Math.max(1, classes.groups().size() - 1)
                    : 1)
        .sum();
  }

  /** Returns a trend with covariates added. */
  public static Trend withCovariates(
      Trend base, List<String> covariates, Map<String, Covariate> sources) {
    Trend trend = base;
    for (String name : covariates) {

      trend = trend.plusCovariate(name);
    }
    for (Map.Entry<String, Covariate> source : sources.entrySet()) {
      trend = trend.reading(source.getKey(), source.getValue());
    }
    return trend;
  }

  Model model(ModelMenu menu) {
    return (anisotropic ? shape.anisotropic().orElseThrow() : shape.isotropic())
        .withTrend(trend(menu));
  }

  /**
   * Returns a fit's ln L on the scale of the values before the transform, with the Jacobian Σ
   * ln(dy/dz). A square root has no slope at zero, so a zero stands for all values below half of
   * the least positive one.
   */
  public double logLikelihood(Fit fit) {
    List<Observation> rows = fit.data().design().observations();
    // Under a transform only the stand-in for a non-detect has noise, and a chance has no Jacobian.
    double[] y =
        Vectors.select(
            fit.data().values(), Indices.where(rows.size(), i -> rows.get(i).noise() == 0));
    double least = Arrays.stream(y).filter(value -> value > 0).min().orElse(1);
    return fit.logLikelihood()
        + switch (transform) {
          case NONE -> 0;
          case LOG -> -Arrays.stream(y).sum();
          case SQRT ->
              -Arrays.stream(y).map(v -> Math.log(v > 0 ? 2 * v : least / Math.sqrt(2))).sum();
        };
  }

  ModelForm with(Transform other) {
    return new ModelForm(other, linear, covariates, shape, anisotropic);
  }

  ModelForm with(ModelMenu.Shape other) {
    return new ModelForm(transform, linear, covariates, other, anisotropic);
  }

  ModelForm withSlope() {
    return new ModelForm(transform, true, covariates, shape, anisotropic);
  }

  ModelForm withAnisotropy() {
    return new ModelForm(transform, linear, covariates, shape, true);
  }

  /** Returns this form with a covariate that it lacks, or without one that it has. */
  ModelForm toggling(String covariate) {
    Stream<String> changed =
        covariates.contains(covariate)
            ? covariates.stream().filter(name -> !name.equals(covariate))
            : Stream.concat(covariates.stream(), Stream.of(covariate));
    return new ModelForm(transform, linear, changed.sorted().toList(), shape, anisotropic);
  }

  /** Returns the trend in words, such as "linear + elevation". */
  private String trendName() {
    return String.join(
        " + ",
        Stream.concat(Stream.of(linear ? "linear" : "constant"), covariates.stream()).toList());
  }

  @Override
  public String toString() {
    return shape.name()
        + (anisotropic ? ", anisotropic" : "")
        + ", mean "
        + trendName()
        + (transform == Transform.NONE ? "" : ", " + transform);
  }
}
