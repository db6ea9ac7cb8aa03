package stakeout.report.internal.shared.exhibit;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.locationtech.jts.geom.Geometry;
import stakeout.core.Site;
import stakeout.report.internal.shared.table.Sheet;

/**
 * Something that a command has computed and a report can show. Each kind has its own place in the
 * report, so their order does not matter. Values are in the data's units, errors are standard
 * errors, NaN means that there is no value, and a site's name is its label.
 */
public sealed interface Exhibit {
  /**
   * The changes to a network, each of which builds on those before it.
   *
   * @param measure what the figures are, such as "Typical error"
   * @param unit their unit, which may be "%" or nothing
   * @param before the figure with no change
   * @param range its 90% range in words, such as "1.9 to 2.8 m"
   */
  record Decision(
      String measure, String unit, double before, List<Move> moves, Optional<String> range)
      implements Exhibit {
    /** Returns the figure once so many of the changes are made. */
    public double after(int made) {
      return made == 0 ? before : moves.get(made - 1).figure();
    }
  }

  /** A site to add or a station to close, with the figure once that is done. */
  record Move(Site site, boolean closes, double figure, List<Substitute> substitutes) {}

  /** A site that can replace a new one, with the whole plan's figure if it does. */
  record Substitute(Site site, double figure) {}

  /** Today's stations. */
  record Stations(List<Station> stations) implements Exhibit {}

  /** A station with its value, or its mean value, and what else a click on it should tell. */
  record Station(Site site, double value, List<Detail> details, Optional<Series> history) {}

  /** A fact in words, such as "Most like" and a station's name. */
  record Detail(String label, String text) {}

  /** Readings in order of time. Stations may share the list of dates. */
  record Series(List<LocalDateTime> dates, double[] values) {
    /** Returns a reading's date in days since 1970. */
    public double day(int reading) {
      return dates.get(reading).toEpochSecond(ZoneOffset.UTC) / 86_400.0;
    }
  }

  /** What the data measure, in their own units, as stations, checks and curves show it. */
  record Measured(Quantity quantity) implements Exhibit {}

  /** A plan's maps, or its curves along a line, with a value for each probe of the canvas. */
  record Maps(Geography geography, Canvas canvas, List<Layer> layers, Optional<FullSize> fullSize)
      implements Exhibit {}

  /** One map: what is measured, such as a column's name, and a value for each place. */
  record Layer(Theme theme, String name, String unit, double[] values) {}

  /** What a map shows. The gain is derived from the two errors, and need not be given. */
  enum Theme {
    PREDICTION,
    ERROR_NOW,
    ERROR_AFTER,
    GAIN,
    /** The chance of lying above a threshold, from 0 to 1. Its layer's name is the threshold. */
    PROBABILITY,
    /** The chance, or the density, with which a probability sample takes each place. */
    INCLUSION,
    COVARIATE,
    WEIGHT
  }

  /** The polygons in which no new site may stand, in the stations' coordinates. */
  record Excluded(Geometry area) implements Exhibit {}

  /**
   * The outings to the new sites, in the map's coordinates.
   *
   * @param paths the corners of each, from the base and back
   * @param stops the indices of each one's sites among the new ones, in the order of visit
   */
  record Routes(
      Site base, List<List<Site>> paths, List<List<Integer>> stops, Optional<Geometry> roads)
      implements Exhibit {}

  /** The lines between zones, and their names, in the map's coordinates. */
  record Zones(List<Geometry> borders, List<ZoneName> names) implements Exhibit {}

  /** A zone's name, at a place in it. */
  record ZoneName(String name, double x, double y) {}

  /**
   * Each station's prediction from all the others.
   *
   * @param coverage the share of the stations that lie within their 95% intervals
   */
  record LeftOut(List<Site> sites, double[] observed, double[] predicted, double coverage)
      implements Exhibit {
    /** Returns the root mean square of the misses. */
    public double error() {
      return MathArrays.distance(observed, predicted) / Math.sqrt(observed.length);
    }

    /** Returns the same for a guess of the mean. */
    public double spread() {
      return Math.sqrt(StatUtils.variance(observed));
    }
  }

  /**
   * One figure in several zones or groups.
   *
   * @param kind what the intervals are, such as "95% interval"
   */
  record Intervals(String title, Quantity quantity, String kind, List<Interval> rows)
      implements Exhibit {}

  /** A named figure with the ends of its interval. */
  record Interval(String name, double value, double low, double high) {}

  /** Sentences on the model and why it was chosen. They move from the report's top to its end. */
  record Method(List<String> sentences) implements Exhibit {}

  /** How much each input of a simulator matters, as shares that add up to 1. */
  record Importance(List<String> inputs, double[] shares) implements Exhibit {}

  /** A simulator's runs, made and proposed, each as a row of its inputs in their own units. */
  record Runs(List<String> inputs, List<double[]> made, List<double[]> proposed)
      implements Exhibit {}

  /**
   * The error with 0, 1, 2, … stations closed.
   *
   * @param made the errors really made on later dates, or no values
   * @param chosen how many the plan closes
   */
  record ClosingCurve(double[] promised, double[] made, int chosen) implements Exhibit {}

  /** A closed station's readings on later dates, beside those rebuilt from the open stations. */
  record Rebuilt(String station, Series readings, double[] rebuilt) implements Exhibit {}

  /** The error against the number of stations and the interval between visits. */
  record Visits(List<Visit> rows) implements Exhibit {}

  /** One way to visit: its interval in days, and its error as promised and on later dates. */
  record Visit(int stations, double days, boolean rotating, double promised, double made) {}

  /**
   * The standard error that each of some designs leaves.
   *
   * @param name how its files' names begin
   * @param title what its scale is called
   */
  record Errors(
      String heading,
      String name,
      String remark,
      Geography geography,
      String title,
      String unit,
      List<ShownDesign> designs,
      List<ErrorSample> samples,
      Optional<FullSize> fullSize)
      implements Exhibit {}

  /**
   * Each design's errors at the probes of a canvas. A river has one for curves and one for maps.
   */
  record ErrorSample(Canvas canvas, List<double[]> errors) {}

  /** The prediction from a design's data, at the probes of a canvas. */
  record Prediction(
      Geography geography,
      Quantity quantity,
      ShownDesign design,
      Canvas canvas,
      double[] means,
      Optional<FullSize> fullSize)
      implements Exhibit {}

  /** The error of fewer and more of a design's sites, of which it has {@code chosen}. */
  record Sizes(String title, int[] sizes, double[] errors, int chosen) implements Exhibit {}

  /** The sizes that were searched, in the columns {@code size} and {@code value}. */
  record SearchedSizes(String criterion, Sheet curve) implements Exhibit {}

  /**
   * The data's variogram beside the model's.
   *
   * @param bins the columns distance, pairs, semivariance and fitted
   * @param unit that of distances, or nothing
   */
  record Variogram(Sheet bins, Quantity quantity, String unit, String remark) implements Exhibit {}

  /** Why something could not be computed, which the report says in its place. */
  record Failure(String heading, String message) implements Exhibit {}
}
