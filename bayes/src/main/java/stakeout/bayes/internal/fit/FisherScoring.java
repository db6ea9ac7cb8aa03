package stakeout.bayes.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Packed;
import stakeout.core.internal.shared.blup.LikelihoodSlopes;

/**
 * Newton's method on the information, within a trust region and the parameters' limits. With
 * hundreds of values it takes a third of the steps of a method that knows only slopes.
 */
final class FisherScoring {
  private static final int MOST_STEPS = 40;
  private static final double LONGEST = 2.5;

  private final Likelihood likelihood;
  private final FitControl control;
  private Reparameterisation chart;
  private double[] settings;
  private double[] x;
  private double cost = Double.POSITIVE_INFINITY;
  private double factor = 1;
  private double[] gradient = {};
  private Matrix curvature = new Matrix(0, 0);

  private FisherScoring(Likelihood likelihood, FitControl control, double[] start) {
    this.likelihood = likelihood;
    this.control = control;
    this.chart = new Reparameterisation(likelihood.space().parameters(), Double.POSITIVE_INFINITY);
    this.settings = start;
    this.x = start;
  }

  /** Climbs until a step promises less than the tolerance, and takes that step too. */
  static Maximiser.Peak climb(
      Likelihood likelihood, double[] start, double tolerance, FitControl control) {
    FisherScoring scoring = new FisherScoring(likelihood, control, start);
    boolean converged = scoring.moveTo(start, true) && scoring.run(tolerance);
    return new Maximiser.Peak(scoring.settings, scoring.cost, scoring.factor, converged, Set.of());
  }

  private boolean run(double tolerance) {
    double radius = 1.5;
    for (int turn = 1; turn <= MOST_STEPS && !control.isOver(); turn++) {
      control.progress().accept("fitting " + likelihood.size() + " values, step " + turn);
      double[] trial = step(radius);
      double[] step = MathArrays.ebeSubtract(trial, x);
      double promised = -dot(gradient, step) - dot(step, times(curvature, step)) / 2;
      double length = MathArrays.distanceInf(trial, x);
      boolean last = !(promised > tolerance);
      double before = cost;
      if (length > 0 && !(last && promised < tolerance / 100)) {
        moveTo(chart.settings(trial), !last);
      }
      if (last) {
        return true;
      }
      double gained = (before - cost) / promised;
      radius =
          gained < 0.1
              ? length / 3
              : gained > 0.5 ? Math.min(LONGEST, Math.max(radius, 2 * length)) : radius;
    }
    return false;
  }

  /** Moves if that is a gain, and tells whether it did. */
  private boolean moveTo(double[] trial, boolean goesOn) {
    Optional<Evaluation> found = likelihood.at(trial).filter(at -> likelihood.cost(at) < cost);
    if (found.isEmpty()) {
      return false;
    }
    Evaluation at = found.get();
    if (goesOn && !control.isOver()) {
      Reparameterisation own = chartAt(trial, at.system().leastInnovation());
      Reparameterisation next = Math.abs(Math.log(own.floor() / chart.floor())) > 1 ? own : chart;
      double[] there = next.coordinates(trial);
      Optional<LikelihoodSlopes.Gradient> slopes = likelihood.derivatives(next, there, at);
      if (slopes.isEmpty()) {
        return false;
      }
      curvature = slopes.get().curvature();
      if (next.equals(chart)) {
        correct(
            MathArrays.ebeSubtract(there, x),
            MathArrays.ebeSubtract(slopes.get().slopes(), gradient));
      }
      chart = next;
      x = there;
      gradient = slopes.get().slopes();
    }
    settings = trial;
    cost = likelihood.cost(at);
    factor = likelihood.factor(at);
    return true;
  }

