package stakeout.core.internal.shared.optimise;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Vectors;

/**
 * Projected L-BFGS. It is written here because sites must stay in polygons and unions of cells, and
 * the libraries on offer handle boxes at most.
 */
public final class QuasiNewton {
  private static final int MEMORY = 12;
  private static final int MAX_BACKTRACKS = 12;
  private static final int WINDOW = 4;

  /** A function to minimise. Where it cannot be computed, it returns infinity. */
  @FunctionalInterface
  public interface Objective {
    /** Returns the value, and fills in the gradient, which arrives as zeros. */
    double evaluate(double[] x, double[] gradient);
  }

  /**
   * When to stop.
   *
   * @param evaluations the most evaluations
   * @param tolerance stop when the last few steps together gained less than this
   * @param toBeat stop when, at the present pace, the value will not get below this
   * @param relative whether the tolerance is a share of the value
   */
  public record Stop(
      int evaluations,
      double tolerance,
      double toBeat,
      BooleanSupplier cancelled,
      boolean relative) {
    public Stop(int evaluations, double tolerance, double toBeat, BooleanSupplier cancelled) {
      this(evaluations, tolerance, toBeat, cancelled, false);
    }

    public Stop(int evaluations, double tolerance) {
      this(evaluations, tolerance, Double.POSITIVE_INFINITY, () -> false);
    }
  }

  /** The best point found. Its value is infinite if the start could not be evaluated. */
  public record Result(double[] x, double value, int evaluations) {}

  private record Pair(double[] step, double[] change, double curvature) {}

  private final Objective objective;
  private final FeasibleSet region;
  private final Deque<Pair> history = new ArrayDeque<>();
  private double[] x;
  private double[] gradient;
  private double value;
  private int evaluations = 1;

  /** The longest move of a coordinate that a step without curvature tries. */
  private double reach;

  private QuasiNewton(Objective objective, double[] start, FeasibleSet region, double firstStep) {
    this.objective = objective;
    this.region = region;
    this.reach = firstStep;
    this.x = start.clone();
    region.project(x);
    this.gradient = new double[x.length];
    this.value = objective.evaluate(x, gradient);
  }

  /** Minimises from a start. The first step moves no coordinate further than {@code firstStep}. */
  public static Result minimise(
      Objective objective, double[] start, FeasibleSet region, double firstStep, Stop stop) {
    QuasiNewton search = new QuasiNewton(objective, start, region, firstStep);
    List<Double> values = new ArrayList<>(List.of(search.value));
    while (Double.isFinite(search.value)
        && search.evaluations < stop.evaluations
        && !stop.cancelled.getAsBoolean()) {
      if (!search.step(4 * firstStep)) {
        if (search.history.isEmpty()) {
          break;
        }
        search.history.clear();
        continue;
      }
      values.add(search.value);
      if (values.size() > WINDOW) {
        double gain = values.get(values.size() - 1 - WINDOW) - search.value;
        if (gain <= stop.tolerance * (stop.relative ? Math.abs(search.value) : 1)
            || search.value - 2 * gain > stop.toBeat) {
          break;
        }
      }
    }
    return new Result(search.x, search.value, search.evaluations);
  }

  private boolean step(double longest) {
    Consumer<double[]> tangent = region.tangent(x, gradient);
    double[] direction = direction(tangent);
    double largest = largest(direction);
    if (!(largest > 0) || !Double.isFinite(largest)) {
      return false;
    }
    double length = history.isEmpty() ? reach / largest : Math.min(1, longest / largest);
    for (int attempt = 0; attempt < MAX_BACKTRACKS; attempt++) {
      double[] trial = Vectors.add(x.clone(), length, direction);
      region.project(trial);
      double[] step = Vectors.add(trial.clone(), -1, x);
      double predicted = Matrix.dot(gradient, step);
      double shrink = 0.25;
      if (predicted < 0) {
        if (-predicted < 1e-16 * Math.abs(value)) {
          return false;
        }
        double[] trialGradient = new double[x.length];
        double trialValue = objective.evaluate(trial, trialGradient);
        evaluations++;
        if (trialValue <= value + 1e-4 * predicted) {
          accept(trial, trialValue, trialGradient, step, tangent);
          return true;
        }
        // The minimum of the parabola through both values and the slope, within safe limits.
        shrink =
            Double.isFinite(trialValue)
                ? Math.max(0.1, Math.min(0.5, -predicted / (2 * (trialValue - value - predicted))))
                : shrink;
      }
      length *= shrink;
    }
    return false;
  }

  private void accept(
      double[] trial,
      double trialValue,
      double[] trialGradient,
      double[] step,
      Consumer<double[]> tangent) {
    double[] change = Vectors.add(trialGradient.clone(), -1, gradient);
    tangent.accept(change);
    double curvature = Matrix.dot(step, change);
    if (curvature > 1e-10 * Math.sqrt(Matrix.dot(step, step) * Matrix.dot(change, change))) {
      history.addFirst(new Pair(step, change, curvature));
      if (history.size() > MEMORY) {
        history.removeLast();
      }
    } else {
      // The function bends down here, so the remembered curvature would only shorten the steps.
      history.clear();
    }
    reach = 2 * largest(step);
    x = trial;
    value = trialValue;
    gradient = trialGradient;
  }

  private double[] direction(Consumer<double[]> tangent) {
    double[] direction = Vectors.add(new double[x.length], -1, gradient);
    tangent.accept(direction);
    List<Pair> pairs = List.copyOf(history);
    double[] shares = new double[pairs.size()];
    for (int k = 0; k < shares.length; k++) {
      shares[k] = Matrix.dot(pairs.get(k).step, direction) / pairs.get(k).curvature;
      Vectors.add(direction, -shares[k], pairs.get(k).change);
    }
    if (!pairs.isEmpty()) {
      double scale = pairs.get(0).curvature / Matrix.dot(pairs.get(0).change, pairs.get(0).change);
      Vectors.scale(direction, scale);
    }
    for (int k = shares.length - 1; k >= 0; k--) {
      Vectors.add(
          direction,
          shares[k] - Matrix.dot(pairs.get(k).change, direction) / pairs.get(k).curvature,
          pairs.get(k).step);
    }
    tangent.accept(direction);
    return direction;
  }

  private static double largest(double[] vector) {
    double largest = 0;
    for (double component : vector) {
      largest = Math.max(largest, Math.abs(component));
    }
    return largest;
  }
}
