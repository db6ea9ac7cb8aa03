package stakeout.core;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stakeout.core.internal.shared.Checks;

/**
 * A place, with an optional label, the covariates known there, and the noise of what is read there.
 */
public final class Site {
  private record Reading(int variable, Derivative derivative) {}

  private final double[] coordinates;
  private final String label;
  private final Map<String, Double> covariates;

  private final Map<Reading, Double> noise;
  private final boolean nonDetect;

  private Site(
      double[] coordinates,
      String label,
      Map<String, Double> covariates,
      Map<Reading, Double> noise,
      boolean nonDetect) {
    this.noise = noise;
    this.nonDetect = nonDetect;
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
    return new Site(copy, "", Map.of(), Map.of(), false);
  }

  /** Returns this site under a label, such as a station's name. */
  public Site labelled(String newLabel) {
    return new Site(coordinates, newLabel, covariates, noise, nonDetect);
  }

  /** Returns this site with the value of a covariate that a trend may use. */
  public Site withCovariate(String name, double value) {
    Map<String, Double> more = new HashMap<>(covariates);
    more.put(name, Checks.finite(name, value));
    return new Site(coordinates, label, Map.copyOf(more), noise, nonDetect);
  }

  /** Returns this site with an error variance of its own for the primary variable's value. */
  public Site withNoise(double variance) {
    return withNoise(0, Derivative.NONE, variance);
  }

  Site withNoise(int variable, Derivative derivative, double variance) {
    Map<Reading, Double> more = new HashMap<>(noise);
    if (!(variance >= 0 && Double.isFinite(variance))) {
      Checks.nonNegative("the noise at " + this, variance);
    }
    more.put(new Reading(variable, derivative), variance);
    return new Site(coordinates, label, covariates, Map.copyOf(more), nonDetect);
  }

  double noise(int variable, Derivative derivative) {
    return noise.isEmpty() ? 0 : noise.getOrDefault(new Reading(variable, derivative), 0.0);
  }

  /**
   * Returns this site, marked as one whose primary value in {@link Data} is a detection limit that
   * the real value lies below, or without that mark. Fits and fitted fields heed it; a {@link
   * Predictor} takes every value as it stands.
   */
  public Site nonDetect(boolean below) {
    return new Site(coordinates, label, covariates, noise, below);
  }

  /** Tells whether the primary value here is only known to lie below a limit. */
  public boolean isNonDetect() {
    return nonDetect;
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

  /**
   * Sites are equal when they are at the same place, whatever their labels, covariates and noise.
   */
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
