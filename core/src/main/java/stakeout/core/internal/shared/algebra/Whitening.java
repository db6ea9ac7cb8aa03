package stakeout.core.internal.shared.algebra;

/** A matrix W with Σ⁻¹ = WᵀW. */
public interface Whitening {
  /** Returns WB, and may use up B. */
  Matrix whiten(Matrix b);

  /** Returns WᵀB, and may use up B. */
  Matrix whitenTransposed(Matrix b);

  /** Returns ln|Σ|. */
  double logDeterminant();
}
