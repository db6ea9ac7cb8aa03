package stakeout.core.internal.shared.blup;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import stakeout.core.Density;
import stakeout.core.Derivative;
import stakeout.core.Kernel;
import stakeout.core.Observation;
import stakeout.core.internal.measure.DensityPair;
import stakeout.core.internal.shared.domain.Adaptive;

/** A functional on a line: a derivative of some order at a point, or under a density. */
public record Piece(double from, double to, int order, DoubleUnaryOperator density) {
  public static Piece point(double place, int order) {
    return new Piece(place, place, order, x -> 1);
  }

  /** Returns an observation's factor on one axis. */
  public static Piece of(Observation observation, int axis) {
    return point(observation.site().coordinate(axis), observation.derivative().order(axis));
  }

  /** Returns a product density's factor on one axis. */
  public static Piece of(Density density, int axis) {
    return new Piece(
        density.lower(axis),
        density.upper(axis),
        density.derivative().order(axis),
        density.factors().get(axis));
  }

  public boolean isPoint() {
    return from == to;
  }

  /** Returns the part of a density that lies between two places, if it has any length. */
  public Optional<Piece> between(double left, double right) {
    double start = Math.max(from, left);
    double end = Math.min(to, right);
    return start < end ? Optional.of(new Piece(start, end, order, density)) : Optional.empty();
  }

  /** Returns the integral against a function that is already differentiated to this order. */
  public double weigh(DoubleUnaryOperator function) {
    return isPoint()
        ? density.applyAsDouble(from) * function.applyAsDouble(from)
        : Adaptive.PRECISE.integrate(
            x -> density.applyAsDouble(x) * function.applyAsDouble(x), from, to);
  }

  /** Returns the covariance with another piece under a kernel on the line. */
  public double covariance(Kernel kernel, Piece other) {
    if (!isPoint() || !other.isPoint()) {
      return new DensityPair(kernel, asDensity(), other.asDensity()).covariance();
    }
    return density.applyAsDouble(from)
        * other.density.applyAsDouble(other.from)
        * DensityPair.evaluate(
            kernel,
            new double[] {from},
            Derivative.of(order),
            new double[] {other.from},
            Derivative.of(other.order));
  }

  private Density asDensity() {
    return Density.product(List.of(density), new double[] {from, to}).on(Derivative.of(order));
  }
}