  /**
   * The information is the curvature only under a true model. A BFGS update mends it along a short
   * step.
   */
  private void correct(double[] step, double[] change) {
    double[] expected = times(curvature, step);
    double seen = dot(step, change);
    double modelled = dot(step, expected);
    if (Arrays.stream(step).allMatch(move -> Math.abs(move) < 0.5)
        && seen > 0.1 * modelled
        && modelled > 0) {
      for (int k = 0; k < step.length; k++) {
        for (int l = 0; l < step.length; l++) {
          curvature.add(k, l, change[k] * change[l] / seen - expected[k] * expected[l] / modelled);
        }
      }
    }
  }

  /**
   * A variance far below the least innovation acts linearly, and needs a floor to reach or leave 0.
   * Without such a one the floor stays low, since it would bend the ridge along which a long range
   * trades with the nugget's share.
   */
  private Reparameterisation chartAt(double[] trial, double innovation) {
    List<FreeParameter> free = chart.parameters();
    boolean slight =
        IntStream.range(0, trial.length)
            .anyMatch(
                k ->
                    free.get(k).isAmplitude()
                        && trial[k] < 0.05 * innovation * free.get(k).typical());
    return new Reparameterisation(free, (slight ? 0.1 : 1e-3) * innovation);
  }

  /** Returns the end of the least damped step that moves no coordinate further than the radius. */
  private double[] step(double radius) {
    double steepest = Arrays.stream(gradient).map(Math::abs).max().orElse(0);
    for (double damping = 1e-9 + 1e-6 * steepest / radius; Double.isFinite(damping); damping *= 2) {
      Optional<double[]> end =
          damped(damping).filter(to -> MathArrays.distanceInf(to, x) <= radius);
      if (end.isPresent()) {
        return end.get();
      }
    }
    return x;
  }

  /** Holds each coordinate at the limit that it would pass, and solves again for the others. */
  private Optional<double[]> damped(double damping) {
    double[] lower = chart.lower();
    double[] upper = chart.upper();
    double[] end = x.clone();
    int[] free =
        IntStream.range(0, x.length)
            .filter(
                k ->
                    k != likelihood.space().anchor()
                        && (gradient[k] > 0 ? x[k] > lower[k] : x[k] < upper[k]))
            .toArray();
    while (free.length > 0) {
      double[] pulled = times(curvature, MathArrays.ebeSubtract(end, x));
      double[] step = Arrays.stream(free).mapToDouble(k -> -gradient[k] - pulled[k]).toArray();
      double[] packed = new double[Packed.start(free.length)];
      for (int k = 0; k < free.length; k++) {
        for (int l = 0; l <= k; l++) {
          packed[Packed.start(k) + l] = curvature.get(free[k], free[l]) + (k == l ? damping : 0);
        }
      }
      if (!Packed.cholesky(packed, free.length)) {
        return Optional.empty();
      }
      Packed.solve(packed, step);
      Packed.solveTransposed(packed, step);
      int blocked = -1;
      double reached = 1;
      for (int k = 0; k < free.length; k++) {
        double share = ((step[k] < 0 ? lower[free[k]] : upper[free[k]]) - x[free[k]]) / step[k];
        if (step[k] != 0 && share < reached) {
          reached = share;
          blocked = k;
        }
      }
      if (blocked < 0) {
        for (int k = 0; k < free.length; k++) {
          end[free[k]] += step[k];
        }
        break;
      }
      int held = free[blocked];
      end[held] = step[blocked] < 0 ? lower[held] : upper[held];
      free = Arrays.stream(free).filter(k -> k != held).toArray();
    }
    double[] move = MathArrays.ebeSubtract(end, x);
    return dot(gradient, move) + dot(move, times(curvature, move)) / 2 <= 0
        ? Optional.of(end)
        : Optional.empty();
  }

  private static double[] times(Matrix matrix, double[] vector) {
    double[] product = new double[vector.length];
    Arrays.setAll(product, k -> dot(matrix.row(k), vector));
    return product;
  }

  private static double dot(double[] a, double[] b) {
    return Packed.dot(a, 0, b, 0, a.length);
  }
}
