package stakeout.report.internal.shared.exhibit;

import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.locationtech.jts.geom.Geometry;
import stakeout.core.Site;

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
   */
  record Decision(String measure, String unit, double before, List<Move> moves)
      implements Exhibit {}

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
  record Series(List<LocalDateTime> dates, double[] values) {}

  /** The maps, as a function of places of the domain. The report asks it once. */
  record Maps(Function<List<Site>, List<Layer>> at) implements Exhibit {}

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
    COVARIATE,
    WEIGHT
  }

  /** The polygons in which no new site may stand, in the stations' coordinates. */
  record Excluded(Geometry area) implements Exhibit {}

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
}
