package stakeout.geodata.internal.shared.crs;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The EPSG and ESRI tables that proj4j carries, read when a code or a datum is first looked up. */
final class EpsgTables {
  private record Definition(int code, String name, String text) {
    Crs system() {
      return new Crs(name, code, ProjTerms.parse(text), "", "");
    }
  }

  private static final Map<Integer, Definition> EPSG = definitions("nad/epsg");

  private static final Pattern SPELLING =
      Pattern.compile("^\"?(gcs|d)_|19(?=\\d\\d(?!\\d))|[^a-z0-9+]|ensemble");

  private EpsgTables() {}

  static Optional<Crs> system(int code) {
    if (code == 2065 || code == 5513 || code == 8352) {
      return Optional.of(new Crs("EPSG:" + code, code, null, "its axes point south and west", ""));
    }
    Definition found = code > 32767 ? definitions("nad/esri").get(code) : EPSG.get(code);
    // ESRI's table has lost the origins of its equidistant cones.
    return found == null
        ? withHeights(code)
        : Optional.of(found)
            .filter(entry -> !entry.text().contains("eqdc"))
            .map(Definition::system);
  }

  /** The geographic systems with a height stand only in the table of WKT. */
  private static Optional<Crs> withHeights(int code) {
    String start = code + "=GEOGCS";
    return lines("wkt/epsg.properties").stream()
        .filter(line -> line.startsWith(start))
        .findFirst()
        .map(
            line ->
                WktCrs.translate(
                    line.substring(line.indexOf('=') + 1).replace("AUTHORITY", "REMARK")));
  }

  /** The terms of the geographic system with this name, or on the datum with this one. */
  static Optional<Crs> geographic(String system, String datum) {
    return named(plain(system))
        .or(() -> named(plain(datum)))
        .or(() -> onDatum(plain(datum)))
        .map(Definition::system);
  }

  private static Optional<Definition> named(String name) {
    return EPSG.values().stream()
        .filter(
            entry -> entry.text().startsWith("+proj=longlat") && plain(entry.name()).equals(name))
        .findFirst();
  }

  /** The geographic system on an old datum has the datum's code less 2000. */
  private static Optional<Definition> onDatum(String datum) {
    return lines("gdal_datum.csv").stream()
        .filter(line -> line.matches("6\\d{3},.*,.*"))
        .filter(
            line ->
                plain(line.substring(5, line.indexOf(',', 5))).equals(datum)
                    || plain(line.substring(line.lastIndexOf(',') + 1)).equals(datum))
        .flatMap(line -> Stream.ofNullable(EPSG.get(Integer.parseInt(line, 0, 4, 10) - 2000)))
        .findFirst();
  }

  /** The code of the system with this projection on a geographic one, or 0. A name breaks ties. */
  static int identify(Crs geographic, ProjTerms terms, String name) {
    Definition base = EPSG.get(geographic.code().orElse(0));
    if (base == null) {
      return 0;
    }
    return EPSG.values().stream()
        .filter(entry -> entry.equals(base) || entry.name().startsWith(base.name() + " / "))
        .filter(
            entry ->
                !entry.name().contains(" + ") && ProjTerms.parse(entry.text()).projectsAs(terms))
        .max(
            Comparator.comparing((Definition entry) -> plain(entry.name()).equals(plain(name)))
                .thenComparing(Definition::code))
        .map(Definition::code)
        .orElse(0);
  }

  /** A name without the differences between ESRI's spelling and the EPSG's. */
  private static String plain(String name) {
    return SPELLING.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
  }

  private static Map<Integer, Definition> definitions(String table) {
    Map<Integer, Definition> found = new LinkedHashMap<>();
    String name = "";
    for (String line : lines(table)) {
      int close = line.indexOf('>');
      if (line.startsWith("# ")) {
        name = line.substring(2);
      } else if (line.startsWith("<") && close > 1 && Character.isDigit(line.charAt(1))) {
        int code = Integer.parseInt(line, 1, close, 10);
        found.put(code, new Definition(code, name, line.substring(close + 1).strip()));
      }
    }
    return found;
  }

  private static List<String> lines(String table) {
    try (InputStream in =
        Objects.requireNonNull(EpsgTables.class.getResourceAsStream("/proj4/" + table), table)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
