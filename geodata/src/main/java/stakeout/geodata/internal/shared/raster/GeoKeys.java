package stakeout.geodata.internal.shared.raster;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import stakeout.geodata.internal.shared.crs.Crs;

/** The keys in which a GeoTIFF states its coordinate system, as a code or part by part. */
final class GeoKeys {
  static final int MODEL = 1024;
  static final int RASTER_TYPE = 1025;
  static final int GEOGRAPHIC = 2048;
  static final int PROJECTED = 3072;
  static final int PROJECTED_CITATION = 3073;
  static final int OWN = 32767;
  static final String WKT_MARK = "ESRI PE String = ";

  private static final Map<Integer, String> METHODS =
      Map.ofEntries(
          Map.entry(1, "Transverse_Mercator"),
          Map.entry(3, "Hotine_Oblique_Mercator"),
          Map.entry(7, "Mercator"),
          Map.entry(8, "Lambert_Conformal_Conic"),
          Map.entry(9, "Lambert_Conformal_Conic"),
          Map.entry(10, "Lambert_Azimuthal_Equal_Area"),
          Map.entry(11, "Albers"),
          Map.entry(13, "Equidistant_Conic"),
          Map.entry(15, "Polar_Stereographic"),
          Map.entry(16, "Oblique_Stereographic"),
          Map.entry(18, "Cassini"),
          Map.entry(24, "Sinusoidal"),
          Map.entry(9815, "Oblique_Mercator"));

  /** The parameters, in the order of their keys from 3078 on. */
  private static final List<String> PARAMETERS =
      List.of(
          "standard_parallel_1",
          "standard_parallel_2",
          "central_meridian",
          "latitude_of_origin",
          "false_easting",
          "false_northing",
          "central_meridian",
          "latitude_of_origin",
          "false_easting",
          "false_northing",
          "central_meridian",
          "latitude_of_origin",
          "false_easting",
          "false_northing",
          "scale_factor",
          "scale_factor",
          "azimuth",
          "central_meridian",
          "rectified_grid_angle");

  private final Map<Integer, Double> keys = new HashMap<>();
  private final String text;

  GeoKeys(TiffTags tags) {
    double[] directory = tags.numbers(TiffTags.GEO_KEYS);
    double[] numbers = tags.numbers(TiffTags.GEO_NUMBERS);
    for (int at = 4; at + 3 < directory.length; at += 4) {
      int value = (char) (int) directory[at + 3];
      int place = (char) (int) directory[at + 1];
      if (place == 0 || (place == TiffTags.GEO_NUMBERS && value < numbers.length)) {
        keys.put((int) directory[at], place == 0 ? value : numbers[value]);
      }
    }
    this.text = tags.text(TiffTags.GEO_TEXT);
  }

  /** Whether the tie point is a cell's centre, and not its corner. */
  boolean isPoint() {
    return code(RASTER_TYPE) == 2;
  }

  Optional<Crs> crs() {
    int code = code(MODEL) == 2 ? code(GEOGRAPHIC) : code(PROJECTED);
    Optional<Crs> coded = code == 0 || code == OWN ? Optional.empty() : Optional.of(Crs.of(code));
    if (coded.filter(Crs::isUsable).isPresent()) {
      return coded;
    }
    if (text.contains(WKT_MARK)) {
      return Optional.of(
          Crs.named(text.substring(text.indexOf(WKT_MARK) + WKT_MARK.length()).replace("|", "")));
    }
    return coded.or(this::spelledOut);
  }

  private Optional<Crs> spelledOut() {
    int base =
        code(GEOGRAPHIC) != 0 && code(GEOGRAPHIC) != OWN
            ? code(GEOGRAPHIC)
            : code(2050) > 6000 && code(2050) < 7000 ? code(2050) - 2000 : 0;
    double radius = keys.getOrDefault(2057, Double.NaN);
    double minor = keys.getOrDefault(2058, radius);
    String geographic =
        Crs.geographicWkt(
            base, radius, keys.getOrDefault(2059, minor == radius ? 0 : radius / (radius - minor)));
    if (code(MODEL) == 2) {
      return Optional.of(Crs.named(geographic));
    }
    int zone = code(3074) - 16000;
    StringBuilder projection = new StringBuilder();
    if (code(3075) != 0) {
      projection.append(
          "PROJECTION[\"%s\"]"
              .formatted(METHODS.getOrDefault(code(3075), "GeoTIFF method " + code(3075))));
    } else if (zone > 0 && zone <= 160) {
      projection.append("PROJECTION[\"Transverse_Mercator\"]");
      keys.putAll(
          Map.of(
              3080, zone % 100 * 6.0 - 183, 3082, 5e5, 3083, zone > 100 ? 1e7 : 0, 3092, 0.9996));
    } else {
      return Optional.empty();
    }
    for (int k = 0; k < PARAMETERS.size(); k++) {
      if (keys.containsKey(3078 + k)) {
        projection.append(",PARAMETER[\"%s\",%s]".formatted(PARAMETERS.get(k), keys.get(3078 + k)));
      }
    }
    double metres =
        switch (code(3076)) {
          case 0, 9001 -> 1;
          case 9002 -> 0.3048;
          case 9003 -> 1200.0 / 3937;
          case 9036 -> 1000;
          default -> keys.getOrDefault(3077, Double.NaN);
        };
    return Optional.of(
        Crs.named(
            "PROJCS[\"the GeoTIFF's own system\",%s,%s,UNIT[\"unit\",%s]]"
                .formatted(geographic, projection, metres)));
  }

  private int code(int key) {
    return keys.getOrDefault(key, 0.0).intValue();
  }
}
