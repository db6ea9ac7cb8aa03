package stakeout.core.internal.shared.blup;

import java.util.List;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.Matrix;

/** A kernel that {@link Gram} asks for a whole block of sites at once. */
public interface KernelBlocks {
  Matrix between(List<Site> rows, List<Site> columns);

  double[] variances(List<Site> sites);
}
