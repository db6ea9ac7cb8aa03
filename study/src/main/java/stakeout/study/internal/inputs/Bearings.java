package stakeout.study.internal.inputs;

import java.util.Arrays;
import java.util.Optional;
import stakeout.core.internal.shared.Checks;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.study.internal.check.Arc;
import stakeout.study.internal.inputs.Measurements.Series;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.Source;
import stakeout.study.internal.spec.StudySpec;

/** Makes directions into numbers that run on through north, so that 359 lies beside 1. */
final class Bearings {
  private Bearings() {}

  /** Refuses what has no meaning on a circle. */
  static void check(StudySpec study, DataSpec data, String column) {
    boolean transformed =
        study
            .model()
            .transform()
            .filter(s -> s != ModelSpec.Scale.AUTO && s != ModelSpec.Scale.NONE)
            .isPresent();
    if (transformed || data.isLogarithmic() || data.limits().isPresent()) {
      Source at = data.at(DataSpec::direction);
      throw at.error(
          "'%s' holds directions, which take no logarithm, transform or limits; leave those out, or if it holds none, set %s to none"
              .formatted(column, at.name()));
    }
  }

  /** They are put on the threshold's own turn, so that it needs no change. */
  static Series unwrapped(Series series, Optional<Double> threshold, Table table, Source at) {
    Arc arc = Arc.around(series.values());
    if (!arc.fitsAHalfCircle()) {
      throw at.error(
          "%s: '%s' holds directions that spread over %s° of the compass, and more than half a circle has no map as one number; plan for their sine and cosine in turn, or if they are no directions, set %s to none"
              .formatted(
                  table.source(), series.column().name(), Checks.rough(arc.width()), at.name()));
    }
    boolean acrossNorth = arc.start() + arc.width() >= Arc.TURN;
    double middle = Arc.near(arc.middle(), threshold.orElse(acrossNorth ? 0 : arc.middle()));
    return new Series(
        series.column(),
        series.variable(),
        series.derivative(),
        Arrays.stream(series.values()).map(value -> Arc.near(value, middle)).toArray(),
        series.below());
  }
}
