package stakeout.geodata.internal.shared.table;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Finds coordinates by a word within their names. Two names are a pair if they differ in that word
 * alone, as VL_LONGITUDE and VL_LATITUDE do, so that "long term mean" is no longitude.
 */
final class AxisWords {
  /** The positions of the two names. */
  record NamePair(int x, int y) {}

  private static final List<String> ANGLES =
      List.of(
          "longitud latitud",
          "long lat",
          "lon lat",
          "lng lat",
          "laengen breiten",
          "langen breiten",
          "laenge breite",
          "lange breite",
          "lengte breedte");
  private static final List<String> LENGTHS =
      List.of("easting northing", "rechtswert hochwert", "ostwert nordwert", "abscisse ordonnee");
  private static final List<String> LETTERS =
      List.of("x y", "e n", "east north", "ost nord", "este norte", "est nord", "leste norte");
  private static final Pattern SYSTEM =
      Pattern.compile(".*([ck]oord|utm|lamb|l93|etrs|lv95|lv03|gk\\d|bng|osgb|epsg|sirgas).*");
  private static final Pattern NO_PLACE =
      Pattern.compile(
          ".*(error|accuracy|uncertain|precision|sigma|stdev|resolution|delta|unit).*|(min|max|sd)l.{2,8}|.*(min|max|sec|sd|err|hem|dir|ref)");

  private AxisWords() {}

  static List<NamePair> angles(List<String> keys) {
    List<NamePair> pairs = pairs(keys, ANGLES, key -> true);
    // The Water Quality Portal gives each place as reported, and again on one datum.
    List<NamePair> standard =
        pairs.stream().filter(pair -> keys.get(pair.x()).endsWith("standardized")).toList();
    return standard.isEmpty() ? pairs : standard;
  }

  static List<NamePair> lengths(List<String> keys) {
    List<NamePair> pairs = pairs(keys, LENGTHS, key -> true);
    return pairs.isEmpty() ? pairs(keys, LETTERS, SYSTEM.asMatchPredicate()) : pairs;
  }

  private static List<NamePair> pairs(
      List<String> keys, List<String> words, Predicate<String> allowed) {
    Set<NamePair> found = new LinkedHashSet<>();
    for (String both : words) {
      String first = both.substring(0, both.indexOf(' '));
      String second = both.substring(first.length() + 1);
      for (int x = 0; x < keys.size(); x++) {
        String key = keys.get(x);
        if (key.length() > 80
            || !key.contains(first)
            || !allowed.test(key)
            || NO_PLACE.matcher(key).matches()) {
          continue;
        }
        for (int at = key.indexOf(first); at >= 0; at = key.indexOf(first, at + 1)) {
          int y = keys.indexOf(key.substring(0, at) + second + key.substring(at + first.length()));
          if (y >= 0) {
            found.add(new NamePair(x, y));
          }
        }
      }
    }
    return List.copyOf(found);
  }
}
