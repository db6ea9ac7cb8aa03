package stakeout.study.internal.ground;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.util.MathArrays;
import stakeout.core.CoordinateSystem;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.KernelFamily;
import stakeout.core.Site;
import stakeout.core.SiteFunction;
import stakeout.designs.Region;
import stakeout.designs.River;
import stakeout.designs.Siting;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.crs.Reprojection;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.kernels.Kernels;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.study.internal.check.UnlikeAxes;
import stakeout.study.internal.spec.StudySpec;
import stakeout.study.internal.spec.Tuple;

/**
 * Where a study takes place. It holds the domain, and stands between the user's coordinates and
 * those of the sites that the model sees. Each kind answers for its own models, words and pictures.
 */
public interface Ground {
  /** The rows of a table that have a place: row i of {@code table} is at site i. */
  record Located(Table table, List<Site> sites) {}

  /** The domain, which a study of data or targets alone lacks. */
  Optional<Domain> domain();

  default Domain requireDomain(StudySpec study) {
    return domain()
        .orElseThrow(
            () -> study.lacks("domain", "add an interval, box, points, polygon, river or network"));
  }

  /** The number of coordinates of a site. */
  int dimension();

  /** Finds the rows' sites, without labels or covariates. */
  Located locate(Table table);

  /** Returns the site at coordinates that are written in the study file. */
  default Site site(double[] written) {
    if (written.length != dimension()) {
      throw new InputException(
          "the point %s has %s coordinates, but the study has %s; make them agree"
              .formatted(Site.at(written), written.length, dimension()));
    }
    return Site.at(written);
  }

  /** As above, with the point's line in any error. */
  default Site site(Tuple point) {
    return point.source().build(() -> site(point.array()));
  }

  /** Returns a site's place as the user would write it. */
  default double[] userCoordinates(Site site) {
    return site.coordinates();
  }

  /** The names of the {@link #userCoordinates}. */
  List<String> axisNames();

  /** The words for which 1, 2, … stand on one of those axes; none if its numbers are their own. */
  default List<String> labels(int axis) {
    return List.of();
  }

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

  /** Returns a kernel whose scales are all left to a fit, with those that it should have here. */
  default Kernel withOwnScales(Kernel kernel) {
    return kernel;
  }

  /** Tells whether one distance holds between sites, as none does between a simulator's inputs. */
  default boolean hasDistances() {
    return true;
  }

  /** Returns the kernel that a study without values assumes here. */
  default Kernel assumedKernel(double range) {
    return adapt(Kernels.exponential(1).withRange(range));
  }

  /** The river whose distances the sites are, if it has a course on the map. */
  default Optional<River> river() {
    return Optional.empty();
  }

  /** The kernel types that exist only here. */
  default List<KernelFamily> families() {
    return List.of();
  }

  default GroundMenu menu() {
    return GroundMenu.inSpace(dimension());
  }

  default GroundWords words() {
    return GroundWords.OF_A_MAP;
  }

  /** Returns the length of the straight way between two sites. */
  default double distance(Site a, Site b) {
    return a.dimension() == 2
        ? system().distance(a.coordinates(), b.coordinates())
        : MathArrays.distance(a.coordinates(), b.coordinates());
  }

  /** Returns the rules for new sites, before the user has given any. */
  default Siting siting() {
    return Siting.on(system());
  }

  /** The map on which its users write places, if they do. */
  default Optional<MapFrame> map() {
    return Optional.empty();
  }

  /** Returns where a site's coordinates lie on the map. */
  default double[] onMap(double[] coordinates) {
    return coordinates;
  }

  /** Returns this ground with its region cut down, if it has one. */
  default Ground cut(UnaryOperator<Region> smaller) {
    return this;
  }

  /** Tells whether the rows are field stations, whose places and values may have been mistyped. */
  default boolean hasStations() {
    return true;
  }

  /** Tells whether stations may stand anywhere on a map, and not on lines alone. */
  default boolean isArea() {
    return dimension() == 2;
  }

  /** Returns a table's axes if they seem to be in different units, which one range cannot serve. */
  default List<String> axesInDoubt(Table table) {
    return UnlikeAxes.of(table);
  }

  /** Returns each axis's share in the variation of a prediction, where the axes are causes. */
  default Optional<double[]> importance(SiteFunction prediction) {
    return Optional.empty();
  }

  /**
   * Returns the pictures of a plan. Those that rest on distance serve, unless this ground has none.
   */
  default List<Exhibit> pictures(
      Supplier<List<Exhibit>> maps, List<Site> stations, List<Site> added) {
    return maps.get();
  }
}
