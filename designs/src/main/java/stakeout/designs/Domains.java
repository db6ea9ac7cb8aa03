package stakeout.designs;

import java.util.List;
import org.locationtech.jts.geom.Geometry;
import stakeout.core.CoordinateSystem;
import stakeout.core.Domain;
import stakeout.core.Site;
import stakeout.core.StreamNetwork;
import stakeout.designs.internal.shape.GlobeDomain;
import stakeout.designs.internal.shape.Outline;
import stakeout.designs.internal.shared.NetworkDomain;

/** Domains on a map. For a single stream, see {@link River}. */
public final class Domains {
  private Domains() {}

  /**
   * Returns the union of the polygons in a geometry, without their holes. Rings that cross are
   * repaired, and {@link Region#warnings()} says so. On the globe, a side that spans more than 180
   * degrees of longitude is taken to go the short way round.
   */
  public static Region polygon(Geometry polygons, CoordinateSystem system) {
    return new Region(Outline.of(polygons, system), system);
  }

  /** Returns the convex hull of some sites. */
  public static Region hull(List<Site> sites, CoordinateSystem system) {
    return new Region(Outline.around(sites, system), system);
  }

  /**
   * Returns a box or a set of points as longitudes and latitudes. The mean over a box is weighted
   * by area on the globe; listed points keep their equal weights.
   */
  public static Domain onGlobe(Domain degrees) {
    return new GlobeDomain(degrees);
  }

  /** Returns the streams of a network. The mean over it is weighted by length. */
  public static Domain network(StreamNetwork network) {
    return new NetworkDomain(network);
  }
}
