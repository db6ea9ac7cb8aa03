package stakeout.kernels.internal.exact;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import stakeout.core.Design;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Predictor;
import stakeout.core.Solver;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.blup.Piece;
import stakeout.core.internal.shared.trend.TrendBasis;

/** Product kernels on product grids, where Σ is the Kronecker product of one matrix an axis. */
public final class KroneckerSolver implements Solver {
  /**
   * Forming C costs digits when the trend's terms are nearly dependent, and the dense QR does not.
   */
  private static final double NEARLY_DEPENDENT = 1e-5;

  private static final int SMALL_ENOUGH_FOR_DENSE = 4000;

  @Override
  public int rank() {
    return 30;
  }

  @Override
  public Optional<Predictor> solve(Model model, Design design, Solvers solvers) {
    int dimension = design.dimension();
    List<Kernel> factors =
        model.kernel().map(kernel -> kernel.factors(dimension)).orElse(List.of());
    if (dimension == 1
        || factors.isEmpty()
        || design.isContinuous()
        || model.nugget(0) + model.noise(0) > 0
        || !Curve.areSeparable(model.trend(0).terms(dimension), dimension)) {
      return Optional.empty();
    }
    return axes(design).flatMap(axes -> solve(model, design, factors, axes));
  }

  private static Optional<Predictor> solve(
      Model model, Design design, List<Kernel> factors, List<List<Piece>> axes) {
    TrendBasis basis =
        ProductPredictor.basis(
            model,
            axes.stream()
                .mapToDouble(axis -> (axis.get(0).from() + axis.get(axis.size() - 1).from()) / 2)
                .toArray());
    List<FiniteLine> lines =
        Parallel.map(
            axes.size(),
            axis ->
                new FiniteLine(
                    factors.get(axis), ProductPredictor.curves(basis, axis), axes.get(axis)));
    Optional<TrendEstimate> estimate = TrendEstimate.of(lines);
    if (estimate.filter(found -> found.independence() > NEARLY_DEPENDENT).isEmpty()
        && design.observations().size() <= SMALL_ENOUGH_FOR_DENSE) {
      return Optional.empty();
    }
    return Optional.of(
        new ProductPredictor(
            model,
            lines,
            basis,
            estimate.orElseThrow(() -> TrendEstimate.impossible(basis, design)),
            new GridLayout(model, design, lines)));
  }

  /**
   * The observations are distinct, so they fill the product of their factors if they are as many.
   */
  private static Optional<List<List<Piece>>> axes(Design design) {
    if (!design.axes().isEmpty()) {
      return Optional.of(design.axes().stream().map(FiniteLine::pieces).toList());
    }
    List<List<Piece>> axes = new ArrayList<>();
    long combinations = 1;
    for (int axis = 0; axis < design.dimension(); axis++) {
      int index = axis;
      List<Piece> pieces =
          design.observations().stream()
              .map(observation -> Piece.of(observation, index))
              .distinct()
              .sorted(Comparator.comparingDouble(Piece::from).thenComparingInt(Piece::order))
              .toList();
      combinations *= pieces.size();
      if (combinations > design.observations().size()) {
        return Optional.empty();
      }
      axes.add(pieces);
    }
    return Optional.of(axes);
  }
}
