package stakeout.kernels.internal;

import stakeout.core.InputException;
import stakeout.core.internal.shared.geometry.Globe;

/**
 * The chord in kilometres between places given as longitude and latitude. It is a distance in
 * space, so every kernel that is valid in three dimensions stays valid. The plane's metric acts on
 * east and north as they point at the centre, and {@code upRate} on the vertical there.
 */
public record Chord(double centreLongitude, double centreLatitude, Metric plane, double upRate)
    implements Metric {

  @Override
  public double[] lag(double[] a, double[] b) {
    double[] first = position(a);
    double[] second = position(b);
    return scaled(first[0] - second[0], first[1] - second[1], first[2] - second[2]);
  }

  @Override
  public double[][] embed(double[][] places, double[] origin) {
    double[] start = position(origin);
    double[][] turn = {scaled(1, 0, 0), scaled(0, 1, 0), scaled(0, 0, 1)};
    double[][] embedded = new double[3][places[0].length];
    for (int j = 0; j < places[0].length; j++) {
      double[] at = position(new double[] {places[0][j], places[1][j]});
      for (int from = 0; from < 3; from++) {
        for (int axis = 0; axis < 3; axis++) {
          embedded[axis][j] += turn[from][axis] * (at[from] - start[from]);
        }
      }
    }
    return embedded;
  }

  private double[] position(double[] place) {
    double east = place[0] - centreLongitude;
    return Globe.direction(new double[] {east - 360 * Math.rint(east / 360), place[1]});
  }

  /**
   * Turns a vector from the frame of the centre's meridian to east, north and up, and scales it.
   */
  private double[] scaled(double outward, double east, double polar) {
    double sin = Math.sin(Math.toRadians(centreLatitude));
    double cos = Math.cos(Math.toRadians(centreLatitude));
    double[] flat =
        plane.lag(
            new double[] {Globe.RADIUS * east, Globe.RADIUS * (cos * polar - sin * outward)},
            new double[2]);
    return new double[] {flat[0], flat[1], Globe.RADIUS * upRate * (cos * outward + sin * polar)};
  }

  @Override
  public double pullBack(double[] site, double[] direction, int axis) {
    // A quarter turn along a circle gives its tangent.
    double[] ahead =
        position(new double[] {site[0] + (axis == 0 ? 90 : 0), site[1] + (axis == 1 ? 90 : 0)});
    double[] tangent = scaled(ahead[0], ahead[1], axis == 0 ? 0 : ahead[2]);
    return Math.toRadians(
        direction[0] * tangent[0] + direction[1] * tangent[1] + direction[2] * tangent[2]);
  }

  @Override
  public double inner(int a, int b) {
    throw new InputException(
        "derivatives are not available in longitude and latitude; project the coordinates to a"
            + " plane");
  }
}
