package stakeout.kernels.internal.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Derivative;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.blup.Piece;

/**
 * A Markov process seen on a whole interval. What lies beyond an end is predicted from the state
 * there: y, and y′ if the process has one.
 */
final class ContinuousLine extends Line {
  private static final int VALIDITY_CHECKS = 64;

  private final Representer formula;
  private final double from;
  private final double to;

  /** The state at an end, unless the process is pinned there, as Brownian motion is at 0. */
  private final Optional<FiniteLine> start;

  private final Optional<FiniteLine> end;

  ContinuousLine(Kernel kernel, List<Curve> curves, Representer formula, double[] ends) {
    super(kernel, curves);
    this.formula = formula;
    this.from = ends[0];
    this.to = ends[1];
    this.start = state(from);
    this.end = state(to);
    // The formula refuses a place where a user's kernel is not valid.
    IntStream.range(1, VALIDITY_CHECKS)
        .forEach(
            k ->
                Objects.requireNonNull(
                    formula.between().apply(from + (to - from) * k / VALIDITY_CHECKS)));
  }

  private List<Piece> statePieces(double place) {
    return IntStream.range(0, kernel.allows(Derivative.along(0)) ? 2 : 1)
        .mapToObj(order -> Piece.point(place, order))
        .toList();
  }

  private Optional<FiniteLine> state(double place) {
    double[] site = {place};
    return kernel.covariance(site, site) == 0
        ? Optional.empty()
        : Optional.of(new FiniteLine(kernel, curves, statePieces(place)));
  }

  /** Returns the state at both ends, but for what is pinned. */
  List<Piece> states() {
    return Stream.of(from, to)
        .flatMap(place -> statePieces(place).stream())
        .filter(piece -> (piece.from() == from ? start : end).isPresent())
        .toList();
  }

  @Override
  List<Piece> pinned() {
    return Stream.concat(
            start.isEmpty() ? statePieces(from).stream() : Stream.empty(),
            end.isEmpty() ? statePieces(to).stream() : Stream.empty())
        .toList();
  }

  @Override
  View view(Piece piece) {
    List<View.Rest> rests = new ArrayList<>();
    part(piece, Double.NEGATIVE_INFINITY, from)
        .filter(part -> part.from() < from)
        .ifPresent(part -> rests.add(beyond(start, part)));
    part(piece, to, Double.POSITIVE_INFINITY)
        .filter(part -> part.to() > to)
        .ifPresent(part -> rests.add(beyond(end, part)));
    return View.of(this, piece, part(piece, from, to).stream().toList(), rests);
  }

  static Optional<Piece> part(Piece piece, double left, double right) {
    return piece.isPoint()
        ? Optional.of(piece).filter(point -> left <= point.from() && point.from() <= right)
        : piece.between(left, right);
  }

  private View.Rest beyond(Optional<FiniteLine> state, Piece piece) {
    return state
        .orElseThrow(
            () ->
                new InputException(
                    "a target at "
                        + Checks.show(piece.from())
                        + " lies beyond the place where the "
                        + kernel.name()
                        + " kernel's variance is 0; move it"))
        .rest(piece);
  }

  @Override
  List<Mass> representer(int term) {
    Curve curve = curves.get(term);
    List<Mass> masses = new ArrayList<>();
    if (start.isPresent()) {
      masses.addAll(atoms(curve, from, formula.atStart().apply(from)));
    }
    masses.add(
        new Mass(
            new Piece(from, to, 0, t -> curve.combination(t, formula.between().apply(t))),
            1 / formula.divisor()));
    if (end.isPresent()) {
      masses.addAll(atoms(curve, to, formula.atEnd().apply(to)));
    }
    return masses;
  }

  private List<Mass> atoms(Curve curve, double place, double[][] coefficients) {
    return IntStream.range(0, coefficients.length)
        .mapToObj(
            k -> Mass.at(place, k, curve.combination(place, coefficients[k]) / formula.divisor()))
        .toList();
  }

  @Override
  DoubleStream kinks() {
    return DoubleStream.of(from, to);
  }
}
