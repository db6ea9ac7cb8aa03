package stakeout.core.internal.shared.domain;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import stakeout.core.NumericalException;
import stakeout.core.internal.shared.algebra.Vectors;

/**
 * The integral of one function by Clenshaw–Curtis panels, of which the worst is halved in turn. The
 * nodes reach to just inside a panel's ends, so a peak at an end is seen however narrow it is.
 */
public final class Adaptive {
  /** Good to about 13 digits. */
  public static final Adaptive PRECISE = new Adaptive(16, 2e-13, 1000, true);

  /** For use within another integral, where a function may be all round-off without harm. */
  public static final Adaptive INNER = new Adaptive(16, 1e-13, 60, false);

  private static final double INSET = 1e-15;

  /** An error above this share of ∫|f| is no answer. */
  private static final double FAILURE = 0.02;

  /**
   * Splits that gain nothing at this share of ∫|f| show that the function's round-off is reached.
   */
  private static final double NOISE = 1e-7;

  private static final int MAX_STALLS = 8;

  private record Panel(double from, double to, double value, double magnitude, double error) {}

  private final double[] nodes;
  private final double[] fine;
  private final double[] coarse;
  private final double tolerance;
  private final int maxSplits;
  private final boolean mustSettle;

  /** The tolerance bounds the gap to the rule of half the order, as a share of ∫|f|. */
  public Adaptive(int order, double tolerance, int maxSplits, boolean mustSettle) {
    this.mustSettle = mustSettle;
    this.nodes = nodes(order);
    this.fine = weights(order);
    this.coarse = weights(order / 2);
    this.tolerance = tolerance;
    this.maxSplits = maxSplits;
  }

  /** Returns the Clenshaw–Curtis nodes on [0, 1]. */
  public static double[] nodes(int order) {
    return Vectors.of(order + 1, k -> (1 - Math.cos(Math.PI * k / order)) / 2);
  }

  /** Returns the weights of those nodes. */
  public static double[] weights(int order) {
    return Vectors.of(order + 1, k -> (k % order == 0 ? 0.5 : 1) * (1 - series(order, k)) / order);
  }

  private static double series(int order, int k) {
    return IntStream.rangeClosed(1, order / 2)
        .mapToDouble(
            j -> (2 * j == order ? 1 : 2) * Math.cos(2 * Math.PI * j * k / order) / (4 * j * j - 1))
        .sum();
  }

  public double integrate(DoubleUnaryOperator function, double from, double to) {
    if (!(from < to)) {
      return 0;
    }
    Panel whole = panel(function, from, to);
    if (whole.error <= tolerance * whole.magnitude) {
      return whole.value;
    }
    PriorityQueue<Panel> panels = new PriorityQueue<>(Comparator.comparingDouble(p -> -p.error));
    panels.add(whole);
    double error = whole.error;
    double magnitude = whole.magnitude;
    double resolution = 64 * Math.ulp(Math.max(Math.abs(from), Math.abs(to)));
    int stalls = 0;
    for (int split = 0;
        split < maxSplits && stalls < MAX_STALLS && error > tolerance * magnitude;
        split++) {
      if (panels.element().to - panels.element().from <= resolution) {
        // What is left lies between neighbouring doubles.
        error = 0;
        break;
      }
      Panel worst = panels.remove();
      double middle = (worst.from + worst.to) / 2;
      Panel left = panel(function, worst.from, middle);
      Panel right = panel(function, middle, worst.to);
      // Noise stays in both halves, and a kink in one.
      stalls +=
          error < NOISE * magnitude && Math.min(left.error, right.error) > worst.error / 16 ? 1 : 0;
      panels.add(left);
      panels.add(right);
      error = 0;
      magnitude = 0;
      for (Panel panel : panels) {
        error += panel.error;
        magnitude += panel.magnitude;
      }
    }
    if (!Double.isFinite(error)
        || (mustSettle && error > FAILURE * magnitude + Double.MIN_NORMAL)) {
      throw new NumericalException(
          "an integral over a measure does not settle; check that the density, the trend and the"
              + " kernel are finite and piecewise smooth there");
    }
    return panels.stream().mapToDouble(Panel::value).sum();
  }

  private Panel panel(DoubleUnaryOperator function, double from, double to) {
    double width = to - from;
    double first = Math.max(Math.nextUp(from), from + INSET * width);
    double last = Math.min(Math.nextDown(to), to - INSET * width);
    double value = 0;
    double rough = 0;
    double magnitude = 0;
    for (int k = 0; k < nodes.length; k++) {
      double height =
          function.applyAsDouble(
              k == 0 ? first : k == nodes.length - 1 ? last : from + width * nodes[k]);
      value += fine[k] * height;
      magnitude += fine[k] * Math.abs(height);
      rough += k % 2 == 0 ? coarse[k / 2] * height : 0;
    }
    return new Panel(from, to, width * value, width * magnitude, width * Math.abs(value - rough));
  }
}
