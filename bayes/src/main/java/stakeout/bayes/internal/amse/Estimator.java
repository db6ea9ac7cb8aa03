package stakeout.bayes.internal.amse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import stakeout.bayes.internal.Fisher;
import stakeout.bayes.internal.Slope;
import stakeout.bayes.internal.shared.Parameters;
import stakeout.core.NumericalException;
import stakeout.core.Parameter;
import stakeout.core.ParameterRole;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;

/**
 * The limiting distribution of the estimated parameters.
 *
 * @param sides +1 for a parameter that can only rise, −1 for one that can only fall, and else 0
 * @param covariance Γ, or Γ_b if some side is not 0
 */
public record Estimator(List<Parameter> parameters, Fisher fisher, int[] sides, Matrix covariance) {
  private static final double STEP = 1e-5;

  static Estimator of(List<Slope> slopes, Matrix information, boolean boundary) {
    List<Parameter> parameters = slopes.stream().map(Slope::parameter).toList();
    Fisher fisher = Fisher.of(information, parameters);
    if (!fisher.lost().isEmpty()) {
      throw new NumericalException(
          "these sites cannot tell apart the estimated parameters "
              + fisher.lost().stream().map(k -> parameters.get(k).name()).toList()
              + ", so their error is unbounded; add sites at short distances, or estimate less");
    }
    int[] sides = slopes.stream().mapToInt(slope -> boundary ? side(slope) : 0).toArray();
    return new Estimator(parameters, fisher, sides, Cone.covariance(fisher.covariance(), sides));
  }

  private static int side(Slope slope) {
    Parameter parameter = slope.parameter();
    // An ellipse of ratio 1 is no bound: a longer short axis is the same ellipse, turned.
    if (slope.role() == ParameterRole.RATIO) {
      return 0;
    }
    if (parameter.value() == parameter.lower()) {
      return 1;
    }
    return parameter.value() == parameter.upper() ? -1 : 0;
  }

  /** Returns the derivative of tr(ΓM) in each entry of the information. */
  Matrix slopeOfTrace(Matrix moments) {
    Matrix gamma = fisher.covariance();
    Matrix inGamma = moments.copy();
    boolean bounded = Arrays.stream(sides).anyMatch(side -> side != 0);
    for (int k = 0; bounded && k < sides.length; k++) {
      for (int l = 0; l <= k; l++) {
        double step = STEP * Math.sqrt(gamma.get(k, k) * gamma.get(l, l));
        double change = trace(moments, k, l, step) - trace(moments, k, l, -step);
        inGamma.set(k, l, change / (4 * step));
        inGamma.set(l, k, change / (4 * step));
      }
    }
    LinearAlgebra algebra = LinearAlgebra.portable();
    return algebra.product(gamma, algebra.product(inGamma, gamma)).scale(-1);
  }

  private double trace(Matrix moments, int k, int l, double step) {
    Matrix moved = fisher.covariance().copy();
    moved.add(k, l, step);
    moved.add(l, k, step);
    return Cone.covariance(moved, sides).dot(moments);
  }

  List<String> warnings(String design) {
    List<String> loose = new ArrayList<>();
    for (int k = 0; k < sides.length; k++) {
      Parameter parameter = parameters.get(k);
      double size = Parameters.size(parameter);
      if (size > 0 && fisher.standardError(k) > size) {
        String error = Checks.rough(fisher.standardError(k));
        loose.add(
            "%s (%s ± %s)".formatted(parameter.name(), Checks.rough(parameter.value()), error));
      }
    }
    return loose.isEmpty()
        ? List.of()
        : List.of(
            "the design '%s' hardly identifies %s: a standard error exceeds its parameter, so AMSE may overshoot badly"
                .formatted(design, String.join(", ", loose)));
  }
}
