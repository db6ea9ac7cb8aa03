package stakeout.core;

import java.util.List;
import java.util.stream.Stream;
import stakeout.core.internal.Grid;
import stakeout.core.internal.shared.Checks;

/** What is observed: a list of observations, or a product of axes. */
public final class Design {
  private static final int MAX_GRID_OBSERVATIONS = 50_000_000;

  private final String name;
  private final List<Observation> listed;
  private final List<Axis> axes;

  private Design(String name, List<Observation> listed, List<Axis> axes) {
    this.name = name;
    this.listed = listed;
    this.axes = axes;
  }

  /** Returns the design that observes the primary variable at these sites. */
  public static Design of(List<Site> sites) {
    return observing(sites.stream().map(Observation::at).toList());
  }

  /** Returns the design with these observations: any variable or derivative, site by site. */
  public static Design observing(List<Observation> observations) {
    if (observations.isEmpty()) {
      throw new InputException("a design has no sites; give at least one");
    }
    for (Observation observation : observations) {
      Checks.sameDimension(observations.get(0).site(), observation.site());
    }
    return new Design("design", List.copyOf(observations), List.of());
  }

  /**
   * Returns the product of these axes, on the primary variable. Where several axes have slopes,
   * their mixed derivatives are observed too. The last axis varies fastest.
   */
  public static Design product(List<Axis> axes) {
    if (axes.isEmpty()) {
      throw new InputException("a product design has no axes; give one for each dimension");
    }
    double count = 1;
    for (Axis axis : axes) {
      count *= axis.size() * (axis.hasSlopes() ? 2.0 : 1.0);
    }
    if (count > MAX_GRID_OBSERVATIONS) {
      throw new InputException(
          "a grid has "
              + Checks.show(count)
              + " observations; the limit is "
              + MAX_GRID_OBSERVATIONS
              + ", so use fewer sites an axis");
    }
    return new Design("design", List.of(), List.copyOf(axes));
  }

  /** Returns this design under a name. */
  public Design named(String newName) {
    return new Design(newName, listed, axes);
  }

  /** Returns this design followed by the observations of another. */
  public Design plus(Design other) {
    return observing(Stream.concat(observations().stream(), other.observations().stream()).toList())
        .named(name);
  }

  /** Returns the name. */
  public String name() {
    return name;
  }

  /** Returns the number of coordinates of a site. */
  public int dimension() {
    return axes.isEmpty() ? listed.get(0).dimension() : axes.size();
  }

  /** Returns the axes of a design made by {@link #product}, and an empty list for any other. */
  public List<Axis> axes() {
    return axes;
  }

  /** Tells whether some axis is observed continuously, so that there is no list of observations. */
  public boolean isContinuous() {
    return axes.stream().anyMatch(Axis::isContinuous);
  }

  /** Returns the observations. Those of a product are made on demand. */
  public List<Observation> observations() {
    return axes.isEmpty() ? listed : grid().observations();
  }

  /** Returns the distinct sites, in order of first use. */
  public List<Site> sites() {
    return axes.isEmpty()
        ? listed.stream().map(Observation::site).distinct().toList()
        : grid().sites();
  }

  private Grid grid() {
    if (isContinuous()) {
      throw new InputException(
          "the design '"
              + name
              + "' is continuous and has no list of sites; use a finite design here");
    }
    return new Grid(axes);
  }

  @Override
  public String toString() {
    return name + ": " + (isContinuous() ? "continuous" : Checks.abbreviate(observations()));
  }
}
