package stakeout.kernels.internal;

/** Distance with one inverse range for all axes, or one for each. */
public record AxisScales(double[] rates) implements Metric {
  public double rate(int axis) {
    return rates[rates.length == 1 ? 0 : axis];
  }

  @Override
  public double[] lag(double[] a, double[] b) {
    double[] lag = new double[a.length];
    for (int axis = 0; axis < lag.length; axis++) {
      lag[axis] = (a[axis] - b[axis]) * rate(axis);
    }
    return lag;
  }

  @Override
  public double[][] embed(double[][] places, double[] origin) {
    double[][] embedded = new double[places.length][places[0].length];
    for (int axis = 0; axis < places.length; axis++) {
      double[] from = places[axis];
      double[] to = embedded[axis];
      double start = origin[axis];
      double rate = rate(axis);
      for (int j = 0; j < to.length; j++) {
        to[j] = (from[j] - start) * rate;
      }
    }
    return embedded;
  }

  @Override
  public double pullBack(double[] site, double[] direction, int axis) {
    return direction[axis] * rate(axis);
  }

  @Override
  public double inner(int a, int b) {
    return a == b ? rate(a) * rate(a) : 0;
  }
}
