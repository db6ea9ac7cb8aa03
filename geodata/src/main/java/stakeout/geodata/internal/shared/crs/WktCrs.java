package stakeout.geodata.internal.shared.crs;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import stakeout.geodata.internal.shared.text.Spelling;

/** Translates a system's well-known text, as ESRI and both OGC standards write it, for proj4j. */
final class WktCrs {
  private static final String PROJECTED = "PROJCS|PROJCRS|PROJECTEDCRS";
  private static final String GEOGRAPHIC = "GEOGCS|(BASE)?GEO[GD]CRS|GEOGRAPHICCRS";
  private static final String UNIT = "(ANGLE|LENGTH)?UNIT";
  private static final Map<String, String> METHODS =
      Map.ofEntries(
          Map.entry("tmerc", "transversemercator|gausskruger"),
          Map.entry("lcc", "lambert(conformalconic|conicconformal)([12]sp)?"),
          Map.entry("aea", "albers(conic)?(equalarea)?"),
          Map.entry("laea", "lambertazimuthalequalarea"),
          Map.entry("sterea", "(double|oblique)stereographic"),
          Map.entry("stere", "polarstereographic(variant[ab])?|stereographic((north|south)pole)?"),
          Map.entry("merc", "mercator([12]sp|variant[ab])?"),
          Map.entry(
              "omerc",
              "(hotine)?obliquemercator(variant[ab]|azimuth(center|naturalorigin))?|rectifiedskeworthomorphic(center|naturalorigin)"),
          Map.entry("eqdc", "equidistantconic"),
          Map.entry("cass", "cassini(soldner)?"),
          Map.entry("poly", "(american)?polyconic"),
          Map.entry("cea", "(lambert)?cylindricalequalarea|behrmann"),
          Map.entry("sinu", "sinusoidal"),
          Map.entry("moll", "mollweide"));
  private static final Map<String, String> PARAMETERS =
      Map.of(
          "x_0", "falseeasting|eastingat.*",
          "y_0", "falsenorthing|northingat.*",
          "lon_0", "centralmeridian|longitudeof.*",
          "lat_0", "latitudeof(.*origin|.*cent(er|re))",
          "lat_1", "standardparallel1|latitudeof(1st)?standardparallel",
          "lat_2", "standardparallel2|latitudeof2ndstandardparallel",
          "k", "scalefactor.*",
          "alpha", "azimuth.*",
          "gamma", "rectifiedgridangle|xyplanerotation|anglefromrectified.*");

  private WktCrs() {}

  static Crs translate(String text) {
    Optional<WktNode> root = WktNode.parse(text);
    Optional<WktNode> found =
        root.flatMap(node -> node.all(PROJECTED + "|" + GEOGRAPHIC).findFirst());
    if (found.isEmpty()) {
      return Crs.unknown(
          text, root.isEmpty() ? "its text is damaged" : "it is not tied to the Earth");
    }
    WktNode system = found.get();
    int code =
        system
            .part("AUTHORITY|ID")
            .filter(id -> id.key().equals("epsg"))
            .map(id -> (int) id.number(1))
            .orElse(0);
    if (code > 0 && Crs.of(code).isUsable()) {
      return Crs.of(code);
    }

    Optional<WktNode> method = system.all("PROJECTION|METHOD").findFirst();
    if (method
        .filter(
            node ->
                node.key().matches("mercatorauxiliarysphere|.*pseudomercator")
                    || (node.key().startsWith("mercator")
                        && system.key().matches(".*(web|pseudo|google(maps)?(global)?)mercator.*")))
        .isPresent()) {
      return Crs.of(3857);
    }
    if (system.key().matches("sjtskkrovakeastnorth")) {
      return Crs.of(5514);
    }
    return spelledOut(system, method, code, text);
  }

