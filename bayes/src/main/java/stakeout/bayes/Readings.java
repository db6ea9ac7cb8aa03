package stakeout.bayes;

import java.time.LocalDateTime;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import stakeout.bayes.internal.history.Binning;
import stakeout.bayes.internal.history.ReadingTable;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;

/**
 * Dated readings of one quantity, gathered into at most one value for each place and date. Stations
 * at one place are one place here. It is immutable, and holds no cell for a gap.
 */
public final class Readings {
  /**
   * One measured value.
   *
   * @param station the station's place, labelled with its name. It may carry this reading's noise,
   *     or the mark of a {@linkplain Site#nonDetect non-detect}, whose value is its limit.
   */
  public record Reading(Site station, LocalDateTime date, double value) {}

  /** The span of time whose readings count as one date. */
  public enum Bin {
    /** Each time stands alone. */
    EXACT,
    HOUR,
    DAY,
    /** From Monday to Sunday. */
    WEEK,
    MONTH,
    /** A round of visits: the days between two long pauses. */
    ROUND,
    QUARTER,
    YEAR
  }

  private final Binning.Binned binned;

  private Readings(Binning.Binned binned) {
    this.binned = binned;
  }

  /**
   * Tells whether stations recur on several dates: three or more do, and a station has 1.5 dates or
   * more on average. A survey with a date for each well is no history.
   */
  public static boolean recur(List<Reading> readings) {
    return new Binning(readings).recurs();
  }

  /** Gathers readings into the finest bin in which the stations are mostly read together. */
  public static Readings of(List<Reading> readings) {
    Binning binning = new Binning(readings);
    return new Readings(binning.into(binning.best()));
  }

  /** Gathers readings into these bins. */
  public static Readings of(List<Reading> readings, Bin bin) {
    return new Readings(new Binning(readings).into(bin));
  }

  /** Returns the distinct places, each labelled with its first station's name. */
  public List<Site> places() {
    return binned.table().places();
  }

  /** Returns the start of each bin that has a reading, in order. */
  public List<LocalDateTime> dates() {
    return binned.table().dates();
  }

  /** Returns the index of the date in whose bin a time falls. A round is found by its start. */
  public Optional<Integer> find(LocalDateTime time) {
    return Optional.of(Collections.binarySearch(dates(), Binning.start(bin(), time)))
        .filter(index -> index >= 0);
  }

  /** Returns each place's level in the least-squares fit of "level + effect of the date". */
  public double[] levels() {
    return binned.table().levels();
  }

  /** Returns the places with one date, or with fewer than 10 and than half the median number. */
  public List<Site> scant() {
    return Indices.pick(places(), binned.table().scant());
  }

  /** Returns the bin. */
  public Bin bin() {
    return binned.bin();
  }

  /** Returns the value at each of the {@link #places()} on one date, with NaN for a gap. */
  public double[] on(int date) {
    return binned.table().row(date);
  }

  /** Returns the value at one place on each of the {@link #dates()}, with NaN for a gap. */
  public double[] at(int place) {
    return binned.table().column(place);
  }

  /**
   * Returns what the values at one place lie below, where they hold a non-detect; elsewhere NaN.
   */
  public double[] limitsAt(int place) {
    return binned.limits().column(place);
  }

  /** Returns sentences that say what was binned and averaged. */
  public List<String> notes() {
    return binned.notes();
  }

  /** Returns the first dates at some of the places, which are those of a part of this table. */
  Readings asIn(ReadingTable part) {
    Set<Site> kept = Set.copyOf(part.places());
    int[] chosen = Indices.where(places().size(), i -> kept.contains(places().get(i)));
    ReadingTable limits = binned.limits().part(0, part.dates().size(), chosen);
    return new Readings(new Binning.Binned(part, limits, bin(), List.of()));
  }

  ReadingTable table() {
    return binned.table();
  }
}
