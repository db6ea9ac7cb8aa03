package stakeout.kernels.internal.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import stakeout.core.Axis;
import stakeout.core.Design;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Predictor;
import stakeout.core.Solver;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.blup.Piece;
import stakeout.core.internal.shared.trend.TrendBasis;

/**
 * Continuous observation of intervals, a box or transects, under Markov kernels and their products.
 */
public final class ContinuousSolver implements Solver {
  @Override
  public int rank() {
    return 30;
  }

  @Override
  public Optional<Predictor> solve(Model model, Design design, Solvers solvers) {
    return design.isContinuous()
        ? model.kernel().map(kernel -> solve(model, kernel, design))
        : Optional.empty();
  }

  private static Predictor solve(Model model, Kernel kernel, Design design) {
    int dimension = design.dimension();
    if (model.nugget(0) + model.noise(0) > 0) {
      throw refusal(
          design,
          "with a nugget or noise no measure gives the best predictor, since ever more sites"
              + " average it away; set both to 0");
    }
    List<Kernel> factors = kernel.factors(dimension);
    if (factors.isEmpty()) {
      throw refusal(
          design,
          "no best measure is known, and none need exist, for a kernel that is no product over the"
              + " axes; give one kernel with `product: true`");
    }
    if (!Curve.areSeparable(model.trend(0).terms(dimension), dimension)) {
      throw refusal(
          design,
          "each term of its trend must be a product of functions of single coordinates, without"
              + " covariates; write the terms as in x^2*sin(y)");
    }
    TrendBasis basis =
        ProductPredictor.basis(
            model,
            design.axes().stream()
                .mapToDouble(axis -> (axis.point(0) + axis.point(axis.size() - 1)) / 2)
                .toArray());
    List<Line> lines = new ArrayList<>();
    for (int axis = 0; axis < dimension; axis++) {
      List<Curve> curves = ProductPredictor.curves(basis, axis);
      lines.add(line(design, design.axes().get(axis), factors.get(axis), curves));
    }
    TrendEstimate estimate =
        estimate(design, lines).orElseThrow(() -> TrendEstimate.impossible(basis, design));
    return new ProductPredictor(model, lines, basis, estimate, new ContinuousLayout(design));
  }

  private static Line line(Design design, Axis axis, Kernel kernel, List<Curve> curves) {
    if (!axis.isContinuous()) {
      return new FiniteLine(kernel, curves, FiniteLine.pieces(axis));
    }
    Representer formula =
        Representer.of(kernel)
            .orElseThrow(
                () ->
                    refusal(
                        design,
                        "no best measure is known, and none need exist, for this "
                            + kernel.name()
                            + " kernel; use exponential, matern with nu 1.5, brownian or"
                            + " integrated-brownian"));
    List<ContinuousLine> intervals =
        axis.intervals().stream()
            .map(ends -> new ContinuousLine(kernel, curves, formula, ends))
            .toList();
    return axis.size() == 2 ? intervals.get(0) : new BrokenLine(intervals, axis);
  }

  private static Optional<TrendEstimate> estimate(Design design, List<Line> lines) {
    for (Line line : lines) {
      List<Piece> pinned = line.pinned();
      if (pinned.stream()
          .anyMatch(piece -> line.curves.stream().anyMatch(curve -> curve.under(piece) != 0))) {
        if (lines.size() > 1) {
          throw refusal(
              design,
              "on its face at "
                  + Checks.show(pinned.get(0).from())
                  + " the kernel's variance is 0 and the trend is not; start the box further in,"
                  + " use `mean: known`");
        }
        return TrendEstimate.pinned(line, pinned);
      }
    }
    return TrendEstimate.of(lines);
  }

  private static InputException refusal(Design design, String reason) {
    return new InputException(
        "the design '"
            + design.name()
            + "' is continuous, but "
            + reason
            + ", or use a fine finite design");
  }
}
