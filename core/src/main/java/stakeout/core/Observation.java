package stakeout.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A variable, or a partial derivative of it, at a site. Variable 0 is the primary one. */
public record Observation(Site site, int variable, Derivative derivative) implements Functional {
  /** Checks that the parts fit together. */
  public Observation {
    if (variable < 0) {
      throw new InputException("variable is " + variable + "; variables count from 0");
    }
    if (derivative.minimumDimension() > site.dimension()) {
      throw new InputException(
          derivative + " has more axes than the site " + site + "; give one order an axis");
    }
  }

  /** Returns the value of the primary variable at a site. */
  public static Observation at(Site site) {
    return new Observation(site, 0, Derivative.NONE);
  }

  /** Returns the value of the primary variable at these coordinates. */
  public static Observation at(double... coordinates) {
    return at(Site.at(coordinates));
  }

  /** Returns the partial derivative with these orders, at the same site. */
  public Observation differentiated(int... orders) {
    return new Observation(site, variable, Derivative.of(orders));
  }

  /** Returns the same observation of another variable. */
  public Observation ofVariable(int other) {
    return new Observation(site, other, derivative);
  }

  /** Returns the same observation at another site. */
  public Observation movedTo(Site other) {
    return new Observation(other, variable, derivative);
  }

  /**
   * Returns this observation with an error variance of its own, which adds to the model's noise. It
   * stays with the site, and plays no part in equality or in a target.
   */
  public Observation withNoise(double variance) {
    return movedTo(site.withNoise(variable, derivative, variance));
  }

  /** Returns its own error variance, which is 0 unless one was given. */
  public double noise() {
    return site.noise(variable, derivative);
  }

  /** Tells whether this is a value and no derivative. */
  public boolean isValue() {
    return derivative.total() == 0;
  }

  @Override
  public int dimension() {
    return site.dimension();
  }

  @Override
  public List<Atom> atoms(@Nullable Site kink) {
    return List.of(new Atom(this, 1));
  }

  @Override
  public String toString() {
    return (isValue() ? "" : derivative + " at ")
        + site
        + (variable == 0 ? "" : " of variable " + (variable + 1));
  }
}
