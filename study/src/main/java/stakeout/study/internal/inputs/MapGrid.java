package stakeout.study.internal.inputs;

import java.util.Locale;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import stakeout.core.internal.shared.Checks;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.raster.CellFrame;
import stakeout.report.internal.shared.exhibit.FullSize;
import stakeout.study.internal.ground.CellSites;
import stakeout.study.internal.ground.LentGrid;
import stakeout.study.internal.spec.Source;
import stakeout.study.internal.spec.StudySpec;

/** Chooses the cells of a study's GeoTIFFs. */
public record MapGrid(Inputs inputs) {
  private static final long MOST_CELLS = 25_000_000;
  private static final int LEAST_SIDE = 3;

  /** A size this near to the width of a lent grid's cells means those, even if they are oblong. */
  private static final double SAME_SIZE = 1e-6;

  /** By default a map takes about this many operations, or half a minute, within these sizes. */
  private static final double WORK = 6e11;

  private static final int LEAST_BY_DEFAULT = 100_000;
  private static final int MOST_BY_DEFAULT = 4_000_000;
  private static final int APPROXIMATE_BY_DEFAULT = 1_000_000;

  /** Refuses a {@code cell} that cannot be. */
  public void check() {
    inputs.spec().cell().ifPresent(this::stated);
  }

  private boolean isAnArea() {
    return inputs.ground().domain().isPresent()
        && inputs.ground().isArea()
        && inputs.ground().hasStations();
  }

  /** Returns the grid that is stated or lent, or none if the page's own is to serve. */
  public Optional<FullSize.Grid> chosen(IntUnaryOperator affordable) {
    if (!isAnArea()
        || !inputs.spec().targets().stream().allMatch(target -> target.file().isPresent())) {
      return Optional.empty();
    }
    return inputs
        .spec()
        .cell()
        .map(this::stated)
        .or(
            () ->
                LentGrid.of(inputs.files(), inputs.mapped())
                    .map(lent -> coarsened(lent, affordable)))
        .map(
            grid ->
                new FullSize.Grid(
                    grid.frame(),
                    grid.crs(),
                    new CellSites(grid, inputs.mapped(), inputs.covariates())));
  }

  private LentGrid stated(double cell) {
    Source at = inputs.spec().at(StudySpec::cell);
    at.build(() -> Checks.positive(at.name(), cell));
    Optional<LentGrid> lent =
        isAnArea() ? LentGrid.of(inputs.files(), inputs.mapped()) : Optional.empty();
    if (!isAnArea() || (lent.isEmpty() && inputs.mapped().isFinite())) {
      throw at.error(
          at.name()
              + " needs an area to map: a region, or targets on a regular grid. Leave it out;"
              + " map.csv has each place");
    }
    LentGrid grid =
        lent.map(
                own ->
                    Math.abs(own.frame().cellWidth() / cell - 1) < SAME_SIZE
                        ? own
                        : own.resized(cell, cell))
            .orElseGet(() -> LentGrid.ofSize(cell, inputs.ground(), inputs.mapped()));
    CellFrame frame = grid.frame();
    boolean many = (long) frame.columns() * frame.rows() > MOST_CELLS;
    if (many || Math.max(frame.columns(), frame.rows()) < LEAST_SIDE) {
      boolean degrees = grid.crs().filter(Crs::isGeographic).isPresent();
      double area = lent.map(own -> own.frame().extent()).orElse(grid.ground()).getArea();
      throw at.error(
          String.format(
              Locale.ROOT,
              "%s is %s%s, which makes %,d by %,d cells; %s",
              at.name(),
              Checks.show(cell),
              degrees ? " degrees" : "",
              frame.columns(),
              frame.rows(),
              many
                  ? String.format(
                      Locale.ROOT,
                      "the limit is %,d, so give at least %s",
                      MOST_CELLS,
                      Checks.rough(1.01 * Math.sqrt(area / MOST_CELLS)))
                  : "give a smaller size, in the units of the map's coordinates"));
    }
    return grid;
  }

  private LentGrid coarsened(LentGrid lent, IntUnaryOperator affordable) {
    int rows = inputs.rows();
    double byWork =
        rows > inputs.run().solvers().approximation().exactUpTo()
            ? APPROXIMATE_BY_DEFAULT
            : Math.max(
                LEAST_BY_DEFAULT,
                Math.min(MOST_BY_DEFAULT, WORK / Math.max(1, rows) / Math.max(1, rows)));
    CellFrame own = lent.frame();
    double cells =
        inputs.mapped().isFinite() && lent.mask().isEmpty()
            ? inputs.zones().extent().size()
            : lent.cellsOverTheGround();
    int factor =
        (int)
            Math.ceil(
                Math.sqrt(
                    Math.max(
                        cells / affordable.applyAsInt((int) byWork),
                        (double) own.columns() * own.rows() / MOST_CELLS)));
    if (factor <= 1) {
      return lent;
    }
    LentGrid coarse = lent.resized(factor * own.cellWidth(), factor * own.cellHeight());
    inputs
        .run()
        .warn(
            String.format(
                Locale.ROOT,
                "to save time the GeoTIFFs have %,d by %,d cells, in place of the %,d by %,d of %s;"
                    + " --cell %s keeps that size",
                coarse.frame().columns(),
                coarse.frame().rows(),
                own.columns(),
                own.rows(),
                lent.source().orElseThrow(),
                Checks.show(own.cellWidth())));
    return coarse;
  }
}
