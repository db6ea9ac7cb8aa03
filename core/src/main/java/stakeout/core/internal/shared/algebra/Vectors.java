package stakeout.core.internal.shared.algebra;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Arrays of numbers as vectors. Each loop runs over a whole array, so that it can be vectorised.
 */
public final class Vectors {
  private Vectors() {}

  public static double[] of(int size, IntToDoubleFunction entry) {
    double[] values = new double[size];
    Arrays.setAll(values, entry);
    return values;
  }

  public static double[] filled(int size, double value) {
    double[] values = new double[size];
    Arrays.fill(values, value);
    return values;
  }

  public static double[] select(double[] values, int[] indices) {
    double[] chosen = new double[indices.length];
    for (int k = 0; k < chosen.length; k++) {
      chosen[k] = values[indices[k]];
    }
    return chosen;
  }

  /** Returns one of the places that are given axis by axis. */
  public static double[] column(double[][] byAxis, int index) {
    double[] place = new double[byAxis.length];
    for (int axis = 0; axis < place.length; axis++) {
      place[axis] = byAxis[axis][index];
    }
    return place;
  }

  /** Returns some of the places that are given axis by axis, in the same form. */
  public static double[][] columns(double[][] byAxis, int[] indices) {
    double[][] places = new double[byAxis.length][];
    Arrays.setAll(places, axis -> select(byAxis[axis], indices));
    return places;
  }

  /** Adds a multiple of the source to the target, in place. */
  public static double[] add(double[] target, double factor, double[] source) {
    Matrix.add(target, factor, source, 0, target.length);
    return target;
  }

  /** Multiplies by a number, in place. */
  public static double[] scale(double[] values, double factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
    return values;
  }

  /** Multiplies each value by its own factor, in place. */
  public static double[] multiply(double[] values, double[] factors) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factors[i];
    }
    return values;
  }

  /** Returns the products of corresponding entries, as a new array. */
  public static double[] product(double[] a, double[] b) {
    return multiply(a.clone(), b);
  }

  /** Returns the product of every pair of entries. Those of b vary fastest. */
  public static double[] outer(double[] a, double[] b) {
    return of(a.length * b.length, i -> a[i / b.length] * b[i % b.length]);
  }
}
