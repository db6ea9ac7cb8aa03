package stakeout.core.internal.shared.blup;

import java.util.List;
import stakeout.core.Covariance;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.internal.shared.algebra.Matrix;

/** Gives k. A predictor may let a target share the nugget of an observation at its place. */
public interface CrossCovariance {
  /** Returns a row for each observation and a column for each target. */
  Matrix between(List<Observation> rows, Block targets);

  static CrossCovariance plain(Model model) {
    List<Covariance.Term> terms = model.covariance().terms();
    return (rows, targets) -> Gram.between(terms, rows, targets);
  }
}
