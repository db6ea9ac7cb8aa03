package stakeout.study.internal;

import stakeout.designs.Progress;

/** Watches all of a command's long work, and not only its search. */
public interface Status extends Progress {
  /** Hears what is being done. Any thread may call it. */
  default void doing(String work) {}
}
