package stakeout.study.internal.check;

import java.util.Arrays;

/** Recognises a column of counts or codes. */
public final class WholeNumbers {
  private static final int MOST_VALUES = 20;

  private WholeNumbers() {}

  /** Tells whether the numbers, less any NaN, are whole, and so few that they recur. */
  public static boolean areFew(double[] numbers) {
    double[] known = Arrays.stream(numbers).filter(number -> !Double.isNaN(number)).toArray();
    long distinct = Arrays.stream(known).distinct().count();
    return Arrays.stream(known).allMatch(number -> number == Math.rint(number))
        && distinct > 1
        && distinct <= Math.min(MOST_VALUES, known.length * 2 / 3);
  }
}
