package stakeout.kernels.internal.exact;

import java.util.List;

/** A multiple of a product of measures on lines, one for each axis. */
record Product(double weight, List<List<Mass>> axes) {
  Product times(double factor) {
    return new Product(weight * factor, axes);
  }
}
