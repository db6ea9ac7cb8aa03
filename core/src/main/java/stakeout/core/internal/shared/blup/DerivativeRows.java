package stakeout.core.internal.shared.blup;

import java.util.Arrays;
import java.util.List;
import stakeout.core.Derivative;
import stakeout.core.Kernel;
import stakeout.core.internal.shared.algebra.Vectors;

/** A kernel's derivatives between any one site and a block of places, for one thread at a time. */
@FunctionalInterface
public interface DerivativeRows {
  /** A kernel that can differentiate along a whole block at once. */
  interface Source {
    /** Prepares for the places whose coordinates are given axis by axis, and leaves them as is. */
    DerivativeRows derivativeRows(double[][] places);
  }

  /** Sets out[j] to K(site, place j), differentiated in the site and in the place. */
  void fill(double[] site, Derivative inSite, Derivative inPlaces, double[] out);

  static DerivativeRows of(Kernel kernel, double[][] places) {
    if (kernel instanceof Source source) {
      return source.derivativeRows(places);
    }
    double[] place = new double[places.length];
    return (site, inSite, inPlaces, out) -> {
      for (int j = 0; j < out.length; j++) {
        for (int axis = 0; axis < place.length; axis++) {
          place[axis] = places[axis][j];
        }
        out[j] =
            inSite.total() + inPlaces.total() == 0
                ? kernel.covariance(site, place)
                : kernel.covariance(site, inSite, place, inPlaces);
      }
    };
  }

  /** Returns the rows of a sum of kernels. */
  static DerivativeRows ofSum(List<Kernel> parts, double[][] places) {
    List<DerivativeRows> each = parts.stream().map(part -> of(part, places)).toList();
    double[] share = new double[places[0].length];
    return (site, inSite, inPlaces, out) -> {
      Arrays.fill(out, 0);
      for (DerivativeRows part : each) {
        part.fill(site, inSite, inPlaces, share);
        Vectors.add(out, 1, share);
      }
    };
  }
}
