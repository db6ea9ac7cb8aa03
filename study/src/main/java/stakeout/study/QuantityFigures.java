package stakeout.study;

/** What a plan does for one of its several quantities. */
public interface QuantityFigures {

  /** Returns its column, or its word in the column of {@link Plan#quantities}. */
  String name();

  /** Returns today's mean squared error, or with a limit the share on the wrong side of it. */
  double before();

  /** Returns the same with the plan. */
  double value();

  /** Returns the same with a plan for this quantity alone, of the same size or cost. */
  double ownValue();

  /** Returns the root of its map's mean squared error with the plan, in its own unit. */
  double typicalError();
}
