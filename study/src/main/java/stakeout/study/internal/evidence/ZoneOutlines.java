package stakeout.study.internal.evidence;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Predicate;
import org.apache.commons.math3.util.MathArrays;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.operation.linemerge.LineMerger;
import stakeout.core.Domain;
import stakeout.core.Site;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.criteria.SiteErrors;
import stakeout.core.internal.shared.domain.Box;
import stakeout.core.internal.shared.geometry.KdTree;
import stakeout.designs.Region;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.ground.Zones;
import stakeout.study.internal.problem.Problem;

/** Draws a study's zones for its maps. */
public final class ZoneOutlines {
  /** Zones that no polygons give are traced on a grid of this many cells a side. */
  private static final int SIDE = 160;

  private static final int NODES = 2000;

  private final Zones zones;
  private final Ground ground;
  private final GeometryFactory factory = new GeometryFactory();

  private ZoneOutlines(Zones zones, Ground ground) {
    this.zones = zones;
    this.ground = ground;
  }

  /** Returns them if the study names any, and its ground has a map. */
  public static Optional<Exhibit> of(Problem study) {
    return study.spec().zones().flatMap(any -> of(study.inputs().zones(), study.ground()));
  }

  public static Optional<Exhibit> of(Zones zones, Ground ground) {
    return Optional.of(zones)
        .filter(
            any -> ground.hasDistances() && (ground.dimension() == 2 || ground.river().isPresent()))
        .filter(Zones::areGiven)
        .map(any -> new ZoneOutlines(zones, ground).exhibit());
  }

  private Exhibit exhibit() {
    Map<String, List<Coordinate>> places = new HashMap<>();
    for (Site node : zones.domain().quadrature(NODES, List.of()).nodes()) {
      double[] at = ground.onMap(node.coordinates());
      places
          .computeIfAbsent(zones.nameAt(node), any -> new ArrayList<>())
          .add(new Coordinate(at[0], at[1]));
    }
    List<Exhibit.ZoneName> names = new ArrayList<>();
    List<Geometry> borders = new ArrayList<>();
    for (Zones.Zone zone : zones.all().stream().filter(Zones.Zone::named).toList()) {
      zone.region().ifPresent(region -> borders.add(region.geometry().getBoundary()));
      zone.region()
          .map(region -> region.geometry().getInteriorPoint().getCoordinate())
          .or(() -> Optional.ofNullable(places.get(zone.name())).map(this::middle))
          .ifPresent(at -> names.add(new Exhibit.ZoneName(label(zone.name()), at.x, at.y)));
    }
    if (borders.isEmpty() && ground.dimension() == 2) {
      borders.addAll(traced());
    }
    return new Exhibit.Zones(borders, names);
  }

  /** A bare number would be taken for a site's. */
  private static String label(String name) {
    return Doubles.tryParse(name) == null ? name : "zone " + name;
  }

  /** Returns the one of some places that is nearest to their mean. */
  private Coordinate middle(List<Coordinate> places) {
    Coordinate mean =
        factory
            .createMultiPointFromCoords(places.toArray(Coordinate[]::new))
            .getCentroid()
            .getCoordinate();
    return Collections.min(places, Comparator.comparingDouble(mean::distance));
  }

  /** Returns the sides between cells of different zones, joined into lines. */
  private List<Geometry> traced() {
    Domain domain = zones.domain();
    DoubleBinaryOperator along =
        (axis, steps) ->
            domain.lower((int) axis)
                + (domain.upper((int) axis) - domain.lower((int) axis)) * steps / SIDE;
    BiFunction<Double, Double, Coordinate> at =
        (column, row) ->
            new Coordinate(along.applyAsDouble(0, column), along.applyAsDouble(1, row));
    Predicate<Site> mapped = mapped(domain);
    int[][] cells = new int[SIDE][SIDE];
    LineMerger lines = new LineMerger();
    for (int column = 0; column < SIDE; column++) {
      for (int row = 0; row < SIDE; row++) {
        Coordinate centre = at.apply(column + 0.5, row + 0.5);
        Site site = Site.at(centre.x, centre.y);
        int own = mapped.test(site) ? zones.indexAt(site) : -1;
        cells[column][row] = own;
        Coordinate corner = at.apply((double) column, (double) row);
        if (column > 0 && differ(own, cells[column - 1][row])) {
          lines.add(
              factory.createLineString(
                  new Coordinate[] {corner, at.apply((double) column, row + 1.0)}));
        }
        if (row > 0 && differ(own, cells[column][row - 1])) {
          lines.add(
              factory.createLineString(
                  new Coordinate[] {corner, at.apply(column + 1.0, (double) row)}));
        }
      }
    }
    Collection<?> merged = lines.getMergedLineStrings();
    return merged.stream().map(Geometry.class::cast).toList();
  }

  private static boolean differ(int zone, int other) {
    return zone != other && zone >= 0 && other >= 0;
  }

  /** Listed places and streams have no outline, so borders are drawn only near them. */
  private static Predicate<Site> mapped(Domain domain) {
    if (domain instanceof Region || domain instanceof Box) {
      return domain::contains;
    }
    List<Site> nodes = domain.quadrature(NODES, List.of()).nodes();
    KdTree tree = KdTree.of(new Block(SiteErrors.values(nodes)).places());
    double near =
        Math.hypot(domain.upper(0) - domain.lower(0), domain.upper(1) - domain.lower(1))
            / (2 * Math.sqrt(Math.min(NODES, nodes.size())));
    return site ->
        MathArrays.distance(
                site.coordinates(), nodes.get(tree.nearest(site.coordinates(), 1)[0]).coordinates())
            <= near;
  }
}
