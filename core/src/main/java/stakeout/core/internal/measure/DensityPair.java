package stakeout.core.internal.measure;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import stakeout.core.Density;
import stakeout.core.Derivative;
import stakeout.core.Functional;
import stakeout.core.Kernel;
import stakeout.core.NumericalException;
import stakeout.core.SignedMeasure;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.domain.Adaptive;

/**
 * The covariance ∬g(s) g′(t) K(s, t) of two densities. It is integrated over the lag t − s, where
 * the kernel has its kink, and at each lag over s, where it is smooth.
 */
public final class DensityPair {
  /** Kernel evaluations for each squared dimension: far above a box some thousand ranges wide. */
  private static final long MAX_EVALUATIONS = 8_000_000;

  private static final double[] PROBES = {1e-4, 0.02, 0.15, 0.5};
  private static final double AGREEMENT = 1e-9;

  private final Kernel kernel;
  private final Density first;
  private final Density second;
  private long evaluations;

  public DensityPair(Kernel kernel, Density first, Density second) {
    this.kernel = kernel;
    this.first = first;
    this.second = second;
  }

  /** Tells whether a functional has few enough free axes for this, or separates over them. */
  public static boolean canIntegrate(Kernel kernel, Functional functional) {
    if (!(functional instanceof SignedMeasure measure)) {
      return true;
    }
    List<Density> densities = measure.densities();
    boolean separable =
        densities.stream().noneMatch(density -> density.factors().isEmpty())
            && !kernel.factors(measure.dimension()).isEmpty();
    long freeAxes =
        densities.stream()
            .flatMapToInt(density -> Arrays.stream(Patch.of(density).free))
            .distinct()
            .count();
    return separable || freeAxes <= Patch.MAX_ADAPTIVE;
  }

  public static double evaluate(
      Kernel kernel, double[] s, Derivative inS, double[] t, Derivative inT) {
    return inS.total() + inT.total() == 0
        ? kernel.covariance(s, t)
        : kernel.covariance(s, inS, t, inT);
  }

  public double covariance() {
    Patch lags =
        new Patch(
            Vectors.of(first.dimension(), axis -> second.lower(axis) - first.upper(axis)),
            Vectors.of(first.dimension(), axis -> second.upper(axis) - first.lower(axis)));
    double[] zero = new double[first.dimension()];
    Patch places = Patch.of(first);
    if (places.free.length == 0) {
      double[] s = places.lower;
      return lags.integrate(lag -> integrand(s, lag), zero);
    }
    if (first.dimension() == 1) {
      return lags.integrate(lag -> overlap(lag, patch -> onLine(patch, lag)), zero);
    }
    int order = sufficientOrder(lags);
    return lags.integrate(lag -> byGauss(lag, order), zero);
  }

  private double onLine(Patch places, double[] lag) {
    return places.free.length == 0
        ? integrand(places.lower, lag)
        : Adaptive.INNER.integrate(
            s -> integrand(new double[] {s}, lag), places.lower[0], places.upper[0]);
  }

  /** One node is enough for an average under a stationary kernel. */
  private int sufficientOrder(Patch lags) {
    int most = lags.free.length < Patch.MAX_ADAPTIVE ? 12 : 4;
    double[][] probes =
        Arrays.stream(PROBES)
            .mapToObj(
                share ->
                    Vectors.of(
                        first.dimension(),
                        axis -> {
                          double middle = (lags.lower[axis] + lags.upper[axis]) / 2;
                          return middle + share * (lags.upper[axis] - middle);
                        }))
            .toArray(double[][]::new);
    double[] best = Arrays.stream(probes).mapToDouble(lag -> byGauss(lag, most)).toArray();
    double allowed = AGREEMENT * Arrays.stream(best).map(Math::abs).max().orElseThrow();
    return IntStream.range(1, most)
        .filter(
            order ->
                IntStream.range(0, best.length)
                    .allMatch(k -> Math.abs(byGauss(probes[k], order) - best[k]) < allowed))
        .findFirst()
        .orElse(most);
  }

  private double byGauss(double[] lag, int order) {
    return overlap(
        lag, patch -> FixedRule.gauss(patch, order, null).integrate(s -> integrand(s, lag)));
  }

  /** Integrates over the places of the first density from which this lag leads into the second. */
  private double overlap(double[] lag, ToDoubleFunction<Patch> integral) {
    double[] from = new double[lag.length];
    double[] to = new double[lag.length];
    for (int axis = 0; axis < lag.length; axis++) {
      if (first.lower(axis) == first.upper(axis)) {
        from[axis] = first.lower(axis);
        to[axis] = from[axis];
      } else if (second.lower(axis) == second.upper(axis)) {
        from[axis] = second.lower(axis) - lag[axis];
        to[axis] = from[axis];
      } else {
        from[axis] = Math.max(first.lower(axis), second.lower(axis) - lag[axis]);
        to[axis] = Math.min(first.upper(axis), second.upper(axis) - lag[axis]);
        if (from[axis] >= to[axis]) {
          return 0;
        }
      }
    }
    return integral.applyAsDouble(new Patch(from, to));
  }

  private double integrand(double[] s, double[] lag) {
    if (++evaluations > MAX_EVALUATIONS * s.length * s.length) {
      throw new NumericalException(
          "the average over "
              + second
              + " does not settle, as happens when a box is very many ranges wide; average over a"
              + " set of points instead");
    }
    double[] t = new double[s.length];
    for (int axis = 0; axis < t.length; axis++) {
      double moved = s[axis] + lag[axis];
      // A lag must not round to zero, where a white part of the kernel would count.
      if (moved == s[axis] && lag[axis] != 0) {
        moved = Math.nextAfter(moved, lag[axis] * Double.POSITIVE_INFINITY);
      }
      t[axis] = Math.max(second.lower(axis), Math.min(second.upper(axis), moved));
    }
    return first.at(s)
        * second.at(t)
        * evaluate(kernel, s, first.derivative(), t, second.derivative());
  }
}
