package stakeout.geodata.internal.shared.crs;

import static java.lang.Math.asin;
import static java.lang.Math.atan;
import static java.lang.Math.atan2;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.log;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;
import static java.lang.Math.tan;
import static java.lang.Math.toRadians;

/**
 * The projections for which proj4j is not relied on, after Snyder (1987) and the EPSG's Guidance
 * Note 7-2. Each is inverted by Newton's method.
 */
final class ForwardFormulas {
  private static final int STEPS = 50;
  private static final double DELTA = 1e-6;

  private final ProjTerms terms;
  private final double radius;
  private final double e2;
  private final double centre;

  ForwardFormulas(ProjTerms terms, double radius, double squaredEccentricity) {
    this.terms = terms;
    this.radius = radius;
    this.e2 = squaredEccentricity;
    this.centre = terms.get(terms.method().equals("omerc") ? "lonc" : "lon_0");
  }

  static boolean has(ProjTerms terms) {
    return terms.method().matches("omerc|eqdc|merc|sinu|poly|cea");
  }

  double[] project(double[] degrees) {
    double east = toRadians(Math.IEEEremainder(degrees[0] - centre, 360));
    return metres(east, toRadians(degrees[1]));
  }

  double[] invert(double[] place) {
    double east = 0;
    double north = angle("lat_0");
    for (int step = 0; step < STEPS; step++) {
      double[] at = metres(east, north);
      double dx = place[0] - at[0];
      double dy = place[1] - at[1];
      if (Math.hypot(dx, dy) < 1e-6) {
        return new double[] {centre + Math.toDegrees(east), Math.toDegrees(north)};
      }
      double[] byEast = metres(east + DELTA, north);
      double[] byNorth = metres(east, north + DELTA);
      double xe = byEast[0] - at[0];
      double ye = byEast[1] - at[1];
      double xn = byNorth[0] - at[0];
      double yn = byNorth[1] - at[1];
      double scale = DELTA / (xe * yn - xn * ye);
      east += Math.max(-1, Math.min(1, scale * (dx * yn - dy * xn)));
      // At most half way to a pole, where the formulas fail.
      north +=
          Math.max(
              (-Math.PI / 2 - north) / 2,
              Math.min((Math.PI / 2 - north) / 2, scale * (dy * xe - dx * ye)));
    }
    return new double[] {Double.NaN, Double.NaN};
  }

  private double[] metres(double east, double north) {
    double[] unit =
        switch (terms.method()) {
          case "omerc" -> obliqueMercator(east, north);
          case "eqdc" -> equidistantConic(east, north);
          case "sinu" -> new double[] {east * parallel(north), meridian(north)};
          case "poly" -> polyconic(east, north);
          case "cea" ->
              new double[] {
                east * parallel(angle("lat_ts")), authalic(north) / parallel(angle("lat_ts"))
              };
          default -> {
            double scale = terms.get("k") * parallel(angle("lat_ts"));
            yield new double[] {scale * east, scale * isometric(north)};
          }
        };
    return new double[] {terms.get("x_0") + radius * unit[0], terms.get("y_0") + radius * unit[1]};
  }

  private double[] equidistantConic(double east, double north) {
    double first = angle("lat_1");
    double second = terms.numbers().containsKey("lat_2") ? angle("lat_2") : first;
    double cone =
        first == second
            ? sin(first)
            : (parallel(first) - parallel(second)) / (meridian(second) - meridian(first));
    double apex = parallel(first) / cone + meridian(first);
    double rho = apex - meridian(north);
    return new double[] {
      rho * sin(cone * east), apex - meridian(angle("lat_0")) - rho * cos(cone * east)
    };
  }

  private double[] polyconic(double east, double north) {
    double turn = east * sin(north);
    double cone = parallel(north) / sin(north);
    double arc = meridian(north) - meridian(angle("lat_0"));
    return north == 0
        ? new double[] {east, arc}
        : new double[] {cone * sin(turn), arc + 2 * cone * Math.pow(sin(turn / 2), 2)};
  }

  private double[] obliqueMercator(double east, double north) {
    double origin = angle("lat_0");
    double azimuth = angle("alpha");
    double b = sqrt(1 + e2 * Math.pow(cos(origin), 4) / (1 - e2));
    double w = 1 - e2 * sin(origin) * sin(origin);
    double a = b * terms.get("k") * sqrt(1 - e2) / w;
    double d = Math.max(1, b * sqrt((1 - e2) / w) / cos(origin));
    double g = Math.copySign(sqrt(d * d - 1), origin);
    double skew = asin(sin(azimuth) / d);
    double turned = b * east + asin(Math.max(-1, Math.min(1, g * tan(skew))));
    double q = (d + g) * exp(b * (isometric(north) - isometric(origin)));
    double s = (q - 1 / q) / 2;
    double height = (s * sin(skew) - sin(turned) * cos(skew)) / ((q + 1 / q) / 2);
    double v = a / (2 * b) * log((1 - height) / (1 + height));
    double u = a / b * atan2(s * cos(skew) + sin(turned) * sin(skew), cos(turned));
    if (terms.get("no_uoff") == 0) {
      u -= Math.copySign(a / b * atan(g / cos(azimuth)), origin);
    }
    double rotation = terms.numbers().containsKey("gamma") ? angle("gamma") : azimuth;
    return new double[] {
      v * cos(rotation) + u * sin(rotation), u * cos(rotation) - v * sin(rotation)
    };
  }

  private double angle(String key) {
    return toRadians(terms.get(key));
  }

  /** The radius of a parallel, in equatorial radii. */
  private double parallel(double north) {
    return cos(north) / sqrt(1 - e2 * sin(north) * sin(north));
  }

  /** The arc from the equator, in equatorial radii. */
  private double meridian(double north) {
    double e4 = e2 * e2;
    double e6 = e4 * e2;
    return (1 - e2 / 4 - 3 * e4 / 64 - 5 * e6 / 256) * north
        - (3 * e2 / 8 + 3 * e4 / 32 + 45 * e6 / 1024) * sin(2 * north)
        + (15 * e4 / 256 + 45 * e6 / 1024) * sin(4 * north)
        - 35 * e6 / 3072 * sin(6 * north);
  }

  /** The area between the equator and a parallel, for a radian of longitude. */
  private double authalic(double north) {
    double e = sqrt(e2);
    double s = sin(north);
    return e == 0
        ? s
        : (1 - e2) / 2 * (s / (1 - e2 * s * s) + log((1 + e * s) / (1 - e * s)) / (2 * e));
  }

  private double isometric(double north) {
    double e = sqrt(e2);
    return log(tan(Math.PI / 4 + north / 2))
        - e / 2 * log((1 + e * sin(north)) / (1 - e * sin(north)));
  }
}
