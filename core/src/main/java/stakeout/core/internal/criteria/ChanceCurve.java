package stakeout.core.internal.criteria;

import java.util.Arrays;
import stakeout.core.Criteria;
import stakeout.core.InputException;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.algebra.Vectors;

/**
 * One target's chance of lying on the wrong side, as a mean over its margins on many dates. The
 * margins are shared among tabulated ones, so that a search's work does not grow with the dates.
 */
final class ChanceCurve {
  private static final int STEPS = 40;
  private static final int MARGINS = 160;

  /** Past this margin even twenty times the variance leaves a chance below 1e-7. */
  private static final double FARTHEST = 24;

  /** For margins that grow as squares, the chance at each {@link #position}. */
  private static final double[][] ROWS = new double[MARGINS + 1][];

  static {
    Arrays.setAll(
        ROWS, m -> Vectors.of(2 * STEPS + 2, k -> Misclassification.chance(margin(m), left(k))));
  }

  private final double unit;
  private final double[] chances = new double[2 * STEPS + 2];

  ChanceCurve(Criteria.Margins known) {
    this.unit = 1 / Checks.positive("the variance of a margin", known.variance());
    double[] shares = new double[MARGINS + 1];
    for (double signed : known.onDates()) {
      double margin = Math.abs(signed);
      if (Double.isNaN(margin)) {
        throw new InputException(
            "a target has no margin from the threshold; give one on every date");
      }
      if (margin < FARTHEST) {
        int below = Math.min(MARGINS - 1, (int) (MARGINS * Math.sqrt(margin / FARTHEST)));
        double upper = (margin - margin(below)) / (margin(below + 1) - margin(below));
        shares[below] += 1 - upper;
        shares[below + 1] += upper;
      }
    }
    for (int m = 0; m <= MARGINS; m++) {
      if (shares[m] > 0) {
        Vectors.add(chances, shares[m] / known.onDates().length, ROWS[m]);
      }
    }
  }

  private static double margin(int row) {
    return FARTHEST * row * row / (MARGINS * MARGINS);
  }

  /** Runs from 0 to 2·STEPS, and straightens the roots that the chance has at 0 and at 1. */
  private static double position(double left) {
    return STEPS
        * (left > 1 ? 2 - 1 / Math.sqrt(left) : (1 + Math.sqrt(left) - Math.sqrt(1 - left)) / 2);
  }

  private static double left(int position) {
    double at = (double) position / STEPS;
    if (at >= 1) {
      return at < 2 ? Math.pow(2 - at, -2) : Double.POSITIVE_INFINITY;
    }
    double gap = 2 * at - 1;
    return Math.pow((gap + Math.sqrt(2 - gap * gap)) / 2, 2);
  }

  double at(double error) {
    return error > 0 ? NormalTail.between(chances, position(error * unit)) : 0;
  }

  double slope(double error) {
    double left = error * unit;
    if (left <= 0) {
      return 0;
    }
    int step = (int) position(left);
    double speed =
        left >= 1
            ? 0.5 / (left * Math.sqrt(left))
            : (1 / Math.sqrt(left) + 1 / Math.sqrt(1 - left)) / 4;
    return (chances[step + 1] - chances[step]) * STEPS * speed * unit;
  }
}
