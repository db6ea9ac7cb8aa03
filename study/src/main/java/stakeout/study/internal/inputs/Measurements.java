package stakeout.study.internal.inputs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import stakeout.bayes.Transform;
import stakeout.core.Data;
import stakeout.core.Derivative;
import stakeout.core.Design;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.blup.Repeats;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.report.internal.shared.exhibit.Quantity;
import stakeout.study.internal.Blame;
import stakeout.study.internal.spec.StudySpec;

/**
 * A study's {@code data}.
 *
 * @param table the rows that are sites
 * @param sites one for each row, whether or not it has a value
 * @param series the columns of values, the primary variable's first; none for a list of stations
 * @param transform takes the primary variable to the scale on which {@link #data} gives it
 * @param secondary the same for the other variables
 * @param limits those of the primary variable
 * @param named what that is, where its column holds other quantities too
 */
public record Measurements(
    Table table,
    List<Site> sites,
    List<Series> series,
    Transform transform,
    Transform secondary,
    ValueLimits limits,
    Optional<Quantity> named) {
  /**
   * One column of values as they are in the file, with NaN where one is missing. Directions run on
   * through north.
   *
   * @param below whether each row is a non-detect, whose value is then its detection limit
   */
  public record Series(
      Column column, int variable, Derivative derivative, double[] values, boolean[] below) {
    /** Returns the values, with NaN for the non-detects too. */
    double[] detected() {
      return IntStream.range(0, values.length)
          .mapToDouble(row -> below[row] ? Double.NaN : values[row])
          .toArray();
    }
  }

  private record Cell(Observation observation, double value, double written, int row) {}

  /** Returns the same measurements on another scale. */
  public Measurements on(Transform other) {
    return new Measurements(table, sites, series, other, secondary, limits, named);
  }

  /** Returns the same measurements at sites that carry other covariates. */
  public Measurements at(List<Site> others) {
    return new Measurements(table, others, series, transform, secondary, limits, named);
  }

  /** The measured column's name and unit. */
  public Quantity quantity() {
    Column column = primary().orElseThrow().column();
    return named.orElseGet(() -> new Quantity(column.name(), column.unit().orElse("")));
  }

  public boolean hasSlopes() {
    return series.stream().anyMatch(one -> one.derivative().total() > 0);
  }

  /** The primary variable's column. */
  public Optional<Series> primary() {
    return series.stream().findFirst();
  }

  /** The number of variables that have a column. */
  public int variables() {
    return 1 + series.stream().mapToInt(Series::variable).max().orElse(0);
  }

  /** The number of rows with a place and a value. */
  public int rows() {
    return primary()
        .map(s -> (int) Arrays.stream(s.values()).filter(Double::isFinite).count())
        .orElse(0);
  }

  /** Returns what the sites observe of so many variables. A row without values is still a site. */
  public Design design(int variables) {
    List<Observation> observations = new ArrayList<>();
    for (int row = 0; row < sites.size(); row++) {
      List<Cell> cells = cells(row, variables);
      if (cells.stream().noneMatch(cell -> cell.observation().isValue())) {
        observations.add(Observation.at(sites.get(row)));
      }
      cells.forEach(cell -> observations.add(cell.observation()));
    }
    return Design.observing(observations).named(StudySpec.DATA);
  }

  /** Returns the values of so many variables, repeats included. A non-detect's site is marked. */
  public Data data(int variables) {
    List<Cell> cells = cells(variables);
    return Data.of(
        Design.observing(cells.stream().map(Cell::observation).toList()).named(StudySpec.DATA),
        cells.stream().mapToDouble(Cell::value).toArray());
  }

  /** Refuses two values at one place that a model cannot explain. */
  public void requireRoomForRepeats(Model model) {
    List<Cell> cells = cells(model.covariance().variables());
    int[] first = Repeats.firstOccurrences(model, cells.stream().map(Cell::observation).toList());
    for (int i = 0; i < first.length; i++) {
      Cell earlier = cells.get(first[i]);
      Cell later = cells.get(i);
      if (earlier.value() != later.value()) {
        throw new InputException(
            ("%s: rows %s and %s (%s and %s) are at the same place, but have the values %s and %s;"
                    + " set `noise` in the model to treat them as replicates, or remove one")
                .formatted(
                    table.source(),
                    table.line(earlier.row()),
                    table.line(later.row()),
                    earlier.observation(),
                    later.observation(),
                    Checks.show(earlier.written()),
                    Checks.show(later.written())));
      }
    }
  }

  private List<Cell> cells(int variables) {
    if (series.isEmpty()) {
      throw new InputException(
          "`data` has no `value`; name the column of " + table.source() + " that was measured");
    }
    return IntStream.range(0, sites.size())
        .mapToObj(row -> cells(row, variables))
        .flatMap(List::stream)
        .toList();
  }

  private List<Cell> cells(int row, int variables) {
    List<Cell> cells = new ArrayList<>();
    for (Series one : series) {
      double written = one.values()[row];
      double value =
          one.variable() < variables && !Double.isNaN(written) ? transformed(one, row) : Double.NaN;
      if (!Double.isNaN(value)) {
        Site site = one.below()[row] ? sites.get(row).nonDetect(true) : sites.get(row);
        cells.add(
            new Cell(new Observation(site, one.variable(), one.derivative()), value, written, row));
      }
    }
    return cells;
  }

  private double transformed(Series one, int row) {
    double value = one.values()[row];
    if (one.derivative().total() == 0) {
      return (one.variable() == 0 ? transform : secondary).apply(value);
    }
    // The chain rule: the slope of y = ln z is z′/eʸ. No other transform takes slopes.
    double y = Math.log(series.get(0).values()[row]);
    return transform == Transform.LOG ? value / Math.exp(y) : value;
  }

  /** Runs a fit, and names the file and the column in its complaints. */
  public <T> T fitting(Supplier<T> fit) {
    return Blame.on("%s, column '%s': ".formatted(table.source(), quantity().name()), fit);
  }

  /** Returns these with each site's noise carried from the data's units to a scale. */
  Measurements withNoiseOn(Transform scale) {
    double[] values = primary().orElseThrow().values();
    return at(
        IntStream.range(0, values.length)
            .mapToObj(row -> withNoiseOn(scale, sites.get(row), values[row]))
            .toList());
  }

  /** Returns sites that have no value with their noise on a scale, as it is at the median value. */
  List<Site> withNoiseOn(Transform scale, List<Site> unmeasured) {
    double median = median();
    return unmeasured.stream().map(site -> withNoiseOn(scale, site, median)).toList();
  }

  private Site withNoiseOn(Transform scale, Site site, double value) {
    double noise = Observation.at(site).noise();
    return noise > 0
        ? site.withNoise(Amounts.noiseOn(scale, Double.isNaN(value) ? median() : value, noise))
        : site;
  }

  private double median() {
    return StatUtils.percentile(
        Arrays.stream(primary().orElseThrow().values()).filter(Double::isFinite).toArray(), 50);
  }

  MeasuredValues measured() {
    Series own = primary().orElseThrow();
    int[] rows = Indices.where(sites.size(), row -> !Double.isNaN(own.values()[row]));
    return MeasuredValues.of(rows, own.values(), own.below(), sites::get);
  }
}
