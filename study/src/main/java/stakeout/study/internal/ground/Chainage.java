package stakeout.study.internal.ground;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.geodata.internal.shared.table.UsualColumns;

/** A river that is known by its stations' distances alone, with no course on a map. */
record Chainage(Optional<Domain> domain, String column, Optional<String> unit) implements Ground {
  static Chainage of(Table table, String column) {
    DoubleSummaryStatistics span =
        located(table, column).sites().stream()
            .mapToDouble(site -> site.coordinate(0))
            .summaryStatistics();
    return new Chainage(
        Optional.of(Domain.interval(span.getMin(), span.getMax())),
        column,
        unit(table.column(column)));
  }

  /** A column such as dist_km has its unit in its name. */
  static Optional<String> unit(Column distances) {
    return distances
        .unit()
        .or(() -> Optional.of("km").filter(distances.name().toLowerCase(Locale.ROOT)::endsWith));
  }

  /** The table's own warnings count the rows that lack a distance. */
  static Located located(Table table, String column) {
    double[] along = table.column(column).numbers();
    int[] known = Indices.where(along.length, row -> !Double.isNaN(along[row]));
    if (known.length == 0) {
      throw new InputException(
          table.source()
              + ": no row has a distance in the column '"
              + column
              + "'; name another with `distance`");
    }
    return new Located(
        table.select(known), Arrays.stream(known).mapToObj(row -> Site.at(along[row])).toList());
  }

  @Override
  public int dimension() {
    return 1;
  }

  @Override
  public Located locate(Table table) {
    return table
        .find(column)
        .or(() -> UsualColumns.riverDistance(table))
        .map(own -> located(table, own.name()))
        .orElseGet(() -> new Plane(domain, 1).locate(table));
  }

  @Override
  public List<String> axisNames() {
    return List.of("distance");
  }

  @Override
  public List<String> notes() {
    return List.of("Distances and ranges run along the river, by the column '" + column + "'.");
  }
}
