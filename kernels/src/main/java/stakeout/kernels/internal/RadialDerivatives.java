package stakeout.kernels.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import stakeout.core.Derivative;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.DerivativeRows;

/**
 * A radial kernel's derivatives along a block, by the same expansion as {@link Radial}'s. The
 * observations of one site come together, so what depends on the site alone is kept between calls.
 */
final class RadialDerivatives implements DerivativeRows {
  private final Radial kernel;
  private final double[] origin;
  private final double[][] embedded;
  private final double[] distances;

  /** ∂(u²/2)/∂s along each axis. */
  private final double[][] slopes;

  /** (u⁻¹ d/du)ᵏ ρ for each k. Those below {@code known} belong to the current site. */
  private final List<double[]> profiles = new ArrayList<>();

  private final List<Integer> atLagZero = new ArrayList<>();
  private final double[] term;
  private double[] site = {};
  private int known;

  RadialDerivatives(Radial kernel, double[][] places) {
    this.kernel = kernel;
    this.origin = Vectors.column(places, 0);
    this.embedded = kernel.metric().embed(places, origin);
    this.distances = new double[places[0].length];
    this.slopes = new double[places.length][distances.length];
    this.term = new double[distances.length];
  }

  @Override
  public void fill(double[] at, Derivative inSite, Derivative inPlaces, double[] out) {
    if (!Arrays.equals(at, site)) {
      moveTo(at);
    }
    int[] axes = Radial.axes(inSite, inPlaces, site.length);
    Arrays.fill(out, 0);
    double scale = inPlaces.total() % 2 == 0 ? kernel.variance() : -kernel.variance();
    expand(axes, (1 << axes.length) - 1, 0, scale, out);
    for (int j : atLagZero) {
      out[j] = kernel.covariance(site, inSite, site, inPlaces);
    }
  }

  private void moveTo(double[] at) {
    site = at.clone();
    known = 0;
    double[] z = kernel.metric().lag(site, origin);
    Arrays.fill(distances, 0);
    for (double[] slope : slopes) {
      Arrays.fill(slope, 0);
    }
    for (int k = 0; k < z.length; k++) {
      setLags(z[k], embedded[k]);
      double[] unit = new double[z.length];
      unit[k] = 1;
      for (int axis = 0; axis < site.length; axis++) {
        double slope = kernel.metric().pullBack(site, unit, axis);
        if (slope != 0) {
          Vectors.add(slopes[axis], slope, term);
        }
      }
    }
    atLagZero.clear();
    for (int j = 0; j < distances.length; j++) {
      distances[j] = Math.sqrt(distances[j]);
      if (distances[j] < Radial.ZERO_LAG) {
        // The profile may be singular there, so it is given a harmless distance.
        atLagZero.add(j);
        distances[j] = 1;
      }
    }
  }

  private void setLags(double z, double[] places) {
    for (int j = 0; j < term.length; j++) {
      term[j] = z - places[j];
      distances[j] += term[j] * term[j];
    }
  }

  /** Splits the remaining axes into singles and pairs in every way. Both masks index the axes. */
  private void expand(int[] axes, int remaining, int singles, double factor, double[] out) {
    if (factor == 0) {
      return;
    }
    if (remaining == 0) {
      System.arraycopy(
          profile((axes.length + Integer.bitCount(singles)) / 2), 0, term, 0, term.length);
      for (int left = singles; left != 0; left &= left - 1) {
        Vectors.multiply(term, slopes[axes[Integer.numberOfTrailingZeros(left)]]);
      }
      Vectors.add(out, factor, term);
      return;
    }
    int first = Integer.lowestOneBit(remaining);
    int rest = remaining ^ first;
    expand(axes, rest, singles | first, factor, out);
    for (int others = rest; others != 0; others &= others - 1) {
      int partner = Integer.numberOfTrailingZeros(others);
      double inner =
          kernel.metric().inner(axes[Integer.numberOfTrailingZeros(first)], axes[partner]);
      expand(axes, rest ^ (1 << partner), singles, factor * inner, out);
    }
  }

  private double[] profile(int k) {
    for (; known <= k; known++) {
      if (known == profiles.size()) {
        profiles.add(new double[distances.length]);
      }
      double[] values = profiles.get(known);
      System.arraycopy(distances, 0, values, 0, values.length);
      switch (known) {
        case 0 -> kernel.profile().values(values);
        case 1 -> kernel.profile().slopes(values);
        default -> Arrays.setAll(values, j -> kernel.profile().radial(known, distances[j]));
      }
    }
    return profiles.get(k);
  }
}
