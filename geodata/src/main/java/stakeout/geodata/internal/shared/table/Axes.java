package stakeout.geodata.internal.shared.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.geodata.internal.shared.crs.Crs;

/** The coordinate columns of a table, and whether they are longitude and latitude. */
record Axes(List<Column> columns, boolean lonLat) {

  /** See {@link Places#of(Table, Coordinates, int)}; empty if the table has no such columns. */
  static Optional<Axes> find(Table table, Coordinates preferred, int dimension) {
    TableOptions options = table.options();
    Coordinates said = options.coordinates();
    Optional<Crs> crs = table.crs().filter(Crs::isUsable);
    Coordinates bySystem =
        crs.map(known -> known.isGeographic() ? Coordinates.LONLAT : Coordinates.PLANAR)
            .orElse(preferred);
    Coordinates wanted = said == Coordinates.AUTO ? bySystem : said;
    List<Column> columns =
        options.x() != null || options.y() != null
            ? given(table, dimension)
            : detected(table, wanted, dimension);
    if (columns.isEmpty()) {
      return Optional.empty();
    }
    if (dimension == 3 && columns.size() == 2) {
      columns = new ArrayList<>(columns);
      columns.addAll(one(table, UsualColumns.Z));
    }
    if (dimension > 0 && columns.size() != dimension) {
      return Optional.empty();
    }
    if (columns.size() > 1 && columns.get(0).equals(columns.get(1))) {
      throw table.refusal(
          ": --x and --y are both the column '%s'; name two columns", columns.get(0).name());
    }
    boolean lonLat =
        columns.size() == 2
            && (said == Coordinates.AUTO
                ? areAngles(table, columns) || crs.filter(Crs::isGeographic).isPresent()
                : said == Coordinates.LONLAT);
    return Optional.of(new Axes(List.copyOf(columns), lonLat));
  }

  private static List<Column> given(Table table, int dimension) {
    String x = table.options().x();
    String y = table.options().y();
    List<Column> columns = new ArrayList<>();
    if (x != null) {
      columns.add(table.column(x));
    }
    if (y != null) {
      columns.add(table.column(y));
    }
    if (x == null) {
      boolean angle = UsualColumns.fits(columns.get(0), UsualColumns.LATITUDE);
      List<Column> partner = one(table, angle ? UsualColumns.LONGITUDE : UsualColumns.X);
      if (partner.isEmpty()) {
        throw table.refusal(": --y is given without --x; name both columns");
      }
      columns.addAll(0, partner);
    } else if (y == null && dimension != 1) {
      boolean angle = UsualColumns.fits(columns.get(0), UsualColumns.LONGITUDE);
      columns.addAll(one(table, angle ? UsualColumns.LATITUDE : UsualColumns.Y));
    }
    return columns;
  }

  private static List<Column> detected(Table table, Coordinates wanted, int dimension) {
    List<Column> all = table.columns();
    if (table.origin().geometry != Coordinates.AUTO) {
      boolean other = wanted != Coordinates.AUTO && wanted != table.origin().geometry;
      List<Column> properties =
          !other ? List.of() : wanted == Coordinates.LONLAT ? angles(table) : planar(table);
      return properties.isEmpty() ? all.subList(0, 2) : properties;
    }
    if (!table.hasHeader()) {
      if (dimension > 0 && dimension < all.size()) {
        table.note(
            " has no column names, so its first %s taken as the place; give other column numbers"
                + " with --x and --y",
            dimension == 1 ? "column was" : dimension + " columns were");
      }
      return all.subList(0, dimension == 0 ? all.size() : Math.min(dimension, all.size()));
    }
    if (dimension == 1) {
      List<Column> x = one(table, List.of("x", "x1", "t|time|s|position"));
      return all.size() == 1
          ? all
          : x.isEmpty() ? UsualColumns.riverDistance(table).stream().toList() : x;
    }
    List<Column> found = wanted == Coordinates.LONLAT ? angles(table) : planar(table);
    if (found.isEmpty() && wanted == Coordinates.PLANAR && table.crs().isPresent()) {
      found = byWords(table, AxisWords.lengths(keys(table)));
    }
    if (found.isEmpty()) {
      found = wanted == Coordinates.LONLAT ? planar(table) : angles(table);
    }
    List<Column> numbered = numbered(table);
    if (found.isEmpty() && numbered.isEmpty()) {
      found = byWords(table, AxisWords.lengths(keys(table)));
    }
    // In a table of x1, x2 and y, the y is the response.
    if (found.isEmpty() || (dimension > 2 && numbered.size() >= dimension)) {
      found =
          numbered.subList(
              0, dimension == 0 ? numbered.size() : Math.min(dimension, numbered.size()));
    }
    return found.isEmpty() && dimension == 0 ? one(table, List.of("x")) : found;
  }

