package stakeout.bayes;

import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import stakeout.bayes.internal.history.LaterDates;
import stakeout.core.Model;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;

/**
 * A history's answers, tried on its own later dates. Everything is learned and planned on the first
 * two thirds of the dates; the last third is then rebuilt and compared with what was read. A
 * promise is the error that the same procedure made on hidden blocks of the earlier dates.
 */
public final class HistoryCheck {
  /** The plan that is being checked. Several threads may call it at once. */
  @FunctionalInterface
  public interface Closer {
    /** Returns some or all of the closable stations in the order of closing, under a model. */
    List<Site> order(Model model, List<Site> stations, List<Site> closable);
  }

  /**
   * How well readings were rebuilt on the later dates.
   *
   * @param rmse the root of the mean squared error that was made
   * @param promised what the earlier dates promised for it
   * @param coverage the share of the readings within 95% intervals that are scaled to the promise
   */
  public record Rebuilding(
      double rmse, double promised, double coverage, List<RebuiltStation> stations)
      implements Validation {}

  /** One station's later readings beside their rebuilt values. */
  public record RebuiltStation(
      Site station,
      double rmse,
      List<LocalDateTime> dates,
      List<Double> readings,
      List<Double> rebuilt) {}

  /**
   * One way to visit, with its error over all stations and dates; a reading that is taken has none.
   *
   * @param interval each station is visited on one date in so many
   * @param days that interval in days
   * @param rotating whether the stations take turns in panels, or are all visited together
   */
  public record Visiting(
      int stations, int interval, double days, boolean rotating, double promised, double rmse) {}

  private final LaterDates later;
  private final Transform transform;

  HistoryCheck(LaterDates later) {
    this(later, Transform.NONE);
  }

  private HistoryCheck(LaterDates later, Transform transform) {
    this.later = later;
    this.transform = transform;
  }

  /**
   * Returns this check for readings y = t(z), with each error as t⁻¹(y) − t⁻¹(ŷ). The series and
   * the intervals stay on the scale of y.
   */
  public HistoryCheck inUnitsOf(Transform applied) {
    return new HistoryCheck(later, applied);
  }

  /** Returns the stations that take part: those with two or more of the earlier dates. */
  public List<Site> stations() {
    return later.places();
  }

  /** Returns the later dates. */
  public List<LocalDateTime> dates() {
    return later.dates();
  }

  /**
   * Closes so many stations and rebuilds them from the rest; for 0, rebuilds each station from all
   * the others. Returns nothing if they have no later reading.
   */
  public Optional<Rebuilding> closing(int count) {
    return later.rebuilding(
        Checks.between("the number of stations to close", count, 0, stations().size() - 1),
        transform);
  }

  /**
   * Returns the error with all, three quarters, half and a quarter of the stations, at each
   * interval that fits twice into the later dates. A date is rebuilt from each station's last and
   * next visit under the covariance Σᵢⱼ·φ^|t − t′|, where φ is the correlation of successive dates.
   */
  public List<Visiting> visits(List<Integer> intervals) {
    intervals.forEach(interval -> Checks.between("an interval between visits", interval, 1, 366));
    return later.visits(intervals, transform);
  }
}
