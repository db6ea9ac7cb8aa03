package stakeout.designs.internal.route;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.designs.Outing;
import stakeout.designs.internal.problem.Bill;
import stakeout.designs.internal.problem.Cost;
import stakeout.designs.internal.problem.Item;

/** The visits to some new sites in their order, and all travel, on outings from a base. */
public final class RouteCost implements Cost {

  public static final int MAX_STOPS = 2000;

  private final Ways ways;
  private final Ways.Spot base;
  private final Function<Site, double[]> onMap;
  private final double rate;
  private final double day;
  private final Map<Site, Ways.Spot> spots = new ConcurrentHashMap<>();

  /** Takes the cost of a unit of effort, and the most that an outing may cost. */
  public RouteCost(
      Ways ways, double[] base, Function<Site, double[]> onMap, double rate, double day) {
    this.ways = ways;
    this.base = ways.spot(base);
    this.onMap = onMap;
    this.rate = rate;
    this.day = day;
  }

  private static void checkStops(int stops) {
    if (stops > MAX_STOPS) {
      throw new InputException(
          "a route may have %s stops, and this has more; plan for one part of the ground at a time"
              .formatted(MAX_STOPS));
    }
  }

  private Ways.Spot spot(Item item) {
    return item.closes()
        ? base
        : spots.computeIfAbsent(item.site(), site -> ways.spot(onMap.apply(site)));
  }

  private Legs legs(List<Item> items) {
    return new Legs(
        ways,
        Stream.concat(Stream.of(base), items.stream().map(this::spot)).toList(),
        DoubleStream.concat(DoubleStream.of(0), items.stream().mapToDouble(Item::price)).toArray(),
        rate,
        day);
  }

  private static List<Item> visits(List<Item> chosen) {
    List<Item> visits = chosen.stream().filter(item -> !item.closes()).toList();
    checkStops(visits.size());
    return visits;
  }

  private Tour tour(List<Item> visits) {
    return Tour.inOrder(legs(visits), IntStream.rangeClosed(1, visits.size()).toArray());
  }

  @Override
  public double of(List<Item> chosen) {
    return tour(visits(chosen)).cost();
  }

  @Override
  public ToDoubleFunction<Item> extra(List<Item> chosen) {
    List<Item> visits = visits(chosen);
    Tour tour = tour(visits);
    List<ToDoubleFunction<Ways.Spot>> from =
        Stream.concat(Stream.of(base), visits.stream().map(this::spot)).map(ways::from).toList();
    return item -> {
      Ways.Spot spot = spot(item);
      double detour =
          tour.gapFor(stop -> from.get(stop).applyAsDouble(spot), item.price()).detour();
      return Double.isFinite(detour) ? rate * detour + item.price() : detour;
    };
  }

  @Override
  public Bill bill(List<Item> items, int[] chosen) {
    return new RouteBill(items, legs(items), chosen);
  }

  @Override
  public List<Item> arranged(List<Item> chosen, double effort) {
    List<Item> visits = visits(chosen);
    return Arrays.stream(Shortening.of(tour(visits), effort).stops())
        .mapToObj(place -> visits.get(place - 1))
        .toList();
  }

  @Override
  public void checkAnyAllowed(List<Item> offered) {
    Legs legs = legs(offered);
    IntStream.rangeClosed(1, offered.size())
        .mapToDouble(legs::alone)
        .min()
        .ifPresent(least -> checkDay(legs, least, "the nearest place"));
  }

  private void checkDay(Legs legs, double outing, String place) {
    if (outing > legs.day) {
      throw new InputException(
          "day is %s, but an outing to %s alone costs %s; raise it, or move the base"
              .formatted(Checks.show(day), place, Checks.show(Cost.roundedUp(outing))));
    }
  }

  /** Returns the shortest outings that it finds to all of some items. Stops index those. */
  public List<Outing> shortest(List<Item> items) {
    checkStops(items.size());
    Legs legs = legs(items);
    int[] places = IntStream.rangeClosed(1, items.size()).toArray();
    Arrays.stream(places)
        .boxed()
        .max(Comparator.comparingDouble(legs::alone))
        .ifPresent(far -> checkDay(legs, legs.alone(far), "site " + far));
    Tour first = Tour.of(legs, List.of());
    // The far stops first give the outline, which the near ones then fill in.
    Arrays.stream(places)
        .boxed()
        .sorted(Comparator.comparingDouble(place -> -legs.from(0)[place]))
        .forEachOrdered(first::insert);
    return outings(items, Shortening.of(first, 1), place -> place - 1);
  }

  /** Returns the outings whose cost {@link #of} gives, with each stop under a number of its own. */
  public List<Outing> outings(List<Item> chosen, ToIntFunction<Site> number) {
    List<Item> visits = visits(chosen);
    return outings(visits, tour(visits), place -> number.applyAsInt(visits.get(place - 1).site()));
  }

  private List<Outing> outings(List<Item> visits, Tour tour, IntUnaryOperator number) {
    List<Outing> outings = new ArrayList<>();
    for (int[] stops : tour.outings()) {
      List<Ways.Spot> round = new ArrayList<>(List.of(base, base));
      round.addAll(1, Arrays.stream(stops).mapToObj(place -> spot(visits.get(place - 1))).toList());
      List<Ways.Leg> taken =
          IntStream.range(1, round.size())
              .mapToObj(k -> ways.between(round.get(k - 1), round.get(k)))
              .toList();
      outings.add(
          new Outing(
              Arrays.stream(stops).map(number).boxed().toList(),
              taken.stream().mapToDouble(Ways.Leg::length).sum(),
              taken.stream().mapToDouble(Ways.Leg::walked).sum(),
              Tour.of(tour.legs, List.of(stops)).cost(),
              Stream.concat(
                      Stream.of(base.place()),
                      taken.stream().flatMap(leg -> leg.path().stream().skip(1)))
                  .map(Site::at)
                  .toList()));
    }
    return outings;
  }
}
