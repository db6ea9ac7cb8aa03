package stakeout.designs.internal.objective;

import java.util.List;
import stakeout.core.Criterion;
import stakeout.core.Model;
import stakeout.core.Prior;

/**
 * A criterion that is the largest of another's values under several models, each on its own scale.
 */
public interface WorstCase extends Criterion {
  /** Returns the criterion under one model. */
  Criterion inner();

  /** Returns the models, each with the factor on its value, for designs of this many sites. */
  List<Prior.Scenario> cases(Model model, int sites);
}
