package stakeout.designs.internal.shared.sampling;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import stakeout.core.internal.shared.Indices;

/**
 * The chances of some units in a sample of n: π = min(1, λ m) for a unit of mass m, with λ such
 * that they add up to n. Pieces of a continuum can hold several sites, and have π = λ m.
 */
public final class Chances {
  /** A chance this near to 1 is 1, lest rounding put a unit into one sample twice. */
  private static final double SURE = 1 - 1e-9;

  private final boolean capped;
  private final double rate;
  private final int[] certain;
  private final int drawn;
  private final double[] cumulative;
  private final double largest;
  private final boolean equal;

  /**
   * Takes masses above zero; if the chances are capped, at least as many as the size. It keeps and
   * overwrites the array.
   */
  public Chances(double[] masses, int size, boolean capped) {
    this.capped = capped;
    double lambda = size / Arrays.stream(masses).sum();
    for (int sure = 0, before = -1; capped && sure != before; ) {
      double last = lambda;
      before = sure;
      sure = (int) Arrays.stream(masses).filter(mass -> last * mass >= SURE).count();
      if (sure != before && sure < size) {
        double rest = Arrays.stream(masses).filter(mass -> last * mass < SURE).sum();
        lambda = Math.max(last, (size - sure) / rest);
      }
    }
    this.rate = lambda;
    this.certain = Indices.where(masses.length, unit -> isCertain(masses[unit]));
    this.drawn = size - certain.length;
    this.cumulative = masses;
    double sum = 0;
    double most = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int unit = 0; unit < masses.length; unit++) {
      if (!isCertain(masses[unit])) {
        sum += masses[unit];
        most = Math.max(most, masses[unit]);
        least = Math.min(least, masses[unit]);
      }
      cumulative[unit] = sum;
    }
    this.largest = most * rate;
    this.equal = least >= most;
  }

  private boolean isCertain(double mass) {
    return capped && rate * mass >= SURE;
  }

  /** Returns the chance of a unit of this weight, or the density where the weight is this. */
  public double of(double weight) {
    return isCertain(weight) ? 1 : rate * weight;
  }

  /** The units that are in every sample. */
  public int[] certain() {
    return certain.clone();
  }

  /** The number of a sample's other units. */
  public int drawn() {
    return drawn;
  }

  /** Tells whether those all have one chance. */
  public boolean areEqual() {
    return equal;
  }

  /** Returns how many samples can be drawn with no uncertain unit in two. */
  public int disjointSamples() {
    return capped ? (int) (1 / largest + 1e-9) : Integer.MAX_VALUE;
  }

  /**
   * Returns the entries of a pool for K samples, by equal steps from a random start. A unit comes K
   * π times on average, and that rounded up at most.
   */
  public int[] pool(int samples, RandomGenerator random) {
    int[] units = new int[samples * drawn];
    double start = random.nextDouble();
    double total = cumulative[cumulative.length - 1];
    int low = 0;
    for (int entry = 0; entry < units.length; entry++) {
      double mark = Math.min(Math.nextDown(total), (entry + start) / units.length * total);
      for (int high = cumulative.length - 1; low < high; ) {
        int middle = (low + high) >>> 1;
        if (cumulative[middle] > mark) {
          high = middle;
        } else {
          low = middle + 1;
        }
      }
      units[entry] = low;
    }
    return units;
  }
}
