package stakeout.geodata.internal.shared.table;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds numbers that stand for "no value", such as -9999. */
final class Sentinels {
  private static final double HUGE = 1e20;
  private static final Set<Double> USUAL = usual();
  private static final Set<Double> POSSIBLE =
      Set.of(
          -9.0, -9.9, -9.99, -9.999, -99.0, -99.9, -99.99, -99.999, -99.9999, 999.0, 999.9, 999.99,
          999.999, 9999.0, 9999.9, 9999.99, 99999.0, 999999.0, 9999999.0, 32767.0, 65535.0);

  private Sentinels() {}

  private static Set<Double> usual() {
    Set<Double> codes =
        new HashSet<>(List.of(-999.25, -8888.0, -9998.0, -32767.0, -32768.0, -2147483648.0));
    for (int whole = 3; whole <= 9; whole++) {
      for (int decimals = 0; decimals <= 6; decimals++) {
        codes.add(Double.valueOf("-" + "9".repeat(whole) + "." + "9".repeat(decimals)));
      }
    }
    return codes;
  }

  /** A code that is in such wide use that it is never read as a measurement without a word. */
  static boolean isUsual(double value) {
    return Math.abs(value) >= HUGE || (value <= -999 && USUAL.contains(value));
  }

  private static boolean isPossible(double value) {
    return (value <= -9 || value >= 999) && POSSIBLE.contains(value);
  }

  /**
   * The positions of the codes among some values. A code that lies among the other values is a real
   * number. A coordinate, or a less usual code such as -99 or 9999, must lie well away from them.
   */
  static BitSet find(double[] values, boolean coordinate) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    int others = 0;
    BitSet found = new BitSet();
    for (int i = 0; i < values.length; i++) {
      if (isUsual(values[i]) || isPossible(values[i])) {
        found.set(i);
      } else if (!Double.isNaN(values[i])) {
        low = Math.min(low, values[i]);
        high = Math.max(high, values[i]);
        others++;
      }
    }
    for (int i = found.nextSetBit(0); i >= 0; i = found.nextSetBit(i + 1)) {
      double gap = Math.max(low - values[i], values[i] - high);
      boolean code =
          isUsual(values[i])
              ? gap > (coordinate ? high - low : 0)
              : (others >= 5 && gap > 5 * (high - low))
                  || (!coordinate && others > 0 && values[i] <= -99 && low >= 0);
      found.set(i, code);
    }
    return found;
  }
}
