package stakeout.designs.internal.continuous;

import java.util.List;
import java.util.stream.DoubleStream;
import stakeout.designs.internal.objective.Resolution;

/**
 * One step of the ladder from a rough objective to the true one.
 *
 * @param tolerance polishing ends when a few steps gain less than this share of the value
 * @param slack a trial climbs on if it is within this share of the best design's value here
 */
record Refinement(Resolution resolution, int evaluations, double tolerance, double slack) {
  /** Returns the rungs that every promising trial climbs. */
  static List<Refinement> forExploring(boolean maximum) {
    if (maximum) {
      return List.of(
          new Refinement(new Resolution(16, 400, 3, 24), 60, 5e-4, 0.006),
          new Refinement(new Resolution(80, 2400, 3, 200), 80, 2e-4, 0));
    }
    return List.of(
        new Refinement(new Resolution(12, 400, 3, 24, true), 200, 1e-4, 1e-4),
        new Refinement(new Resolution(48, 1600, 3, 100, true), 400, 4e-5, 0));
  }

  /** Returns the rungs that only the winner climbs. */
  static List<Refinement> forFinishing(boolean maximum) {
    return (maximum ? DoubleStream.of(1e3, 6e3, 5e4) : DoubleStream.of(2e3))
        .mapToObj(
            power ->
                new Refinement(
                    new Resolution(128, 4096, 12, power),
                    maximum ? 150 : 600,
                    maximum ? 1e-3 / power : 1e-14,
                    0))
        .toList();
  }
}
