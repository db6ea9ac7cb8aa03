package stakeout.study;

import java.util.List;

/** What {@link Plan#estimate} found. */
public interface EstimateResult extends Result {
  /** Returns the figures of each group: first those of the whole ground, and then each zone's. */
  List<Estimate> estimates();
}
