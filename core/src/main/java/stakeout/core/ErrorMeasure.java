package stakeout.core;

import stakeout.core.internal.shared.criteria.Mspe;

/** The error at one target: MSPE, or a measure that corrects it. */
public interface ErrorMeasure {
  /** Returns the mean squared prediction error with known covariance parameters. */
  static ErrorMeasure mspe() {
    return Mspe.INSTANCE;
  }

  /** Returns the errors that a design leaves. */
  ErrorSurface surface(Model model, Design design, Solvers solvers);
}
