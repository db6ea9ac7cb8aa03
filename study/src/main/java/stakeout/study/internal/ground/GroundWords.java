package stakeout.study.internal.ground;

import java.util.Optional;

/**
 * How a plan speaks of one kind of ground.
 *
 * @param station where a value is known
 * @param site where one will be known with the plan
 * @param place what a new one is, in {@code adding}
 * @param product what a threshold is judged on
 * @param products what a typical error is of
 * @param adding the advice, from the new places and the number of stations
 * @param starting the same where there are no stations
 * @param evenness what to say of the spread, where the data have no say in it
 * @param whole what a mean is taken over
 * @param addsUp whether a total over it means anything
 */
public record GroundWords(
    String station,
    String site,
    String place,
    String product,
    String products,
    String heading,
    String adding,
    String starting,
    Optional<String> evenness,
    String whole,
    boolean addsUp) {
  static final GroundWords OF_A_MAP =
      new GroundWords(
          "station",
          "site",
          "site",
          "a map",
          "a map",
          "Sites to add",
          "Add %s to the %s stations.",
          "Measure at %s.",
          Optional.empty(),
          "the ground",
          true);
  static final GroundWords OF_A_SIMULATOR =
      new GroundWords(
          "run",
          "run",
          "setting",
          "a prediction",
          "predictions",
          "Runs to make",
          "Run the simulator at %s, after its %s runs.",
          "Run the simulator at %s.",
          Optional.of("Each input has its own range, so their units do not matter."),
          "the inputs' ranges",
          false);
}
