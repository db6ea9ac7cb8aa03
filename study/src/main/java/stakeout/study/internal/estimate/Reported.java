package stakeout.study.internal.estimate;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import stakeout.study.Estimate;
import stakeout.study.internal.ground.Extent;

/**
 * An estimate with what a result says beside it.
 *
 * @param unit that of the numbers as they are, so none for a share
 * @param extent of the zone or the whole ground, where it is known
 * @param widthAfter the width that the interval is expected to have with a plan; NaN without one
 */
public record Reported(Estimate estimate, String unit, Optional<Extent> extent, double widthAfter) {
  /** Returns a mean or a share, and then that times the extent. */
  public List<Reported> withItsTotal() {
    return Stream.concat(Stream.of(this), extent.map(this::times).stream()).toList();
  }

  private Reported times(Extent ground) {
    boolean mean = estimate.quantity() == Estimate.Quantity.MEAN;
    double size = ground.size();
    String factor = unit.isEmpty() ? estimate.name() : unit;
    String product =
        ground.isCount() ? unit : ground.unit().isEmpty() ? "" : factor + " × " + ground.unit();
    return new Reported(
        new Estimate(
            estimate.group(),
            estimate.zone(),
            estimate.name(),
            mean ? Estimate.Quantity.TOTAL : Estimate.Quantity.AREA,
            size * estimate.value(),
            size * estimate.low(),
            size * estimate.high(),
            estimate.basis()),
        mean ? product : ground.unit(),
        extent,
        size * widthAfter);
  }

  public double width() {
    return estimate.high() - estimate.low();
  }
}
