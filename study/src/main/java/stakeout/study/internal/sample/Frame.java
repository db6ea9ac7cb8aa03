package stakeout.study.internal.sample;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.prep.PreparedGeometry;
import stakeout.core.CoordinateSystem;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.geometry.Globe;
import stakeout.core.internal.shared.geometry.KdTree;
import stakeout.designs.internal.shared.sampling.Traits;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.study.internal.Run;
import stakeout.study.internal.ground.Extent;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.ground.GroundInputs;
import stakeout.study.internal.ground.Grounds;
import stakeout.study.internal.ground.MapFiles;
import stakeout.study.internal.ground.WholeRaster;
import stakeout.study.internal.ground.Zones;
import stakeout.study.internal.spec.DomainSpec;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.Section;
import stakeout.study.internal.spec.StudySpec;
import stakeout.study.internal.spec.WeightSpec;

/** All the places from which a sample is drawn, by zone, with what is known of them beforehand. */
public final class Frame {
  private final Domain domain;
  private final FrameRules rules;
  private final Optional<ListedUnits> listed;
  private final Optional<WholeRaster> raster;
  private final List<Stratum> strata;
  private final FrameCovariates covariates;
  private final Supplier<KdTree> tree;

  /** Takes a study whose domain is settled. */
  public Frame(StudySpec study, Run run) {
    // A covariate's gaps must not cut the ground, since every place is to keep its chance.
    GroundInputs inputs =
        new GroundInputs(
            study.with(StudySpec::model, Section.of(ModelSpec.class)), run, Optional.empty());
    this.raster = WholeRaster.of(inputs);
    Ground ground = raster.map(WholeRaster::ground).orElseGet(() -> Grounds.of(inputs));
    // Nothing may read a large raster of targets as a table, which would thin it.
    StudySpec rest =
        raster.isPresent()
            ? inputs.study().with(StudySpec::domain, Optional.empty())
            : inputs.study();
    MapFiles files = new MapFiles(new GroundInputs(rest, run, Optional.empty()), ground);
    Domain whole = ground.requireDomain(study);
    this.listed = raster.isPresent() ? Optional.empty() : ListedUnits.of(files, whole);
    this.domain =
        whole.isFinite() ? whole : listed.map(units -> Domain.points(units.sites())).orElse(whole);
    Optional<Table> table = listed.flatMap(ListedUnits::table);
    Optional<WeightSpec> column = study.weight().filter(weight -> weight.column().isPresent());
    if (column.isPresent() && table.isEmpty()) {
      throw column
          .get()
          .source()
          .error(
              "the weight '%s' is a column, but no table lists the targets; give one (--targets), or a raster of weights"
                  .formatted(column.get().column().orElseThrow()));
    }
    if (listed.isEmpty() && domain.dimension() > 2) {
      throw new InputException(
          "a probability sample is of a region, a river, a network or listed targets; give one of"
              + " those");
    }
    this.rules = FrameRules.of(files, Zones.of(domain, files));
    this.covariates = new FrameCovariates(study, files, table);
    this.strata =
        listed.isPresent()
            ? listed.get().strata(rules)
            : ground.isArea()
                ? AreaUnits.strata(domain, raster, rules)
                : LineUnits.strata(domain, rules);
    if (strata.isEmpty()) {
      throw new InputException("--exclude leaves no place to draw from; check its polygons");
    }
    this.tree = Suppliers.memoize(() -> KdTree.of(inSpace(listed.orElseThrow().sites(), ground)));
  }

  /** Tells whether the region's polygons or the listed targets have a column. */
  public static boolean hasColumn(StudySpec study, String name, Run run) {
    GroundInputs inputs = new GroundInputs(study, run, Optional.empty());
    return study
            .domain()
            .flatMap(DomainSpec::polygon)
            .filter(file -> inputs.hasProperty(file, name))
            .isPresent()
        || study.listedPlaces().stream()
            .anyMatch(file -> !inputs.isRaster(file) && run.table(file).find(name).isPresent());
  }

  /** Returns coordinates by axis, in which straight distances serve. */
  public static double[][] inSpace(List<Site> sites, Ground ground) {
    boolean globe = ground.system() == CoordinateSystem.LON_LAT && sites.get(0).dimension() == 2;
    double[][] byAxis = new double[globe ? 3 : sites.get(0).dimension()][sites.size()];
    for (int i = 0; i < sites.size(); i++) {
      double[] place =
          globe ? Globe.direction(sites.get(i).coordinates()) : sites.get(i).coordinates();
      for (int axis = 0; axis < place.length; axis++) {
        byAxis[axis][i] = place[axis];
      }
    }
    return byAxis;
  }

  public Ground ground() {
    return rules.ground();
  }

  /** What a map of the frame shows. */
  public Domain domain() {
    return domain;
  }

  public Zones zones() {
    return rules.zones();
  }

  public List<Stratum> strata() {
    return strata;
  }

  /** Tells whether the places can be counted, so that each has a chance and not a density. */
  public boolean isFinite() {
    return listed.isPresent() || raster.filter(WholeRaster::listed).isPresent();
  }

  public Extent extent() {
    double size = strata.stream().mapToDouble(Stratum::size).sum();
    return isFinite() ? Extent.ofTargets(size) : zones().extent().part(size);
  }

  public Optional<Geometry> excluded() {
    return rules.excluded().map(PreparedGeometry::getGeometry);
  }

  public List<String> covariateNames() {
    return covariates.names();
  }

  public List<Traits.Known> covariatesAt(List<Place> places) {
    return covariates.at(places);
  }

  /** Warns of gaps in the covariates at the places that were looked up. */
  public void checkCovariates() {
    covariates.check();
  }

  /**
   * Returns any site as a place: among listed targets, with the row and the weight of the nearest.
   */
  public Place placeAt(Site site) {
    if (listed.isEmpty()) {
      return new Place(site, -1, rules.anyWeight(site));
    }
    int row = tree.get().nearest(Vectors.column(inSpace(List.of(site), ground()), 0), 1)[0];
    return new Place(site, row, listed.get().weights()[row] * rules.anyWeight(site));
  }

  /** Returns a target's row among all its file's, of which some may have been left out. */
  public int rowInFile(Place place) {
    return listed
        .flatMap(ListedUnits::table)
        .map(table -> table.identity(place.row()))
        .orElse(place.row());
  }

  /** Tells whether a site of the {@link #domain} has a chance. */
  public boolean holds(Site site) {
    return !rules.excludes(site)
        && raster
            .map(
                all ->
                    all.has(
                        all.frame().column(site.coordinate(0)),
                        all.frame().row(site.coordinate(1))))
            .orElse(true);
  }
}
