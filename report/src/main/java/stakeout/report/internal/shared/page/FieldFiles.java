package stakeout.report.internal.shared.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import stakeout.core.Site;
import stakeout.geodata.internal.shared.vector.Waypoint;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.Geography;
import stakeout.report.internal.shared.files.Content;

/** The new sites as GPX and KML, for those who go out to find them. */
public final class FieldFiles {
  private FieldFiles() {}

  /**
   * A new site, under the number that it has in the result's tables.
   *
   * @param turn from 1 for the spares of a probability sample, which stand for no one site;
   *     otherwise 0
   */
  public record NewSite(int number, Site site, List<Site> substitutes, int turn) {
    /** Numbers the sites that some changes add, in their order. */
    public static List<NewSite> of(List<Exhibit.Move> moves) {
      List<NewSite> added = new ArrayList<>();
      for (Exhibit.Move move : moves) {
        if (!move.closes()) {
          List<Site> others = move.substitutes().stream().map(Exhibit.Substitute::site).toList();
          added.add(new NewSite(added.size() + 1, move.site(), others, 0));
        }
      }
      return added;
    }
  }

  /**
   * Adds add.gpx and add.kml, and returns their names: none if the sites' place on the Earth is
   * unknown.
   */
  public static List<String> add(
      Report report,
      Geography geography,
      List<NewSite> added,
      Function<Site, String> zoneAt,
      Optional<Exhibit.Routes> routes) {
    Function<Site, String> zone = zoneAt.andThen(name -> name.isEmpty() ? "" : ", in zone " + name);
    Optional<Geography.Globe> globe = geography.globe();
    if (globe.isEmpty() || added.isEmpty()) {
      return List.of();
    }
    Function<Site, double[]> degrees = geography.written().andThen(globe.get().toDegrees());
    List<Waypoint> points = new ArrayList<>();
    List<Waypoint> stops = new ArrayList<>();
    long sites = added.stream().filter(one -> one.turn == 0).count();
    String outOf = added.get(added.size() - 1).number == added.size() ? " of " + sites : "";
    for (NewSite one : added) {
      String number = Integer.toString(one.number);
      String role = one.turn == 0 ? "New site " + number + outOf : "Spare " + one.turn;
      Site shown =
          one.turn == 0 ? one.site : one.site.labelled((one.site.label() + " (spare)").strip());
      points.add(point(number, shown, role + zone.apply(one.site), degrees));
      stops.add(points.get(points.size() - 1));
      for (int spare = 0; spare < one.substitutes.size(); spare++) {
        Site site = one.substitutes.get(spare);
        points.add(
            point(
                number + "." + (spare + 1),
                site,
                "A substitute for new site " + number + zone.apply(site),
                degrees));
      }
    }
    if (points.stream().anyMatch(point -> Double.isNaN(point.longitude() + point.latitude()))) {
      return List.of();
    }
    List<Waypoint.Trip> trips = routes.map(all -> trips(all, stops, globe.get())).orElse(List.of());
    Content gpx = out -> Waypoint.writeGpx(points, trips, out);
    Content kml = out -> Waypoint.writeKml("Sites to add", points, out);
    return List.of(report.file("add", "gpx", gpx), report.file("add", "kml", kml));
  }

  private static List<Waypoint.Trip> trips(
      Exhibit.Routes routes, List<Waypoint> sites, Geography.Globe globe) {
    BiFunction<String, Site, Waypoint> named =
        (name, place) -> {
          double[] degrees = globe.toDegrees().apply(place.coordinates());
          return new Waypoint(name, degrees[0], degrees[1], "");
        };
    Waypoint base = named.apply("Base", routes.base());
    List<Waypoint.Trip> trips = new ArrayList<>();
    for (int k = 0; k < routes.stops().size(); k++) {
      List<Waypoint> stops = new ArrayList<>(List.of(base, base));
      stops.addAll(1, routes.stops().get(k).stream().map(sites::get).toList());
      List<Site> corners = routes.roads().isPresent() ? routes.paths().get(k) : List.of();
      trips.add(
          new Waypoint.Trip(
              "Outing " + (k + 1),
              stops,
              corners.stream().map(corner -> named.apply("", corner)).toList()));
    }
    return trips;
  }

  private static Waypoint point(
      String number, Site site, String description, Function<Site, double[]> degrees) {
    double[] place = degrees.apply(site);
    String name = site.label().isEmpty() ? "Site " + number : number + " " + site.label();
    return new Waypoint(name, place[0], place[1], description);
  }
}
