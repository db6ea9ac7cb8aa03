package stakeout.core.internal.shared.blup;

import java.util.List;
import java.util.Optional;
import stakeout.core.Model;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.Matrix;

/** A kernel that is costly pair by pair, or that reads the sites' covariates. */
public interface KernelBlocks {
  Matrix between(List<Site> rows, List<Site> columns);

  double[] variances(List<Site> sites);

  /** Returns a model's kernel, if it is of this kind. */
  static Optional<KernelBlocks> of(Model model) {
    return model.kernel().filter(KernelBlocks.class::isInstance).map(KernelBlocks.class::cast);
  }
}
