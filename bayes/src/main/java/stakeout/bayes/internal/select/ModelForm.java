package stakeout.bayes.internal.select;

import java.util.List;
import java.util.stream.Stream;
import stakeout.bayes.Transform;

/** One model that the choice may try, without its parameters. */
public record ModelForm(
    Transform transform,
    boolean linear,
    List<String> covariates,
    ModelMenu.Shape shape,
    boolean anisotropic) {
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
  public String trendName() {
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
