package stakeout.study;

import java.nio.file.Path;

/**
 * A round of fieldwork against its plan, under the plan's saved model. A figure that does not exist
 * is NaN. Those of several quantities are shares of their spreads, as in {@link
 * PlanResult#quantities}.
 */
public interface Review extends Result {

  /** Returns how many of the plan's sites were sampled where it put them. */
  int visited();

  /** Returns how many were sampled elsewhere, as at a spare. */
  int moved();

  /** Returns how many were not sampled. */
  int missed();

  /** Returns √mean (z − ẑ)² over the new values, in the data's units. */
  double rmse();

  /** Returns the root mean square of the errors that the model gave those predictions. */
  double promised();

  /** Returns the share of the new values within 1.96 errors of their predictions. */
  double coverage();

  /** Returns the plan's {@link PlanResult#typicalError} with no new site. */
  double typicalErrorBefore();

  /** Returns the same with the planned sites. */
  double typicalErrorPlanned();

  /** Returns the same with the sites that were really sampled. */
  double typicalError();

  /** Tells whether a fresh fit has another transform, kernel or trend, or errors 15% away. */
  boolean modelChanges();

  /** Returns the table of the old and the new values, which is in the plan's folder. */
  Path merged();
}
