package stakeout.study.internal.ground;

import java.util.List;
import java.util.Optional;
import stakeout.core.CoordinateSystem;
import stakeout.core.Domain;
import stakeout.core.Kernel;
import stakeout.core.KernelFamily;
import stakeout.core.Site;
import stakeout.designs.River;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.crs.Reprojection;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.study.internal.spec.Tuple;

/**
 * Where a study takes place. It holds the domain, and stands between the user's coordinates and
 * those of the sites that the model sees.
 */
public interface Ground {
  /** The rows of a table that have a place: row i of {@code table} is at site i. */
  record Located(Table table, List<Site> sites) {}

  /** The domain, which a study of data or targets alone lacks. */
  Optional<Domain> domain();

  /** The number of coordinates of a site. */
  int dimension();

  /** Finds the rows' sites, without labels or covariates. */
  Located locate(Table table);

  /** Returns the site at coordinates that are written in the study file. */
  Site site(double[] written);

  /** As above, with the point's line in any error. */
  default Site site(Tuple point) {
    return point.source().build(() -> site(point.array()));
  }

  /** Returns a site's place as the user would write it. */
  double[] userCoordinates(Site site);

  /** The names of the {@link #userCoordinates}. */
  List<String> axisNames();

  /** What the {@link #userCoordinates} mean. */
  default CoordinateSystem system() {
    return CoordinateSystem.PLANAR;
  }

  /** The system of the {@link #userCoordinates}, where it is known. */
  default Optional<Crs> crs() {
    return Optional.empty();
  }

  /** Takes the {@link #userCoordinates} to longitude and latitude on WGS 84, where that can be. */
  default Optional<Reprojection> toLonLat() {
    return crs().filter(Crs::isUsable).map(known -> Reprojection.between(known, Crs.WGS84));
  }

  /** The unit of distances and ranges, where it is known. */
  default Optional<String> unit() {
    return Optional.empty();
  }

  /** Sentences on what was assumed about places, for the end of every result. */
  default List<String> notes() {
    return List.of();
  }

  /** Returns one kernel, which is no sum, as it applies here. */
  default Kernel adapt(Kernel kernel) {
    return kernel;
  }

  /** The river whose distances the sites are, if it has a course on the map. */
  default Optional<River> river() {
    return Optional.empty();
  }

  /** The kernel types that exist only here. */
  default List<KernelFamily> families() {
    return List.of();
  }
}
