package stakeout.core.internal.shared.criteria;

import java.util.List;
import stakeout.core.Criterion;
import stakeout.core.Domain;
import stakeout.core.Model;
import stakeout.core.Prior;

/** A criterion that combines another's values under several models. */
public interface OverScenarios extends Criterion {
  /** Returns the criterion under one model. */
  Criterion criterion();

  /** Returns about this many models, each with the factor on its value, for this many sites. */
  List<Prior.Scenario> scenarios(Model model, int sites, int count);

  /** Tells whether the largest weighted value counts, and not their sum. */
  default boolean isWorstCase() {
    return false;
  }

  @Override
  default String name() {
    return criterion().name();
  }

  @Override
  default Domain domain() {
    return criterion().domain();
  }
}
