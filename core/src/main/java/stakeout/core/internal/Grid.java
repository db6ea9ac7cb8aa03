package stakeout.core.internal;

import java.util.List;
import stakeout.core.Axis;
import stakeout.core.Derivative;
import stakeout.core.Design;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.LazyList;

/** The sites and observations of a product of axes. The last axis varies fastest. */
public record Grid(List<Axis> axes) {
  /** Returns places whose coordinates mark where a design's error has kinks. */
  public static List<Site> kinks(Design design) {
    return design.axes().isEmpty() ? design.sites() : new Grid(design.axes()).sites();
  }

  public List<Site> sites() {
    return new LazyList<>(
        axes.stream().mapToInt(Axis::size).reduce(1, Math::multiplyExact), this::site);
  }

  /** Returns each site's value, followed by its derivatives. */
  public List<Observation> observations() {
    int[] sloped = Indices.where(axes.size(), axis -> axes.get(axis).hasSlopes());
    int each = 1 << sloped.length;
    return new LazyList<>(
        sites().size() * each,
        index -> {
          Derivative derivative = Derivative.NONE;
          for (int bit = 0; bit < sloped.length; bit++) {
            if ((index >> bit & 1) == 1) {
              derivative = derivative.then(sloped[bit]);
            }
          }
          return new Observation(site(index / each), 0, derivative);
        });
  }

  private Site site(int index) {
    double[] coordinates = new double[axes.size()];
    int rest = index;
    for (int axis = axes.size() - 1; axis >= 0; axis--) {
      coordinates[axis] = axes.get(axis).point(rest % axes.get(axis).size());
      rest /= axes.get(axis).size();
    }
    return Site.at(coordinates);
  }
}
