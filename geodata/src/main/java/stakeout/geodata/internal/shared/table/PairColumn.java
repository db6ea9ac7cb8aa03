package stakeout.geodata.internal.shared.table;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** A column that holds a whole place as "48.85, 2.35", as maps and open-data portals write it. */
final class PairColumn {
  private static final String NAME =
      "geopoint(2d)?|geoloc(alisation|ation)?|coordonnees(geo.*|gps)?|coordenadas|koordinaten|coordinates|coords|gps|lat(itude)?(lon(g(itude)?)?|lng)";
  private static final Pattern PAIR =
      Pattern.compile("[(\\[]?(-?\\d{1,2}\\.\\d+) ?[,;] ?(-?\\d{1,3}\\.\\d+)[)\\]]?");

  private PairColumn() {}

  /** The table with the columns lat and lon added, unless it names its coordinates already. */
  static Table split(Table table) {
    Optional<Column> found =
        UsualColumns.best(table, List.of(NAME)).stream()
            .filter(
                column ->
                    !column.sample().isEmpty()
                        && column.sample().stream().allMatch(PAIR.asMatchPredicate()))
            .findFirst();
    if (found.isEmpty() || UsualColumns.namesItsPlaces(table)) {
      return table;
    }
    Column pairs = found.get();
    if (!pairs.key().startsWith("lat")) {
      table.note(
          ": the column '%s' was read as latitude, then longitude; if it is the other way round,"
              + " split it in two",
          pairs.name());
    }
    return table
        .with("lat", true, row -> PAIR.matcher(pairs.text(row)).replaceFirst("$1"))
        .with("lon", true, row -> PAIR.matcher(pairs.text(row)).replaceFirst("$2"));
  }
}
