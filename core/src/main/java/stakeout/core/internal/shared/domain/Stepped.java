package stakeout.core.internal.shared.domain;

import stakeout.core.Domain;

/** A box some of whose axes take only whole values. A site moves freely along the others. */
public interface Stepped extends Domain {
  boolean isStepped(int axis);
}
