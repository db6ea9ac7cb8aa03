package stakeout.core;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A linear functional of the field: what is observed, and what is predicted. */
public interface Functional {
  /** Returns the dimension of the space that it acts on. */
  int dimension();

  /**
   * Writes this functional as a weighted sum of observations. A density becomes a quadrature rule,
   * which must be accurate for a function that is smooth except at {@code kink}.
   */
  List<Atom> atoms(@Nullable Site kink);
}
