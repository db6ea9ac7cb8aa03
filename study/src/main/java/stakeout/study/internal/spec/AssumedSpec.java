package stakeout.study.internal.spec;

import java.util.Optional;

/**
 * What a study without values takes the field to be like.
 *
 * @param rangeShare the range in space, as a share of the ground's root mean squared distance from
 *     its middle
 * @param nuggetShare the share of the variation that no neighbour tells
 */
public record AssumedSpec(Source source, Optional<Double> rangeShare, Optional<Double> nuggetShare)
    implements Section<AssumedSpec> {
  private static final double RANGE = 0.4;
  private static final double NUGGET = 0.15;

  /** Returns the defaults, written out so that a saved study shows them. */
  public static AssumedSpec usual(boolean simulator) {
    return new AssumedSpec(
        Source.NONE, Optional.of(RANGE), Optional.of(NUGGET).filter(any -> !simulator));
  }

  public double range() {
    double share = rangeShare.orElse(RANGE);
    if (!(share >= 0.001 && share <= 10)) {
      throw at(AssumedSpec::rangeShare).expected("from 0.001 to 10");
    }
    return share;
  }

  /** A simulator has none, unless it is given one. */
  public double nugget(boolean simulator) {
    double share = nuggetShare.orElse(simulator ? 0 : NUGGET);
    if (!(share >= 0 && share < 1)) {
      throw at(AssumedSpec::nuggetShare).expected("at least 0, and less than 1");
    }
    return share;
  }
}
