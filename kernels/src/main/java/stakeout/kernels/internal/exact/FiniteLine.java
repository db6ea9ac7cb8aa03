package stakeout.kernels.internal.exact;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import stakeout.core.Axis;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.internal.shared.algebra.Factor;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Gram;
import stakeout.core.internal.shared.blup.KrigingSystem;
import stakeout.core.internal.shared.blup.Piece;

/** Finitely many observations on one axis, with the Cholesky factor of their covariance. */
final class FiniteLine extends Line {
  /** Views of points are kept, since a scan of a box meets each coordinate many times. */
  private static final int CACHED_NUMBERS = 1 << 21;

  private final List<Piece> observed;
  private final Map<Piece, Integer> positions = new HashMap<>();
  private final Factor factor;
  private final List<Matrix> whitenedTrend;
  private final Map<Piece, View> views = new ConcurrentHashMap<>();

  FiniteLine(Kernel kernel, List<Curve> curves, List<Piece> observed) {
    super(kernel, curves);
    int size = observed.size();
    KrigingSystem.checkSize(size);
    this.observed = observed;
    observed.forEach(piece -> positions.put(piece, positions.size()));
    List<Observation> onLine =
        observed.stream()
            .map(piece -> Observation.at(piece.from()).differentiated(piece.order()))
            .toList();
    this.factor =
        Factor.of(
            Gram.ofObservations(Model.of(kernel), onLine),
            LinearAlgebra.forWork(Math.pow(size, 3)));
    this.whitenedTrend = curves.stream().map(curve -> whiten(curve::under)).toList();
  }

  /** Returns the observations of an axis with finitely many points. */
  static List<Piece> pieces(Axis axis) {
    int each = axis.hasSlopes() ? 2 : 1;
    return IntStream.range(0, each * axis.size())
        .mapToObj(i -> Piece.point(axis.point(i / each) + 0.0, i % each))
        .toList();
  }

  private Matrix whiten(ToDoubleFunction<Piece> value) {
    return factor.whiten(
        new Matrix(observed.size(), 1, observed.stream().mapToDouble(value).toArray()));
  }

  int size() {
    return observed.size();
  }

  int position(Piece piece) {
    return Objects.requireNonNull(positions.get(Piece.point(piece.from(), piece.order())));
  }

  @Override
  View view(Piece piece) {
    View view = views.get(piece);
    if (view == null) {
      view =
          positions.containsKey(piece)
              ? View.of(this, piece, List.of(piece), List.of())
              : View.of(this, piece, List.of(), List.of(rest(piece)));
      if (views.size() > CACHED_NUMBERS / (size() + 64)) {
        views.clear();
      }
      views.put(piece, view);
    }
    return view;
  }

  View.Rest rest(Piece piece) {
    return new View.Rest(piece, this, whiten(observation -> observation.covariance(kernel, piece)));
  }

  double shortfall(View.Rest rest, int term) {
    return curves.get(term).under(rest.piece()) - whitenedTrend.get(term).dot(rest.whitened());
  }

  List<Mass> weights(Matrix whitened) {
    double[] weights = factor.whitenTransposed(whitened.copy()).data;
    return IntStream.range(0, weights.length)
        .mapToObj(i -> new Mass(observed.get(i), weights[i]))
        .toList();
  }

  @Override
  List<Mass> representer(int term) {
    return weights(whitenedTrend.get(term));
  }

  @Override
  double information(int term, int other) {
    return whitenedTrend.get(term).dot(whitenedTrend.get(other));
  }

  @Override
  DoubleStream kinks() {
    return observed.stream().mapToDouble(Piece::from);
  }
}
