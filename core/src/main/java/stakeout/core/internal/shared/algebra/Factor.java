package stakeout.core.internal.shared.algebra;

import com.google.common.base.Suppliers;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import stakeout.core.NumericalException;
import stakeout.core.internal.shared.Checks;

/** The Cholesky factor L of a covariance matrix Σ = LLᵀ whose condition has been checked. */
public final class Factor implements Whitening {
  /** A little above the 1e12 that is promised, since the condition number is an estimate. */
  public static final double MAX_CONDITION = 5e12;

  /** A product with L⁻¹ is three times as quick as a solve, and up to this condition as good. */
  static final double SAFE_TO_INVERT = 1e8;

  /** Below this many columns, a solve takes too little time to matter. */
  private static final int MANY_COLUMNS = 96;

  private static final int POWER_STEPS = 4;

  /** A first estimate this many times below the limit needs no refining. */
  private static final double SAFETY = 1e4;

  private final Matrix lower;
  private final LinearAlgebra algebra;

  private final double condition;
  private final Supplier<Matrix> inverseLower;

  private Factor(Matrix lower, LinearAlgebra algebra, double condition) {
    this.condition = condition;
    this.lower = lower;
    this.algebra = algebra;
    this.inverseLower = Suppliers.memoize(() -> algebra.invertTriangle(lower));
  }

  /**
   * Factorises a matrix in place, from its lower triangle. Its condition is that of the correlation
   * matrix, since the units of the observations do not affect the accuracy.
   *
   * @throws NumericalException if it is singular or too ill-conditioned
   */
  public static Factor of(Matrix covariance, LinearAlgebra algebra) {
    int size = covariance.rows;
    double[] deviations = new double[size];
    double[] reciprocals = new double[size];
    for (int i = 0; i < size; i++) {
      deviations[i] = Math.sqrt(covariance.get(i, i));
      reciprocals[i] = 1 / deviations[i];
      if (!Double.isFinite(deviations[i] + reciprocals[i])) {
        throw new NumericalException(
            "observation "
                + (i + 1)
                + " has the variance "
                + Checks.show(covariance.get(i, i))
                + ", so the covariance matrix is singular; move that site or add `noise`");
      }
    }
    standardise(covariance, reciprocals);
    if (!algebra.cholesky(covariance)) {
      throw illConditioned(size, "singular in double precision");
    }
    double condition = condition(covariance);
    if (!(condition <= MAX_CONDITION)) {
      throw illConditioned(
          size, "ill-conditioned (condition number about " + Checks.rough(condition) + ")");
    }
    scaleRows(covariance, deviations);
    return new Factor(covariance, algebra, condition);
  }

  private static void standardise(Matrix covariance, double[] reciprocals) {
    double[] entries = covariance.data;
    for (int i = 0; i < reciprocals.length; i++) {
      int row = i * reciprocals.length;
      double own = reciprocals[i];
      for (int j = 0; j <= i; j++) {
        entries[row + j] = entries[row + j] * reciprocals[j] * own;
      }
    }
  }

  private static NumericalException illConditioned(int size, String state) {
    return new NumericalException(
        "the covariance matrix of "
            + size
            + " observations is "
            + state
            + "; add a little `noise` to the model, such as 1e-8 of the variance, or spread the"
            + " sites out");
  }

  private static void scaleRows(Matrix matrix, double[] factors) {
    for (int i = 0; i < matrix.rows; i++) {
      for (int j = i * matrix.columns; j <= i * matrix.columns + i; j++) {
        matrix.data[j] *= factors[i];
      }
    }
  }

  /** Estimates the extreme eigenvalues of LLᵀ by the power method, from below. */
  private static double condition(Matrix lower) {
    int size = lower.rows;
    SplittableRandom random = new SplittableRandom(size);
    double[] rough = Vectors.of(size, i -> random.nextDouble(-1, 1));
    double inverseNorm = 0;
    normalise(rough);
    for (int step = 0; step < POWER_STEPS; step++) {
      ThinAlgebra.solve(lower, false, rough);
      ThinAlgebra.solve(lower, true, rough);
      inverseNorm = normalise(rough);
      // The trace bounds the largest eigenvalue, and most matrices are far from the limit.
      if (inverseNorm * size * SAFETY < MAX_CONDITION) {
        return inverseNorm * size;
      }
    }
    double[] smooth = Vectors.filled(size, 1);
    double norm = 0;
    for (int step = 0; step < POWER_STEPS; step++) {
      smooth = multiply(lower, smooth);
      norm = normalise(smooth);
    }
    return norm * inverseNorm;
  }

  private static double[] multiply(Matrix lower, double[] x) {
    LinearAlgebra portable = LinearAlgebra.portable();
    return portable.product(lower, portable.product(new Matrix(1, x.length, x), lower).transposed())
        .data;
  }

  private static double normalise(double[] x) {
    double norm = Math.sqrt(Matrix.dot(x, x));
    Vectors.scale(x, 1 / norm);
    return norm;
  }

  /** Returns the same factor on another back end. */
  public Factor using(LinearAlgebra other) {
    return new Factor(lower, other, condition);
  }

  /** Returns an estimate of the condition number of the correlation matrix. */
  public double condition() {
    return condition;
  }

  /** Replaces B by L⁻¹B, and returns it. */
  @Override
  public Matrix whiten(Matrix b) {
    return solve(false, b);
  }

  /** Replaces B by L⁻ᵀB, and returns it. */
  @Override
  public Matrix whitenTransposed(Matrix b) {
    return solve(true, b);
  }

  private Matrix solve(boolean transposed, Matrix b) {
    if (b.columns >= Math.max(MANY_COLUMNS, 1.5 * lower.rows)
        && condition < SAFE_TO_INVERT
        && !Strips.suit(lower)) {
      algebra.multiply(inverseLower.get(), transposed, b);
    } else {
      algebra.solve(lower, transposed, b);
    }
    return b;
  }

  /** Returns Σ⁻¹. */
  public Matrix inverse() {
    return algebra.inverse(lower);
  }

  /** Returns the diagonal of Σ⁻¹. */
  public double[] inverseDiagonal() {
    Matrix inverse = algebra.invertTriangle(lower);
    return inverse.columnDots(inverse);
  }

  /** Returns L itself, which must not be changed. */
  public Matrix lower() {
    return lower;
  }

  /** Returns the diagonal of Σ. */
  public double[] variances() {
    double[] variances = new double[lower.rows];
    for (int i = 0; i < lower.rows; i++) {
      for (int j = 0; j <= i; j++) {
        variances[i] += lower.get(i, j) * lower.get(i, j);
      }
    }
    return variances;
  }

  @Override
  public double logDeterminant() {
    double sum = 0;
    for (int i = 0; i < lower.rows; i++) {
      sum += 2 * Math.log(lower.get(i, i));
    }
    return sum;
  }
}
