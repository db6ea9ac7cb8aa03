package stakeout.study.internal.ground;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.locationtech.jts.geom.Envelope;
import stakeout.core.CoordinateSystem;
import stakeout.core.Domain;
import stakeout.core.Site;
import stakeout.core.SiteFunction;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.criteria.SiteErrors;
import stakeout.core.internal.shared.geometry.Globe;
import stakeout.core.internal.shared.geometry.KdTree;
import stakeout.core.internal.shared.trend.Classes;
import stakeout.geodata.internal.shared.raster.CellFrame;
import stakeout.geodata.internal.shared.raster.CellGrid;
import stakeout.geodata.internal.shared.text.Limits;
import stakeout.study.internal.spec.CovariateSpec;

/** Finds the site that each cell of a grid stands for: its centre, if that lies on the ground. */
public final class CellSites implements Function<CellFrame, List<Optional<Site>>> {
  /** A centre this share of a cell from a target is that target, since coordinates are rounded. */
  private static final double AT_A_TARGET = 0.1;

  private static final int BLOCK = 4096;

  private final LentGrid grid;
  private final Domain domain;
  private final TrendColumns columns;
  private final Ground ground;
  private final List<SiteFunction> rasters;
  private final Set<String> listedColumns;
  private final List<Site> targets;
  private final double near;
  private final Optional<KdTree> tree;

  public CellSites(LentGrid grid, Domain domain, TrendColumns columns) {
    this.grid = grid;
    this.domain = domain;
    this.columns = columns;
    this.ground = columns.ground();
    this.rasters =
        columns.inputs().study().model().covariates().stream()
            .filter(covariate -> covariate.raster().isPresent())
            .map(covariate -> columns.values(covariate.name()))
            .toList();
    this.targets = domain.isFinite() ? domain.quadrature(0, List.of()).nodes() : List.of();
    this.listedColumns = columns.names(0, 2);
    this.near =
        AT_A_TARGET
            * Math.sqrt(
                (domain.upper(0) - domain.lower(0))
                    * (domain.upper(1) - domain.lower(1))
                    / grid.cellsOverTheGround());
    this.tree =
        Optional.of(targets)
            .filter(listed -> !listed.isEmpty())
            .map(listed -> KdTree.of(new Block(SiteErrors.values(listed)).places()));
  }

  @Override
  public List<Optional<Site>> apply(CellFrame window) {
    Optional<CellGrid> mask =
        grid.mask().map(raster -> raster.read(window.extent(), Limits.WINDOW_CELLS));
    int cells = window.columns() * window.rows();
    return sharpened(
        Parallel.map(
                (cells + BLOCK - 1) / BLOCK,
                block ->
                    IntStream.range(block * BLOCK, Math.min(cells, (block + 1) * BLOCK))
                        .mapToObj(
                            cell ->
                                site(
                                    window.x(cell % window.columns()),
                                    window.y(cell / window.columns()),
                                    mask))
                        .toList())
            .stream()
            .flatMap(List::stream)
            .toList());
  }

  /** A large covariate is held thinned, but over a few tiles its own cells can be read. */
  private List<Optional<Site>> sharpened(List<Optional<Site>> cells) {
    Envelope area = new Envelope();
    cells.forEach(
        cell ->
            cell.ifPresent(site -> area.expandToInclude(site.coordinate(0), site.coordinate(1))));
    List<Optional<Site>> sharp = new ArrayList<>(cells);
    for (CovariateSpec covariate :
        area.isNull() ? List.<CovariateSpec>of() : columns.inputs().study().model().covariates()) {
      String name = covariate.name();
      boolean blends = !(columns.sources().get(name) instanceof Classes);
      covariate
          .raster()
          .flatMap(
              file -> new MapFiles(columns.inputs(), ground).raster(file, name).finerOver(area))
          .ifPresent(
              raster ->
                  sharp.replaceAll(
                      cell ->
                          cell.flatMap(
                              site -> with(site, name, raster.at(site.coordinates(), blends)))));
    }
    return sharp;
  }

  private static Optional<Site> with(Site site, String name, double value) {
    return Double.isNaN(value) ? Optional.empty() : Optional.of(site.withCovariate(name, value));
  }

  private Optional<Site> site(double x, double y, Optional<CellGrid> mask) {
    double[] place = grid.toMap().apply(x, y);
    if (mask.filter(data -> Double.isNaN(data.cell(x, y))).isPresent()
        || Double.isNaN(place[0] + place[1])) {
      return Optional.empty();
    }
    boolean globe = ground.system() == CoordinateSystem.LON_LAT;
    Site centre =
        Site.at(
            globe ? Globe.near(place[0], (domain.lower(0) + domain.upper(0)) / 2) : place[0],
            place[1]);
    return Optional.of(centre)
        .filter(site -> mask.isPresent() || domain.contains(site))
        .map(
            site ->
                tree.map(
                        listed ->
                            beside(site, targets.get(listed.nearest(site.coordinates(), 1)[0])))
                    .orElse(site))
        .filter(
            site ->
                rasters.stream().noneMatch(raster -> Double.isNaN(raster.at(List.of(site))[0])));
  }

  /** A cell that is no target itself takes the columns of the nearest. */
  private Site beside(Site centre, Site target) {
    if (MathArrays.distance(centre.coordinates(), target.coordinates()) <= near) {
      return target;
    }
    Site site = centre;
    for (String name : listedColumns) {
      site = site.withCovariate(name, Objects.requireNonNull(target.covariates().get(name)));
    }
    return site;
  }
}
