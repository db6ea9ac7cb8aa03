package stakeout.study;

import java.util.List;
import java.util.Optional;
import stakeout.core.Site;

/** What a {@link Plan} found. */
public interface PlanResult extends Result {
  /** Returns the new sites, the most useful first, in the coordinates of the stations' file. */
  List<Site> added();

  /** Returns the stations to close, the least missed first, each labelled with its name. */
  List<Site> closed();

  /** Returns the substitutes for the new site of this index, the best first. */
  List<Site> spares(int index);

  /** Returns the root of the map's mean squared error with the plan; of the logs, with logs. */
  double typicalError();

  /**
   * Returns the low and the high end of a 90% range for the real error of today's map, in the units
   * of {@link #typicalError}, or with a threshold for the share on the wrong side. There is none if
   * the stations are too few for a check.
   */
  default Optional<double[]> errorRange() {
    return Optional.empty();
  }

  /**
   * Returns, for a plan without values, its expected error over that of as many random sites. Its
   * {@link #typicalError} is then a share of the values' standard deviation over the ground.
   */
  default Optional<Double> againstRandom() {
    return Optional.empty();
  }

  /** Returns what {@link Plan#estimate} would, on the model's basis; nothing without values. */
  default List<Estimate> estimates() {
    return List.of();
  }

  /**
   * Returns the sites' chances, if they are a probability sample. That has no errors to ask for,
   * and a site's {@link #spares} are all those of its zone, in their order.
   */
  default Optional<ProbabilitySample> sample() {
    return Optional.empty();
  }

  /**
   * Returns the figures of each quantity, if there are several. {@link #typicalError} is then the
   * root mean square, by priority, of each one's over its standard deviation.
   */
  default List<QuantityFigures> quantities() {
    return List.of();
  }

  /** Returns the figures of {@link Plan#trying}, and then those of {@link Plan#tryClosing}. */
  default List<ProposalFigures> proposals() {
    return List.of();
  }

  /** Returns the outings that visit the new sites, if the plan has a base. */
  default List<Route> routes() {
    return List.of();
  }

  /** Returns the root mean squared error of the stations, each predicted from all the others. */
  double leftOutError();
}
