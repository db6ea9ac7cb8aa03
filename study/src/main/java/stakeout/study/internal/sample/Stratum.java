package stakeout.study.internal.sample;

import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import stakeout.core.internal.shared.algebra.Vectors;

/**
 * The units of one zone, in an order that keeps neighbours together. A unit is a listed place, or a
 * small piece of an area or a line with one weight throughout.
 *
 * @param size their count, area or length
 * @param mass gives a unit's size times its weight
 */
public record Stratum(
    String name, double size, int[] units, IntToDoubleFunction mass, Locator locator) {

  /** Gives a listed unit's place, or one that is uniform in a piece. */
  interface Locator {
    Place in(int unit, RandomGenerator random);
  }

  public int count() {
    return units.length;
  }

  /** Returns a new array, since millions of masses are not worth keeping twice. */
  public double[] masses() {
    return Vectors.of(units.length, index -> mass.applyAsDouble(units[index]));
  }

  public Place place(int index, RandomGenerator random) {
    return locator.in(units[index], random);
  }
}
