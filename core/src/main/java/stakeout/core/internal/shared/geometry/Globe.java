package stakeout.core.internal.shared.geometry;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import stakeout.core.InputException;
import stakeout.core.internal.shared.Checks;

/** Arcs and longitudes on the Earth's mean sphere. */
public final class Globe {
  /** The Earth's mean radius in kilometres. */
  public static final double RADIUS = 6371.0088;

  /** The length of a degree of a great circle, in kilometres. */
  public static final double DEGREE = Math.toRadians(RADIUS);

  private Globe() {}

  /** Returns the great-circle distance in kilometres, by the haversine, which suits short steps. */
  public static double arc(double[] from, double[] to) {
    double north = Math.sin(Math.toRadians(to[1] - from[1]) / 2);
    double east = Math.sin(Math.toRadians(to[0] - from[0]) / 2);
    double parallels = Math.cos(Math.toRadians(from[1])) * Math.cos(Math.toRadians(to[1]));
    return 2 * RADIUS * Math.asin(Math.min(1, Math.sqrt(north * north + parallels * east * east)));
  }

  /** Returns the longitude of the same meridian that lies within 180 degrees of a centre. */
  public static double near(double longitude, double centre) {
    if (Math.abs(longitude - centre) <= 180) {
      return longitude;
    }
    // Decimal arithmetic gives -179.9 back from 180.1, digit for digit.
    return BigDecimal.valueOf(longitude)
        .subtract(BigDecimal.valueOf(360 * Math.rint((longitude - centre) / 360)))
        .doubleValue();
  }

  /** Returns the middle of the shortest span of longitude that holds all these meridians. */
  public static double centre(double[] longitudes) {
    return centre(longitudes, longitudes);
  }

  /**
   * Returns the middle of the shortest span of longitude that holds all these spans. The longitudes
   * stay as they are written unless another way round the globe is shorter.
   */
  public static double centre(double[] wests, double[] easts) {
    double least = Arrays.stream(wests).min().orElseThrow();
    double most = Arrays.stream(easts).max().orElseThrow();
    double centre = (least + most) / 2;
    if (most - least <= 180) {
      return centre;
    }
    List<double[]> spans = new ArrayList<>();
    for (int i = 0; i < wests.length; i++) {
      double turns = 360 * Math.floor((wests[i] - least) / 360);
      spans.add(new double[] {wests[i] - turns, easts[i] - turns});
    }
    spans.sort(Comparator.comparingDouble(span -> span[0]));
    double widestGap = Math.max(0, 360 - (most - least));
    double reached = spans.stream().mapToDouble(span -> span[1]).max().orElseThrow() - 360;
    for (double[] span : spans) {
      if (span[0] - reached > widestGap + 1e-9) {
        widestGap = span[0] - reached;
        centre = near((span[0] + reached) / 2 + 180, 90);
      }
      reached = Math.max(reached, span[1]);
    }
    return centre;
  }

  /** Refuses a place that cannot be a longitude and a latitude. */
  public static void check(String what, double longitude, double latitude) {
    if (!(Math.abs(longitude) <= 540 && Math.abs(latitude) <= 90)) {
      throw new InputException(
          what
              + " has the place ("
              + Checks.show(longitude)
              + ", "
              + Checks.show(latitude)
              + "), which is no longitude and latitude; give degrees, longitude first");
    }
  }

  /** Returns the unit vector towards a longitude and latitude. */
  public static double[] direction(double[] place) {
    double longitude = Math.toRadians(place[0]);
    double latitude = Math.toRadians(place[1]);
    double parallel = Math.cos(latitude);
    return new double[] {
      parallel * Math.cos(longitude), parallel * Math.sin(longitude), Math.sin(latitude)
    };
  }
}
