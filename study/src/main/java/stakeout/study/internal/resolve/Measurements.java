package stakeout.study.internal.resolve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import stakeout.core.Data;
import stakeout.core.Derivative;
import stakeout.core.Design;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.Checks;
import stakeout.core.internal.blup.Repeats;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.study.internal.spec.StudySpec;

/**
 * A study's {@code data}.
 *
 * @param table the rows that are sites
 * @param sites one for each row, whether or not it has a value
 * @param series the columns of values, the primary variable's first; none for a list of stations
 */
public record Measurements(Table table, List<Site> sites, List<Series> series) {

  /** One column of values, after its transform, with NaN where one is missing. */
  public record Series(
      Column column, int variable, Derivative derivative, boolean logarithmic, double[] values) {}

  private record Cell(Observation observation, double value, int row) {}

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

  /** Returns the values of so many variables, repeats included. */
  public Data data(int variables) {
    List<Cell> cells = cells(variables);
    return Data.of(
        Design.observing(cells.stream().map(Cell::observation).toList()).named(StudySpec.DATA),
        cells.stream().mapToDouble(Cell::value).toArray());
  }

  /** Returns the values for a model, after refusing two at one place that it cannot explain. */
  public Data data(Model model) {
    int variables = model.covariance().variables();
    List<Cell> cells = cells(variables);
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
                    Checks.show(earlier.value()),
                    Checks.show(later.value())));
      }
    }
    return data(variables);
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
    return series.stream()
        .filter(s -> s.variable() < variables && !Double.isNaN(s.values()[row]))
        .map(
            s ->
                new Cell(
                    new Observation(sites.get(row), s.variable(), s.derivative()),
                    s.values()[row],
                    row))
        .toList();
  }
}