  private static List<Column> numbered(Table table) {
    List<Column> columns = new ArrayList<>();
    Optional<Column> next = table.find("x0").or(() -> table.find("x1"));
    int index = table.find("x0").isPresent() ? 0 : 1;
    while (next.isPresent()) {
      columns.add(next.get());
      next = table.find("x" + ++index);
    }
    return columns;
  }

  private static List<Column> planar(Table table) {
    return pair(table, UsualColumns.X, UsualColumns.Y);
  }

  private static List<Column> angles(Table table) {
    // USGS files give packed degrees, minutes and seconds as lat_va, beside dec_lat_va.
    List<Column> decimal = pair(table, List.of("declongva"), List.of("declatva"));
    List<Column> usual =
        decimal.isEmpty() ? pair(table, UsualColumns.LONGITUDE, UsualColumns.LATITUDE) : decimal;
    return usual.isEmpty() ? byWords(table, AxisWords.angles(keys(table))) : usual;
  }

  private static List<String> keys(Table table) {
    return table.columns().stream().map(column -> column.isBlank() ? "" : column.key()).toList();
  }

  private static List<Column> byWords(Table table, List<AxisWords.NamePair> pairs) {
    List<Column> columns =
        pairs.stream()
            .flatMap(pair -> Stream.of(pair.x(), pair.y()))
            .map(table.columns()::get)
            .toList();
    if (pairs.size() > 1) {
      throw table.refusal(
          ": several pairs of columns may be the place (%s); choose with --x and --y",
          Table.names(columns));
    }
    return columns;
  }

  private static boolean namedAsAngles(Column x, Column y) {
    return (UsualColumns.fits(x, UsualColumns.LONGITUDE)
            && UsualColumns.fits(y, UsualColumns.LATITUDE))
        || AxisWords.angles(List.of(x.key(), y.key())).contains(new AxisWords.NamePair(0, 1));
  }

  private static List<Column> pair(Table table, List<String> first, List<String> second) {
    if (UsualColumns.best(table, first).isEmpty() || UsualColumns.best(table, second).isEmpty()) {
      return List.of();
    }
    return List.of(one(table, first).get(0), one(table, second).get(0));
  }

  private static List<Column> one(Table table, List<String> patterns) {
    List<Column> found = UsualColumns.best(table, patterns);
    if (found.size() > 1) {
      throw table.refusal(
          ": several columns may be the same coordinate (%s); choose with --x and --y, by name or"
              + " by number",
          Table.names(found));
    }
    return found;
  }

  private static boolean areAngles(Table table, List<Column> pair) {
    Column x = pair.get(0);
    Column y = pair.get(1);
    if (table.origin().geometry != Coordinates.AUTO && pair.equals(table.columns().subList(0, 2))) {
      return table.origin().geometry == Coordinates.LONLAT;
    }
    if (namedAsAngles(y, x)) {
      throw table.refusal(
          ": --x is '%s' and --y is '%s', but x is the longitude; swap them", x.name(), y.name());
    }
    if (namedAsAngles(x, y)) {
      return true;
    }
    return pair.stream()
        .allMatch(
            column ->
                column.unit().orElse("").matches("(?i)°.*|deg.*|decimal deg.*|dd")
                    || IntStream.range(0, Math.min(20, table.rowCount()))
                        .anyMatch(row -> Angles.looksLikeOne(column.text(row))));
  }
}
