package stakeout.bayes.internal.select;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import stakeout.bayes.Transform;
import stakeout.core.Covariate;
import stakeout.core.Model;
import stakeout.core.Trend;

/**
 * What the choice of a model may try.
 *
 * @param shapes ladders of covariances. The choice starts on the first rung of the first, and
 *     climbs each for as long as the fit improves.
 * @param transforms the plainest first
 * @param sources the covariates that are known everywhere, for sites that carry no value of their
 *     own
 */
public record ModelMenu(
    List<List<Shape>> shapes,
    List<Transform> transforms,
    List<String> covariates,
    Map<String, Covariate> sources) {
  /**
   * One covariance, whose smoothness is held and whose other parameters are placeholders.
   *
   * @param anisotropic the same with an angle and a ratio, if the ground has directions
   */
  public record Shape(String name, Model isotropic, Optional<Model> anisotropic) {}

  ModelForm plainest() {
    return new ModelForm(transforms.get(0), false, List.of(), shapes.get(0).get(0), false);
  }

  /** Returns how many steps a shape is from the plainest. */
  int rung(Shape shape) {
    int first = shapes.get(0).indexOf(shape);
    return first >= 0
        ? first
        : 1 + shapes.stream().mapToInt(ladder -> ladder.indexOf(shape)).max().orElseThrow();
  }

  Trend trend(ModelForm form) {
    return with(form.linear() ? Trend.linear() : Trend.constant(), form.covariates(), sources);
  }

  /** Returns a trend with covariates added. */
  public static Trend with(Trend base, List<String> covariates, Map<String, Covariate> sources) {
    Trend trend = base;
    for (String name : covariates) {

      trend = trend.plusCovariate(name);
    }
    for (Map.Entry<String, Covariate> source : sources.entrySet()) {
      trend = trend.reading(source.getKey(), source.getValue());
    }
    return trend;
  }

  Model model(ModelForm form) {
    Shape shape = form.shape();
    return (form.anisotropic() ? shape.anisotropic.orElseThrow() : shape.isotropic)
        .withTrend(trend(form));
  }
}
