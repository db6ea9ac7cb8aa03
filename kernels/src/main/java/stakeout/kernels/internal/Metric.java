package stakeout.kernels.internal;

/** A map z(s) under which the distance in units of the range is |z(s) − z(t)|. */
public interface Metric {
  /** Returns z(a) − z(b), formed so that large coordinates cancel first where they can. */
  double[] lag(double[] a, double[] b);

  /** Returns z at each place less z at the origin, axis by axis like the places. */
  double[][] embed(double[][] places, double[] origin);

  /** Returns Σₖ direction[k] · ∂zₖ/∂s at a site, on one of its axes. */
  double pullBack(double[] site, double[] direction, int axis);

  /** Returns ∂z/∂sₐ · ∂z/∂s_b, which must not depend on the place. */
  double inner(int a, int b);
}
