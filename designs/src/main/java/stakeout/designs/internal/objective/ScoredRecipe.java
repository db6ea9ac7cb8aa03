package stakeout.designs.internal.objective;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.ErrorCriterion;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.criteria.WeightedTargets;
import stakeout.designs.internal.swap.Pool;
import stakeout.designs.internal.swap.Swaps;

/** Any criterion as it scores itself: central differences, and another's swaps as a guide. */
record ScoredRecipe(Criterion criterion, Recipe guide) implements Recipe {
  private static final double STEP = 1e-5;

  @Override
  public Objective objective(Objectives search, Model model, Resolution resolution) {
    ToDoubleFunction<List<Observation>> score =
        observations ->
            criterion.score(model, Design.observing(observations), search.solvers).value();
    Domain domain = criterion.domain();
    return (observations, gradient) -> {
      List<Site> sites = WeightedTargets.sites(observations);
      for (int i = 0; gradient != null && i < sites.size(); i++) {
        Site site = sites.get(i);
        // Observations at one site move together, so the first carries the derivative for them all.
        for (int axis = 0; sites.indexOf(site) == i && axis < gradient.columns; axis++) {
          double step = STEP * (domain.upper(axis) - domain.lower(axis));
          double above = Math.min(step, Math.abs(domain.upper(axis) - site.coordinate(axis)));
          double below = Math.min(step, Math.abs(site.coordinate(axis) - domain.lower(axis)));
          double rise =
              score.applyAsDouble(shifted(observations, site, axis, above))
                  - score.applyAsDouble(shifted(observations, site, axis, -below));
          gradient.add(i, axis, rise / (above + below));
        }
      }
      return score.applyAsDouble(observations);
    };
  }

  private static List<Observation> shifted(List<Observation> all, Site site, int axis, double by) {
    double[] place = site.coordinates();
    place[axis] += by;
    return all.stream().map(o -> o.site().equals(site) ? o.movedTo(Site.at(place)) : o).toList();
  }

  @Override
  public Swaps swaps(Objectives search, Pool pool, Resolution resolution) {
    return guide.swaps(search, pool, resolution);
  }

  @Override
  public double cost(Objectives search, Resolution resolution) {
    return 8.0
        * search.sample.size()
        * search.domain.dimension()
        * search.cost(search.nodes(guide, resolution));
  }

  @Override
  public double valueShare(int observations) {
    return 0.25 / observations;
  }

  @Override
  public ErrorCriterion errors() {
    return guide.errors();
  }

  @Override
  public Optional<TargetLosses> losses() {
    return errors().isInterpolating() ? guide.losses() : Optional.empty();
  }

  @Override
  public boolean countsTheNugget() {
    return false;
  }

  @Override
  public boolean isMaximum() {
    return guide.isMaximum();
  }
}
