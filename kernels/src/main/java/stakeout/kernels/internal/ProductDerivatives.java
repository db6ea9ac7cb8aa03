package stakeout.kernels.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import stakeout.core.Derivative;
import stakeout.core.Kernel;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.DerivativeRows;

/**
 * A product kernel's derivatives along a block. Each factor's rows are kept until its site moves.
 */
final class ProductDerivatives implements DerivativeRows {
  private record Orders(int inSite, int inPlaces) {}

  /** One derivative of one factor, as last computed. */
  private static final class Row {
    private final double[] values;
    private double coordinate = Double.NaN;

    Row(int size) {
      values = new double[size];
    }
  }

  private final List<DerivativeRows> factors = new ArrayList<>();
  private final List<Map<Orders, Row>> rows = new ArrayList<>();

  ProductDerivatives(List<Kernel> kernels, double[][] places) {
    for (int axis = 0; axis < places.length; axis++) {
      factors.add(DerivativeRows.of(kernels.get(axis), new double[][] {places[axis]}));
      rows.add(new HashMap<>());
    }
  }

  @Override
  public void fill(double[] site, Derivative inSite, Derivative inPlaces, double[] out) {
    Arrays.fill(out, 1);
    for (int axis = 0; axis < site.length; axis++) {
      Row row =
          rows.get(axis)
              .computeIfAbsent(
                  new Orders(inSite.order(axis), inPlaces.order(axis)),
                  orders -> new Row(out.length));
      if (row.coordinate != site[axis]) {
        row.coordinate = site[axis];
        factors
            .get(axis)
            .fill(
                new double[] {site[axis]},
                AxisProduct.onAxis(inSite, axis),
                AxisProduct.onAxis(inPlaces, axis),
                row.values);
      }
      Vectors.multiply(out, row.values);
    }
  }
}
