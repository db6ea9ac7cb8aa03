package stakeout.kernels.internal.exact;

import java.util.List;
import java.util.function.ToDoubleFunction;
import stakeout.core.Data;
import stakeout.core.Predictor;
import stakeout.core.SignedMeasure;

/** How products of measures on lines become weights on a design. */
interface ProductLayout {
  String solver();

  SignedMeasure measure(List<Product> products);

  /** Returns the function that applies a product to the data. */
  ToDoubleFunction<Product> applyTo(Data data);

  /** Returns a predictor for targets whose density is no product over the axes. */
  Predictor general();
}
