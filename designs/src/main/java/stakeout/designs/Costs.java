package stakeout.designs;

import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.designs.internal.problem.Cost;
import stakeout.designs.internal.problem.Prices;

/**
 * The prices that a {@link Search#budget} is spent at. What has a price of its own is bought where
 * it pays. Each method returns a changed copy.
 */
public final class Costs {
  private final Prices prices;

  private final @Nullable Travel travel;

  private Costs(Prices prices, @Nullable Travel travel) {
    this.prices = prices;
    this.travel = travel;
  }

  /** Returns one price for every site of the primary variable. */
  public static Costs site(double price) {
    Checks.positive("the cost of a site", price);
    return new Costs(new Prices(site -> price, true, 0, 0), null);
  }

  /** Returns a price for each of the search's {@link Search#candidates}. */
  public static Costs site(ToDoubleFunction<Site> price) {
    return new Costs(
        new Prices(
            site -> Checks.nonNegative("the cost of " + site, price.applyAsDouble(site)),
            false,
            0,
            0),
        null);
  }

  /** Adds the price of one partial derivative, at a site that has been bought. */
  public Costs withDerivative(double price) {
    Checks.positive("the cost of a derivative", price);
    return new Costs(
        new Prices(prices.site(), prices.uniform(), price, prices.secondary()), travel);
  }

  /** Adds the price of one value of the secondary variable, which needs no primary site. */
  public Costs withSecondary(double price) {
    Checks.positive("the cost of the secondary variable", price);
    return new Costs(
        new Prices(prices.site(), prices.uniform(), prices.derivative(), price), travel);
  }

  /**
   * Adds the travel to the new sites and home again, so that they and their route are chosen
   * together.
   */
  public Costs withTravel(Travel trips) {
    return new Costs(prices, trips);
  }

  Cost cost() {
    return travel == null ? Cost.SUM_OF_PRICES : travel.cost();
  }

  Prices prices() {
    return prices;
  }
}