  private static Crs spelledOut(WktNode system, Optional<WktNode> method, int code, String text) {
    String name = Spelling.shown(system.atom(0));
    Optional<WktNode> base = system.all(GEOGRAPHIC).findFirst();
    Optional<WktNode> ellipsoid = system.all("SPHEROID|ELLIPSOID").findFirst();
    if (base.isEmpty()
        || ellipsoid.isEmpty()
        || (method.isEmpty() && system.keyword().matches(PROJECTED))) {
      return new Crs(name, code, null, "its text lacks the ellipsoid or the projection", text);
    }
    double radius =
        ellipsoid.get().number(1)
            * ellipsoid.get().part(UNIT).map(unit -> unit.number(1)).orElse(1.0);
    String size = ProjTerms.ellipsoid(radius, ellipsoid.get().number(2));
    Optional<Crs> known =
        EpsgTables.geographic(
                base.get().atom(0),
                base.get().part("DATUM|ENSEMBLE").map(datum -> datum.atom(0)).orElse(""))
            .filter(crs -> Math.abs(Projector.radius(crs.definition()) - radius) < 1);
    String shift =
        system
            .all("TOWGS84")
            .findFirst()
            .map(
                node ->
                    node.atoms().stream()
                        .map(
                            atom ->
                                String.valueOf(Spelling.decimal(atom)).replaceFirst("\\.0$", ""))
                        .collect(Collectors.joining(",")))
            .or(() -> known.map(crs -> crs.definition().shift()))
            .orElse("");
    double degrees = degrees(base.get().part(UNIT), 1);
    Map<String, Double> numbers = new HashMap<>();
    base.get()
        .part("PRIMEM")
        .ifPresent(
            meridian -> numbers.put("pm", meridian.number(1) * degrees(meridian.part(UNIT), 1)));
    ProjTerms terms;
    if (method.isEmpty()) {
      terms = new ProjTerms("longlat", numbers, size, shift, degrees == 1 ? 1 : Double.NaN);
    } else {
      double metres =
          system
              .part(UNIT)
              .or(() -> system.part("AXIS").flatMap(axis -> axis.part(UNIT)))
              .map(unit -> unit.number(1))
              .orElse(1.0);
      system.all("PARAMETER").forEach(parameter -> put(parameter, metres, degrees, numbers));
      terms = new ProjTerms(method(method.get(), numbers), numbers, size, shift, metres);
    }
    int identified =
        code > 0
            ? code
            : known.map(crs -> EpsgTables.identify(crs, terms, system.atom(0))).orElse(0);
    return identified != code && system.all("TOWGS84").findAny().isEmpty()
        ? Crs.of(identified)
        : new Crs(name, identified, terms, "", text);
  }

  /** The degrees in an angular unit, whose radians are written to a few digits only. */
  private static double degrees(Optional<WktNode> unit, double otherwise) {
    return unit.map(node -> Math.rint(1e6 * Math.toDegrees(node.number(1))) / 1e6)
        .orElse(otherwise);
  }

  private static void put(
      WktNode parameter, double metres, double degrees, Map<String, Double> numbers) {
    Optional<WktNode> unit = parameter.part(UNIT);
    PARAMETERS.forEach(
        (key, names) -> {
          if (parameter.key().matches(names)) {
            double factor =
                key.equals("k")
                    ? 1
                    : key.matches("[xy]_0")
                        ? unit.map(node -> node.number(1)).orElse(metres)
                        : degrees(unit, degrees);
            numbers.put(key, parameter.number(1) * factor);
          }
        });
  }

  /** Names the method, and moves its parameters to where PROJ has them. */
  private static String method(WktNode node, Map<String, Double> numbers) {
    String method =
        METHODS.entrySet().stream()
            .filter(entry -> node.key().matches(entry.getValue()))
            .map(Map.Entry::getKey)
            .findFirst()
            .orElse(Spelling.shown(node.atom(0)));
    double origin = numbers.getOrDefault("lat_0", 0.0);
    switch (method) {
      case "lcc" -> numbers.putIfAbsent("lat_1", origin);
      case "merc", "cea" ->
          numbers.put(
              "lat_ts",
              Objects.requireNonNullElse(
                  numbers.remove("lat_1"), node.key().equals("behrmann") ? 30.0 : 0.0));
      case "stere" -> {
        double parallel = Objects.requireNonNullElse(numbers.remove("lat_1"), origin);
        if (node.key().contains("pol") || Math.abs(origin) == 90) {
          numbers.put("lat_0", Math.copySign(90, parallel));
          numbers.put("lat_ts", parallel);
        }
      }
      case "omerc" -> {
        double azimuth = numbers.getOrDefault("alpha", 0.0);
        boolean centred = node.key().matches("obliquemercator|.*(center|variantb)");
        if (centred && azimuth == 90 && numbers.getOrDefault("gamma", 90.0) == 90) {
          numbers.keySet().removeAll(List.of("alpha", "gamma"));
          return "somerc";
        }
        numbers.put("lonc", Objects.requireNonNullElse(numbers.remove("lon_0"), 0.0));
        numbers.putIfAbsent("gamma", azimuth);
        numbers.put("no_uoff", centred ? 0.0 : 1.0);
      }
      default -> {}
    }
    return method;
  }
}
