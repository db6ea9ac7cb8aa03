package stakeout.designs;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.locationtech.jts.geom.Geometry;
import stakeout.core.CoordinateSystem;
import stakeout.core.InputException;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.designs.internal.problem.Item;
import stakeout.designs.internal.route.Roads;
import stakeout.designs.internal.route.RouteCost;
import stakeout.designs.internal.route.Ways;

/**
 * How a crew gets to new sites, on outings that start and end at a base. An outing costs Σ visits +
 * price × (driven + walk × walked). Lengths are kilometres on the globe, and otherwise in the unit
 * of the coordinates. Each method returns a changed copy.
 */
public final class Travel {

  /** The most sites that the outings may visit. */
  public static final int MAX_STOPS = RouteCost.MAX_STOPS;

  private final double[] base;
  private final CoordinateSystem system;
  private final Function<Site, double[]> onMap;
  private final Ways ways;
  private final double price;
  private final double day;

  private Travel(
      double[] base,
      CoordinateSystem system,
      Function<Site, double[]> onMap,
      Ways ways,
      double price,
      double day) {
    this.base = base;
    this.system = system;
    this.onMap = onMap;
    this.ways = ways;
    this.price = price;
    this.day = day;
  }

  /** Starts from a base, with one outing in straight lines at this price for a unit of length. */
  public static Travel from(Site base, CoordinateSystem system, double price) {
    return of(base, system, price, Travel::place);
  }

  /** The same for sites that are distances along a river. The base is on its map. */
  public static Travel from(Site base, River river, double price) {
    return of(base, river.system(), price, site -> river.place(site.coordinate(0)));
  }

  private static Travel of(
      Site base, CoordinateSystem system, double price, Function<Site, double[]> onMap) {
    return new Travel(
        place(base),
        system,
        onMap,
        new Ways.Straight(system),
        Checks.nonNegative("the cost of travel", price),
        Double.POSITIVE_INFINITY);
  }

  private static double[] place(Site site) {
    if (site.dimension() != 2) {
      throw new InputException(
          "travel is on a map, but %s has %s coordinates; give places with 2"
              .formatted(site, site.dimension()));
    }
    return site.coordinates();
  }

  /**
   * Travels along the lines of a geometry, which join wherever they meet or cross. The way from a
   * place to the nearest road, and that between separate roads, is walked at this multiple of the
   * price. So is that between two places, where it is less walking.
   */
  public Travel along(Geometry roads, double walk) {
    return new Travel(
        base, system, onMap, new Roads(roads, system, Checks.positive("walk", walk)), price, day);
  }

  /** Lets one outing cost at most this much, so that there may be several. */
  public Travel day(double cost) {
    return new Travel(base, system, onMap, ways, price, Checks.positive("day", cost));
  }

  /**
   * Returns outings that visit all of some sites, at a price for each visit. Up to 12 sites they
   * are the cheapest that there are.
   */
  public List<Outing> through(List<Site> sites, ToDoubleFunction<Site> visit) {
    return cost()
        .shortest(
            sites.stream()
                .map(
                    site ->
                        Item.of(
                            List.of(Observation.at(site)),
                            Checks.nonNegative("the cost of " + site, visit.applyAsDouble(site))))
                .toList());
  }

  RouteCost cost() {
    return new RouteCost(ways, base, onMap, price, day);
  }
}
