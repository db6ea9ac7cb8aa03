package stakeout.kernels.internal;

/** Geometric anisotropy in the plane: the rows give the long and the short axis, per range. */
public record Ellipse(double[] along, double[] across) implements Metric {
  /** Uses gstat's convention: degrees clockwise from north, and short range ÷ long range. */
  public static Ellipse of(double rate, double angle, double ratio) {
    double sin = Math.sin(Math.toRadians(angle));
    double cos = Math.cos(Math.toRadians(angle));
    return new Ellipse(
        new double[] {sin * rate, cos * rate},
        new double[] {cos * rate / ratio, -sin * rate / ratio});
  }

  @Override
  public double[] lag(double[] a, double[] b) {
    double east = a[0] - b[0];
    double north = a[1] - b[1];
    return new double[] {along[0] * east + along[1] * north, across[0] * east + across[1] * north};
  }

  @Override
  public double pullBack(double[] site, double[] direction, int axis) {
    return direction[0] * along[axis] + direction[1] * across[axis];
  }

  @Override
  public double inner(int a, int b) {
    return along[a] * along[b] + across[a] * across[b];
  }

  @Override
  public double[][] embed(double[][] places, double[] origin) {
    double[][] embedded = new double[2][places[0].length];
    for (int j = 0; j < places[0].length; j++) {
      double east = places[0][j] - origin[0];
      double north = places[1][j] - origin[1];
      embedded[0][j] = along[0] * east + along[1] * north;
      embedded[1][j] = across[0] * east + across[1] * north;
    }
    return embedded;
  }
}
