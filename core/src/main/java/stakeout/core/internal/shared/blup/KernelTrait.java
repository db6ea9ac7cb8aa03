package stakeout.core.internal.shared.blup;

import java.util.Set;
import stakeout.core.Model;

/** A way in which a kernel is no plain formula of two places. One that says nothing has none. */
public enum KernelTrait {
  /** Each call costs about as much as a whole block of covariances. */
  COSTLY,
  /** It has its nugget inside, so it jumps where two places meet and no slope leads there. */
  HOLDS_NUGGET,
  /** It may read a site's covariates, so coordinates alone do not decide it. */
  READS_SITES;

  /** A kernel that has some traits. */
  public interface Source {
    Set<KernelTrait> traits();
  }

  /** Tells whether a model's kernel has this trait. */
  public boolean isOf(Model model) {
    return model.kernel().orElse(null) instanceof Source source && source.traits().contains(this);
  }
}
