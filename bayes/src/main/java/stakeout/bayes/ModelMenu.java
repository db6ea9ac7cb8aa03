package stakeout.bayes;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import stakeout.core.Covariate;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.Model;

/**
 * What {@link Selection#choose} may try. The trend is constant or linear, with any of the
 * covariates.
 *
 * @param shapes ladders of covariances. The choice starts on the first rung of the first, and
 *     climbs each for as long as the fit improves.
 * @param transforms the plainest first. One that some value does not admit is passed over, unless
 *     it is the first.
 * @param covariates the names of those that the sites carry, or that {@code sources} supply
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

  /** Keeps copies of the lists. */
  public ModelMenu {
    if (shapes.isEmpty() || shapes.stream().anyMatch(List::isEmpty) || transforms.isEmpty()) {
      throw new InputException("the menu lacks a kernel or a transform; give at least one of each");
    }
    shapes = shapes.stream().map(List::copyOf).toList();
    transforms = List.copyOf(transforms);
    covariates = List.copyOf(covariates);
    sources = Collections.unmodifiableMap(new TreeMap<>(sources));
  }

  /** Returns the menu of one ladder of kernels, the plainest first, with every transform. */
  public static ModelMenu of(List<? extends Kernel> ladder, String... covariates) {
    List<Shape> shapes =
        ladder.stream().map(k -> new Shape(k.name(), Model.of(k), Optional.empty())).toList();
    return new ModelMenu(
        List.of(shapes), List.of(Transform.values()), List.of(covariates), Map.of());
  }
}
