package stakeout.report.internal.shared.exhibit;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import org.locationtech.jts.geom.prep.PreparedGeometryFactory;
import stakeout.core.CoordinateSystem;
import stakeout.core.Domain;
import stakeout.core.Site;
import stakeout.core.StreamNetwork;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.crs.Reprojection;
import stakeout.report.internal.svg.Range;

/**
 * A domain with the meaning of its coordinates: how its sites are shown.
 *
 * @param region the polygons of a domain that is an area
 * @param network the streams of a domain that is a network
 * @param unit the unit of distances, or nothing
 * @param axes the names of the user's coordinates
 * @param crs the system of those, if it is known
 * @param written a site's coordinates as the user writes them
 */
public record Geography(
    Domain domain,
    CoordinateSystem system,
    Optional<Geometry> region,
    Optional<StreamNetwork> network,
    Optional<River> river,
    String unit,
    List<String> axes,
    Optional<Crs> crs,
    Function<Site, double[]> written) {
  /** The course of a domain that is a river, and the place at each distance along it. */
  public record River(List<Site> course, DoubleFunction<double[]> place) {}

  /** The ways between the user's coordinates and longitude and latitude. */
  public record Globe(UnaryOperator<double[]> toDegrees, UnaryOperator<double[]> fromDegrees) {}

  /** Returns where the coordinates lie on the Earth, if that is known. */
  public Optional<Globe> globe() {
    if (system == CoordinateSystem.LON_LAT
        && crs.filter(known -> !known.sameAs(Crs.WGS84)).filter(Crs::isUsable).isEmpty()) {
      return Optional.of(new Globe(place -> place, place -> place));
    }
    return crs.filter(known -> known.isUsable() && axes.size() == 2)
        .map(known -> new Globe(between(known, Crs.WGS84), between(Crs.WGS84, known)));
  }

  private static UnaryOperator<double[]> between(Crs from, Crs to) {
    Reprojection way = Reprojection.between(from, to);
    return place -> way.apply(place[0], place[1]);
  }

  /** Returns where a site is on the map, or its own coordinates if there is none. */
  public double[] place(Site site) {
    return river.isPresent() ? river.get().place().apply(site.coordinate(0)) : site.coordinates();
  }

  public String axisName(int axis) {
    return domain.dimension() <= 3 ? "xyz".substring(axis, axis + 1) : "x" + (axis + 1);
  }

  /** Returns the stretch of an axis that the domain spans. */
  public Range range(int axis) {
    return new Range(domain.lower(axis), domain.upper(axis));
  }

  /**
   * Returns a test for the places that lie within these distances of the region, if there is one.
   */
  public Predicate<Site> near(double across, double up) {
    if (region.isEmpty()) {
      return site -> true;
    }
    PreparedGeometry prepared = PreparedGeometryFactory.prepare(region.get());
    return node -> {
      Envelope cells = new Envelope(new Coordinate(node.coordinate(0), node.coordinate(1)));
      cells.expandBy(across, up);
      return prepared.intersects(region.get().getFactory().toGeometry(cells));
    };
  }

  /** Returns the middle of the domain's box, through which a map of many axes is cut. */
  public double[] middle() {
    return IntStream.range(0, domain.dimension())
        .mapToDouble(axis -> (domain.lower(axis) + domain.upper(axis)) / 2)
        .toArray();
  }
}
