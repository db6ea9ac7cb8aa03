package stakeout.core;

import java.util.Set;

/**
 * A type of kernel that study files can name. Bind one in a Guice {@code Multibinder} to add it.
 */
public interface KernelFamily {
  /** Returns the value of {@code type} that selects this family. */
  String type();

  /** Returns the keys that may stand beside {@code type}. */
  Set<String> keys();

  /** Builds a kernel. A parameter that is not given takes a placeholder, for a fit to replace. */
  Kernel create(Settings settings);
}
