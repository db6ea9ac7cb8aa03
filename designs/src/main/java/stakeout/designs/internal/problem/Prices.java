package stakeout.designs.internal.problem;

import java.util.function.ToDoubleFunction;
import stakeout.core.Site;

/**
 * What things cost.
 *
 * @param uniform whether every site has the same price
 * @param derivative the price of one partial derivative, or 0 if none is for sale
 * @param secondary the price of one secondary value, or 0 if none is for sale
 */
public record Prices(
    ToDoubleFunction<Site> site, boolean uniform, double derivative, double secondary) {
  /** Tells whether anything but sites is for sale. */
  public boolean isMixed() {
    return derivative + secondary > 0;
  }
}
