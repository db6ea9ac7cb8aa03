package stakeout.geodata.internal.shared.crs;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import stakeout.geodata.internal.shared.text.Spelling;

/**
 * A system in the terms of PROJ, brought to one spelling so that two can be compared.
 *
 * @param numbers the projection's parameters, in degrees and metres
 * @param ellipsoid as PROJ writes it
 * @param shift the datum's three or seven steps to WGS 84; empty if they are unknown
 * @param metres the length of the unit; negative if the axes point west and south
 */
record ProjTerms(
    String method, Map<String, Double> numbers, String ellipsoid, String shift, double metres) {
  static final String NO_SHIFT = "0,0,0";

  /** The mean over the contiguous United States, since the exact shift needs grids. */
  static final String NAD27_SHIFT = "-8,160,176";

  private static final List<String> NUMBERS =
      List.of(
          "lat_0", "lon_0", "lat_1", "lat_2", "lat_ts", "lonc", "alpha", "gamma", "k", "x_0", "y_0",
          "pm", "no_uoff");
  private static final Map<String, String> DATUMS =
      Map.of(
          "WGS84", "WGS84 " + NO_SHIFT,
          "NAD83", "GRS80 " + NO_SHIFT,
          "NAD27", "clrk66 " + NAD27_SHIFT,
          "GGRS87", "GRS80 -199.87,74.79,246.62",
          "OSGB36", "airy 446.448,-125.157,542.06,0.15,0.247,0.842,-20.489",
          "potsdam", "bessel 598.1,73.7,418.2,0.202,0.045,-2.455,6.7",
          "carthage", "clrk80ign -263,6,431",
          "hermannskogel", "bessel 577.326,90.129,463.919,5.137,1.474,5.297,2.4232",
          "ire65", "mod_airy 482.53,-130.596,564.557,-1.042,-0.214,-0.631,8.15",
          "nzgd49", "intl 59.47,-5.04,187.44,0.47,-0.1,1.024,-4.5993");
  private static final Map<String, Double> UNITS =
      Map.of("m", 1.0, "km", 1000.0, "ft", 0.3048, "us-ft", 1200.0 / 3937, "link", 0.201168);
  private static final Map<String, Double> MERIDIANS =
      Map.ofEntries(
          Map.entry("greenwich", 0.0),
          Map.entry("paris", 2.337229167),
          Map.entry("ferro", -17.666666667),
          Map.entry("rome", 12.452333333),
          Map.entry("lisbon", -9.131906111),
          Map.entry("madrid", -3.687938889),
          Map.entry("oslo", 10.722916667),
          Map.entry("jakarta", 106.807719444),
          Map.entry("bern", 7.439583333),
          Map.entry("brussels", 4.367975));

  ProjTerms {
    Map<String, Double> set = new TreeMap<>(numbers);
    set.remove("k", 1.0);
    // Zero is the default of all but a cone's second parallel and an oblique grid's rotation.
    set.entrySet()
        .removeIf(entry -> entry.getValue() == 0 && !entry.getKey().matches("lat_2|gamma|k"));
    numbers = Collections.unmodifiableMap(set);
    shift = shift.replaceFirst("(?<=^[^,]{1,20},[^,]{1,20},[^,]{1,20}),0,0,0,0$", "");
  }

  static ProjTerms parse(String text) {
    Map<String, String> given = new HashMap<>();
    for (String word : text.strip().split("\\s+", -1)) {
      String[] parts = word.replaceFirst("^\\+", "").split("=", 2);
      given.put(parts[0].equals("k_0") ? "k" : parts[0], parts.length == 1 ? "1" : parts[1]);
    }
    Map<String, Double> numbers = new HashMap<>();
    for (String key : NUMBERS) {
      String value = given.get(key);
      if (value != null) {
        numbers.put(key, MERIDIANS.getOrDefault(value, Spelling.decimal(value)));
      }
    }
    String method =
        given.getOrDefault("proj", "").replace("latlong", "longlat").replace("etmerc", "tmerc");
    if (method.equals("utm")) {
      method = "tmerc";
      numbers.put("lon_0", 6 * Spelling.decimal(given.getOrDefault("zone", "")) - 183);
      numbers.put("k", 0.9996);
      numbers.put("x_0", 5e5);
      numbers.put("y_0", given.containsKey("south") ? 1e7 : 0);
    }
    String[] datum = DATUMS.getOrDefault(given.getOrDefault("datum", ""), " ").split(" ", -1);
    String named = given.getOrDefault("ellps", datum[0]);
    String ellipsoid =
        given.containsKey("R")
            ? "+a=%1$s +b=%1$s".formatted(given.get("R"))
            : given.containsKey("rf")
                ? ellipsoid(
                    Spelling.decimal(given.getOrDefault("a", "")),
                    Spelling.decimal(given.getOrDefault("rf", "")))
                : given.containsKey("a")
                    ? "+a=" + given.get("a") + " +b=" + given.getOrDefault("b", given.get("a"))
                    : named.equals("clrk80ign")
                        ? "+a=6378249.2 +b=6356515"
                        : "+ellps=" + (named.isEmpty() ? "WGS84" : named);
    double metres =
        given.containsKey("to_meter")
            ? Spelling.decimal(given.getOrDefault("to_meter", ""))
            : UNITS.getOrDefault(given.getOrDefault("units", "m"), Double.NaN);
    String axes = given.getOrDefault("axis", "enu");
    return new ProjTerms(
        method,
        numbers,
        ellipsoid,
        given.getOrDefault("towgs84", datum[1]),
        axes.equals("enu") ? metres : axes.equals("wsu") ? -metres : Double.NaN);
  }

  /** By its two radii, since proj4j misreads an inverse flattening. That of a sphere is 0. */
  static String ellipsoid(double radius, double inverseFlattening) {
    return "+a="
        + radius
        + " +b="
        + (inverseFlattening == 0 ? radius : radius - radius / inverseFlattening);
  }

  boolean isGeographic() {
    return method.equals("longlat");
  }

  double get(String key) {
    return numbers.getOrDefault(key, key.equals("k") ? 1.0 : 0.0);
  }

  /** Whether the projections agree but for rounding, and for the order of a cone's parallels. */
  boolean projectsAs(ProjTerms other) {
    return method.equals(other.method)
        && Math.abs(metres - other.metres) < 1e-9
        && NUMBERS.stream()
            .allMatch(
                key ->
                    Math.abs(ordered(key) - other.ordered(key))
                        < (key.matches("[xy]_0") ? 1e-3 : 1e-7));
  }

  private double ordered(String key) {
    double first = get("lat_1");
    double second = numbers.getOrDefault("lat_2", first);
    return key.equals("lat_1")
        ? Math.min(first, second)
        : key.equals("lat_2")
            ? Math.max(first, second)
            : key.matches("alpha|gamma") ? Math.IEEEremainder(get(key), 360) : get(key);
  }

  @Override
  public String toString() {
    return "+proj="
        + method
        + numbers.entrySet().stream()
            .map(entry -> " +" + entry.getKey() + "=" + entry.getValue())
            .collect(Collectors.joining())
        + " "
        + ellipsoid
        + (shift.isEmpty() ? "" : " +towgs84=" + shift)
        + (isGeographic() ? "" : " +to_meter=" + metres);
  }
}
