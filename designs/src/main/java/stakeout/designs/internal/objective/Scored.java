package stakeout.designs.internal.objective;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.core.internal.algebra.Matrix;

/** Any criterion as it scores itself, with central differences for a gradient. */
record Scored(Model model, Criterion criterion, Solvers solvers) implements Objective {
  private static final double STEP = 1e-5;

  @Override
  public double evaluate(List<Observation> observations, @Nullable Matrix gradient) {
    Domain domain = criterion.domain();
    List<Site> sites = Errors.sites(observations);
    for (int i = 0; gradient != null && i < sites.size(); i++) {
      // Observations at one site move together, so the first carries the derivative for them all.
      for (int axis = 0; sites.indexOf(sites.get(i)) == i && axis < gradient.columns; axis++) {
        double step = STEP * (domain.upper(axis) - domain.lower(axis));
        double above = Math.min(step, Math.abs(domain.upper(axis) - sites.get(i).coordinate(axis)));
        double below = Math.min(step, Math.abs(sites.get(i).coordinate(axis) - domain.lower(axis)));
        gradient.add(
            i,
            axis,
            (shifted(observations, sites.get(i), axis, above)
                    - shifted(observations, sites.get(i), axis, -below))
                / (above + below));
      }
    }
    return score(observations);
  }

  private double shifted(List<Observation> observations, Site site, int axis, double shift) {
    double[] coordinates = site.coordinates();
    coordinates[axis] += shift;
    return score(
        observations.stream()
            .map(o -> o.site().equals(site) ? o.movedTo(Site.at(coordinates)) : o)
            .toList());
  }

  private double score(List<Observation> observations) {
    return criterion.score(model, Design.observing(observations), solvers).value();
  }
}
