package stakeout.kernels.internal.exact;

import java.util.List;
import stakeout.core.Derivative;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.core.Trend;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.blup.Piece;
import stakeout.core.internal.shared.trend.ProductTerm;

/** A trend term's factor on one axis. */
@FunctionalInterface
interface Curve {
  double derivative(double x, int order);

  default double under(Piece piece) {
    return piece.weigh(x -> derivative(x, piece.order()));
  }

  /** Returns Σ cₖ f⁽ᵏ⁾(x), or exactly 0 if only round-off is left of it. */
  default double combination(double x, double... coefficients) {
    double sum = 0;
    double magnitude = 0;
    for (int order = 0; order < coefficients.length; order++) {
      double term = coefficients[order] == 0 ? 0 : coefficients[order] * derivative(x, order);
      sum += term;
      magnitude += Math.abs(term);
    }
    return Math.abs(sum) <= 1e-14 * magnitude ? 0 : sum;
  }

  /** Tells whether every term is known to be a product over the axes. */
  static boolean areSeparable(List<Trend.Term> terms, int dimension) {
    return terms.stream()
        .allMatch(
            term -> term.covariates().isEmpty() && (dimension == 1 || term instanceof ProductTerm));
  }

  static Curve of(Trend.Term term, int axis) {
    if (!(term instanceof ProductTerm product)) {
      return (x, order) -> term.value(Site.at(x), Derivative.of(order));
    }
    return (x, order) -> {
      double value = product.onAxis(axis, x, order);
      if (!Double.isFinite(value)) {
        throw new InputException(
            "the trend's term "
                + term.name()
                + " has no finite "
                + Derivative.of(order)
                + " at "
                + Checks.show(x)
                + "; change the term or leave that place out");
      }
      return value;
    };
  }
}
