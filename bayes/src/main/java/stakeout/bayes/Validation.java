package stakeout.bayes;

/** How well a fitted field predicts measurements that were hidden from it. */
public interface Validation {
  /** Returns √mean((value − prediction)²). */
  double rmse();

  /** Returns the share of the values that lie within their 95% intervals. */
  double coverage();
}
