package stakeout.study.internal.ground;

import com.google.common.collect.Sets;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import stakeout.study.internal.spec.KernelSum;
import stakeout.study.internal.spec.Setting;
import stakeout.study.internal.spec.Source;

/**
 * The models that data on one kind of ground may choose among.
 *
 * @param ladders for {@code choose: auto}, each from its plainest kernel up
 * @param usual for a fit that names no kernel
 * @param ofHistory for the anomalies of dated readings
 */
public record GroundMenu(
    List<List<KernelSum>> ladders,
    List<KernelSum> usual,
    List<KernelSum> ofHistory,
    Set<Extra> extras) {
  /** What a choice may bring in beside a kernel. */
  public enum Extra {
    /** An ellipse in place of one range. */
    DIRECTION,
    /** The posterior's centre in place of its peak. Its prior expects a nugget. */
    CENTRING,
    LOCAL_SPREAD,
    /** Advice on the columns that were not named as covariates. */
    OTHER_COLUMNS,
    /** A choice by hidden blocks, for a large survey. */
    BLOCKS
  }

  private static final KernelSum EXPONENTIAL = KernelSum.of("exponential");
  private static final KernelSum GAUSSIAN = KernelSum.of("gaussian");
  private static final KernelSum SPHERICAL = KernelSum.of("spherical");
  private static final KernelSum MATERN = KernelSum.of("matern");
  private static final KernelSum UP = KernelSum.of("tail-up");
  private static final KernelSum DOWN = KernelSum.of("tail-down");
  private static final List<KernelSum> ROUGH = List.of(EXPONENTIAL, matern(1.5));
  private static final List<KernelSum> SMOOTH = List.of(matern(2.5), GAUSSIAN);

  static final GroundMenu OF_INPUTS =
      new GroundMenu(
          List.of(SMOOTH, List.of(matern(1.5), EXPONENTIAL)),
          List.of(MATERN, GAUSSIAN),
          ROUGH,
          Set.of(Extra.BLOCKS));

  static GroundMenu inSpace(int dimension) {
    List<KernelSum> smoother = Stream.concat(ROUGH.stream(), SMOOTH.stream()).toList();
    Set<Extra> extras = EnumSet.allOf(Extra.class);
    if (dimension != 2) {
      extras.remove(Extra.DIRECTION);
    }
    // The spherical kernel is valid in up to three dimensions.
    return dimension > 3
        ? new GroundMenu(List.of(smoother), List.of(EXPONENTIAL, MATERN), ROUGH, extras)
        : new GroundMenu(
            List.of(smoother, List.of(SPHERICAL)),
            List.of(EXPONENTIAL, SPHERICAL, MATERN),
            ROUGH,
            extras);
  }

  static GroundMenu onStreams() {
    KernelSum overland = KernelSum.of("tail-up", "exponential");
    KernelSum both = KernelSum.of("tail-up", "tail-down");
    return new GroundMenu(
        List.of(ROUGH, List.of(UP), List.of(DOWN), List.of(overland), List.of(both)),
        List.of(EXPONENTIAL, UP, DOWN, overland, both),
        List.of(EXPONENTIAL, UP, DOWN),
        Set.of(Extra.CENTRING, Extra.LOCAL_SPREAD, Extra.OTHER_COLUMNS));
  }

  /** Returns the menu for data with slopes, which only a smooth kernel has. */
  public GroundMenu withSlopes() {
    return new GroundMenu(
        List.of(SMOOTH),
        OF_INPUTS.usual,
        ofHistory,
        Sets.difference(extras, Set.of(Extra.OTHER_COLUMNS)));
  }

  public boolean offers(Extra extra) {
    return extras.contains(extra);
  }

  private static KernelSum matern(double nu) {
    return new KernelSum(
        Source.NONE,
        List.of(new KernelSum.Part(Source.NONE, "matern", Map.of("nu", Setting.of(nu)))));
  }
}
