package stakeout.study.internal.ground;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Places;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.geodata.internal.shared.table.UsualColumns;
import stakeout.geodata.internal.shared.text.Spelling;

/** Moves places onto streams. It refuses one that is far away, and remembers where each stood. */
final class Snapper {
  /** By default a place may lie this share of the map's diagonal from a stream. */
  private static final double FAR = 0.02;

  private final MapFrame frame;
  private final Function<double[], Site> snap;
  private final Function<Site, double[]> place;
  private final double limit;
  private final Map<Site, double[]> origins = new ConcurrentHashMap<>();
  private double farthest;
  private String farthestName = "";

  Snapper(
      MapFrame frame,
      List<Site> vertices,
      Optional<Double> limit,
      Function<double[], Site> snap,
      Function<Site, double[]> place) {
    double diagonal = MapFrame.diagonal(vertices, frame.system());
    this.frame = frame;
    this.snap = snap;
    this.place = place;
    this.limit = limit.map(given -> Checks.positive("snap", given)).orElse(FAR * diagonal);
  }

  Ground.Located locate(Table table) {
    Places places = frame.places(table);
    Optional<Column> names = UsualColumns.stationName(places.table());
    List<Site> sites = new ArrayList<>();
    for (double[] written : places.points()) {
      int row = sites.size();
      String name =
          names
              .map(column -> "the site '" + Spelling.shown(column.text(row)) + "'")
              .orElse("the site");
      sites.add(site(written, name + " (" + places.table().where(row) + ")"));
    }
    return new Ground.Located(places.table(), sites);
  }

  Site site(double[] written, String name) {
    double[] given = frame.site(written).coordinates();
    Site site = snap.apply(given);
    double distance = frame.system().distance(given, place.apply(site));
    if (distance > limit) {
      throw new InputException(
          "%s is %s from the nearest stream, and the limit is %s; correct its place, or raise `snap`"
              .formatted(name, length(distance), length(limit)));
    }
    origins.putIfAbsent(site, written);
    if (distance > farthest) {
      farthest = distance;
      farthestName = name;
    }
    return site;
  }

  /** A station comes back where its user put it, and a new site on the stream. */
  double[] written(Site site) {
    double[] origin = origins.get(site);
    return origin != null ? origin.clone() : frame.written(place.apply(site));
  }

  List<String> notes() {
    return farthest <= 1e-5 * limit
        ? List.of()
        : List.of(
            "Sites were snapped to the nearest stream. The farthest, %s, moved by %s."
                .formatted(farthestName, length(farthest)));
  }

  private String length(double distance) {
    return Checks.rough(distance) + frame.unit().map(unit -> " " + unit).orElse("");
  }
}
