package stakeout.core.internal.blup;

import java.util.List;
import stakeout.core.Site;
import stakeout.core.internal.algebra.Matrix;

/** A kernel that is costly pair by pair, or that reads the sites' covariates. */
public interface KernelBlocks {
  Matrix between(List<Site> rows, List<Site> columns);

  double[] variances(List<Site> sites);
}
