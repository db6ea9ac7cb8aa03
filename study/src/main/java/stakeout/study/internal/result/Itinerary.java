package stakeout.study.internal.result;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import stakeout.core.Site;
import stakeout.designs.Outing;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.table.Digits;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.Rows;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.Route;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.problem.Trips;
import stakeout.study.internal.spec.TravelSpec;

/** The outings to a result's new sites, in all their forms. */
public final class Itinerary {

  /** A row of the table names up to this many stops. */
  private static final int MOST_SHOWN = 15;

  /**
   * When a new site is visited.
   *
   * @param site its index among the added sites, from 0
   * @param outing from 1
   * @param stop within the outing, from 1
   */
  public record Visit(int site, int outing, int stop) {}

  private final Trips trips;
  private final Ground ground;
  private final List<Site> sites;
  private final List<Outing> outings;

  /** The outings' stops are indices of the sites. */
  public Itinerary(Trips trips, Ground ground, List<Site> sites, List<Outing> outings) {
    this.trips = trips;
    this.ground = ground;
    this.sites = sites;
    this.outings = outings;
  }

  /** Returns the visits in their order, one for each new site. */
  public List<Visit> visits() {
    List<Visit> visits = new ArrayList<>();
    for (int k = 0; k < outings.size(); k++) {
      List<Integer> stops = outings.get(k).stops();
      for (int stop = 0; stop < stops.size(); stop++) {
        visits.add(new Visit(stops.get(stop), k + 1, stop + 1));
      }
    }
    return visits;
  }

  public List<Route> routes() {
    return outings.stream()
        .map(one -> new Route(one.stops(), km(one.length()), one.cost()))
        .toList();
  }

  private double km(double length) {
    return length * trips.kmPerLength().orElse(1.0);
  }

  private String unit() {
    return trips.kmPerLength().isPresent() ? "km" : "units";
  }

  private double sum(ToDoubleFunction<Outing> each) {
    return outings.stream().mapToDouble(each).sum();
  }

  /** Returns the table of the outings, and that of the visits; none if there is no new site. */
  public List<Listing> listings() {
    if (outings.isEmpty()) {
      return List.of();
    }
    Rows<Visit> visits =
        Rows.of(visits())
            .number("outing", "outing", Visit::outing)
            .number("stop", "stop", Visit::stop)
            .number("site", "site", visit -> visit.site + 1);
    PlaceColumns.add(visits, ground, visit -> sites.get(visit.site));
    return List.of(
        new Listing(
            "routes", "The outings from the base", table(Integer.MAX_VALUE), table(MOST_SHOWN)),
        new Listing("stops", "The order of visit", visits.sheet()));
  }

  /** Returns the table of the outings for a person, with every stop. */
  public List<Sheet> tables() {
    return outings.isEmpty() ? List.of() : List.of(table(Integer.MAX_VALUE));
  }

  private Sheet table(int mostStops) {
    Rows<Outing> table =
        Rows.of(outings)
            .with(Field.number("outing", "outing", row -> row + 1))
            .number("stops", "stops", one -> one.stops().size())
            .number("km", unit(), 4, one -> km(one.length()));
    if (trips.roads().isPresent()) {
      table.number("walked", "on foot", 3, one -> km(one.walked()));
    }
    return table
        .number("cost", "cost", 4, Outing::cost)
        .text("sites", "sites in the order of visit", one -> numbers(one.stops(), mostStops))
        .sheet();
  }

  private static String numbers(List<Integer> stops, int most) {
    return stops.stream()
        .limit(most)
        .map(stop -> Integer.toString(stop + 1))
        .collect(Collectors.joining(" ", "", stops.size() > most ? " …" : ""));
  }

  public List<String> sentences() {
    if (outings.isEmpty()) {
      return List.of();
    }
    TravelSpec spec = trips.spec();
    List<String> sentences = new ArrayList<>();
    sentences.add(
        "The route is %s from the base and back: %s %s %s%s."
            .formatted(
                outings.size() == 1 ? "one outing" : outings.size() + " outings",
                Digits.of(km(sum(Outing::length)), 3),
                trips.kmPerLength().isPresent() ? "km" : "units of the coordinates",
                trips.roads().isEmpty()
                    ? "in straight lines"
                    : "by the roads, " + Digits.of(km(sum(Outing::walked)), 3) + " of them on foot",
                spec.travel().isPresent()
                    ? ", at a cost of " + Digits.of(sum(Outing::cost), 4) + " in all"
                    : ""));
    if (spec.travel().isEmpty() && spec.day().isPresent()) {
      sentences.add("A day's cost is its length, since --travel gives no price.");
    }
    if (trips.roads().isPresent() && spec.walk().isEmpty()) {
      sentences.add("Walking is taken to cost the same as driving; --walk says how much more.");
    }
    return sentences;
  }

  public Exhibit.Routes exhibit() {
    return new Exhibit.Routes(
        trips.base(),
        outings.stream().map(Outing::path).toList(),
        outings.stream().map(Outing::stops).toList(),
        trips.roads());
  }

  public void writeFields(Json json) {
    json.objects(
        "routes",
        routes(),
        route -> {
          json.numbers("stops", route.stops().stream().mapToDouble(stop -> stop).toArray());
          json.number("km", route.km());
          json.number("cost", route.cost());
        });
  }
}
