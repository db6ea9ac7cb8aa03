package stakeout.core;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stakeout.core.internal.Checks;

/** A place, with an optional label and the covariates known there. */
public final class Site {
  private final double[] coordinates;
  private final String label;
  private final Map<String, Double> covariates;

  private Site(double[] coordinates, String label, Map<String, Double> covariates) {
    this.coordinates = coordinates;
    this.label = label;
    this.covariates = covariates;
  }

  /** Returns the site at these finite coordinates. */
  public static Site at(double... coordinates) {
    if (coordinates.length == 0) {
      throw new InputException("a site has no coordinates; give at least one");
    }
    double[] copy = new double[coordinates.length];
    for (int axis = 0; axis < copy.length; axis++) {
      // Adding zero turns -0.0 into 0.0, so that equal places have equal bits.
      copy[axis] = Checks.finite("a coordinate", coordinates[axis]) + 0.0;
    }
    return new Site(copy, "", Map.of());
  }

  /** Returns this site under a label, such as a station's name. */
  public Site labelled(String newLabel) {
    return new Site(coordinates, newLabel, covariates);
  }

  /** Returns this site with the value of a covariate that a trend may use. */
  public Site withCovariate(String name, double value) {
    Map<String, Double> more = new HashMap<>(covariates);
    more.put(name, Checks.finite(name, value));
    return new Site(coordinates, label, Map.copyOf(more));
  }

  /** Returns the number of coordinates. */
  public int dimension() {
    return coordinates.length;
  }

  /** Returns one coordinate, counting axes from 0. */
  public double coordinate(int axis) {
    return coordinates[axis];
  }

  /** Returns a copy of the coordinates. */
  public double[] coordinates() {
    return coordinates.clone();
  }

  /** Returns the label, which is empty when there is none. */
  public String label() {
    return label;
  }

  /** Returns the covariates by name. */
  public Map<String, Double> covariates() {
    return covariates;
  }

  /** Sites are equal when they are at the same place, whatever their labels and covariates. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Site site && Arrays.equals(coordinates, site.coordinates);
  }

  @Override
  public int hashCode() {
    long hash = 0;
    for (double coordinate : coordinates) {
      hash =
          (Long.rotateLeft(hash, 29) + Double.doubleToLongBits(coordinate)) * 0x9E3779B97F4A7C15L;
    }
    return Long.hashCode(hash);
  }

  @Override
  public String toString() {
    String place =
        Arrays.stream(coordinates)
            .mapToObj(Checks::show)
            .collect(Collectors.joining(", ", "(", ")"));
    return label.isEmpty() ? place : label + " " + place;
  }
}
