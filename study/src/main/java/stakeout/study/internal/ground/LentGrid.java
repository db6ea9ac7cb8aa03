package stakeout.study.internal.ground;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Envelope;
import stakeout.core.CoordinateSystem;
import stakeout.core.Domain;
import stakeout.core.Site;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.crs.Reprojection;
import stakeout.geodata.internal.shared.raster.CellFrame;
import stakeout.geodata.internal.shared.raster.RasterFile;
import stakeout.geodata.internal.shared.raster.Steps;
import stakeout.geodata.internal.shared.text.Limits;
import stakeout.study.internal.spec.DomainSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.StudySpec;

/**
 * A grid that a study's maps can be written on, with the ways between its coordinates and the
 * map's.
 *
 * @param source the file that lends it, if any does
 * @param mask the raster whose cells with data are the ground, if that is what lends it
 */
public record LentGrid(
    CellFrame frame,
    Optional<Crs> crs,
    Optional<String> source,
    Optional<RasterFile> mask,
    Reprojection toMap,
    Envelope ground) {
  /** A covariate that is this many times the ground's box lends only its cells over that. */
  private static final double FAR_LARGER = 4;

  /**
   * Returns the grid of a raster that is the region or the targets, else of listed targets, else of
   * the finest covariate.
   */
  public static Optional<LentGrid> of(MapFiles files, Domain domain) {
    StudySpec study = files.inputs().study();
    Stream<FileSpec> grounds =
        Stream.concat(
            study.targets().stream().flatMap(target -> target.file().stream()),
            study.domain().stream()
                .flatMap(
                    given ->
                        given
                            .polygon()
                            .or(() -> given.points().flatMap(DomainSpec.PointsSpec::file))
                            .stream()));
    Optional<LentGrid> own =
        grounds
            .filter(file -> files.inputs().open(file).isRaster())
            .findFirst()
            .map(file -> ofRaster(files, file, "", domain, true));
    if (own.isPresent() || domain.isFinite()) {
      return own.or(() -> ofTargets(files.ground(), domain));
    }
    return study.model().covariates().stream()
        .flatMap(
            covariate ->
                covariate
                    .raster()
                    .map(file -> ofRaster(files, file, covariate.name(), domain, false))
                    .stream())
        .max(Comparator.comparingDouble(LentGrid::cellsOverTheGround))
        .map(LentGrid::cropped);
  }

  /** Returns a grid of square cells whose edges lie on multiples of their size. */
  public static LentGrid ofSize(double cell, Ground ground, Domain domain) {
    Envelope box = box(domain);
    double west = cell * Math.floor(box.getMinX() / cell);
    double north = cell * Math.ceil(box.getMaxY() / cell);
    CellFrame frame =
        new CellFrame(
            west,
            north,
            cell,
            cell,
            count(box.getMaxX() - west, cell),
            count(north - box.getMinY(), cell));
    return new LentGrid(
        frame, crsOf(ground), Optional.empty(), Optional.empty(), Reprojection.NONE, box);
  }

  private static Envelope box(Domain domain) {
    return new Envelope(domain.lower(0), domain.upper(0), domain.lower(1), domain.upper(1));
  }

  /** A length that is a whole number of cells but for rounding gets no further one. */
  private static int count(double length, double cell) {
    return (int) Math.max(1, Math.ceil(length / cell - 1e-6));
  }

  private static Optional<Crs> crsOf(Ground ground) {
    return ground
        .crs()
        .or(
            () ->
                Optional.of(Crs.WGS84).filter(any -> ground.system() == CoordinateSystem.LON_LAT));
  }

  private static LentGrid ofRaster(
      MapFiles files, FileSpec file, String column, Domain domain, boolean isTheGround) {
    MapRaster raster = files.raster(file, column);
    return new LentGrid(
        raster.file().frame(),
        raster.own().or(() -> crsOf(files.ground())),
        Optional.of(raster.file().source()),
        Optional.of(raster.file()).filter(any -> isTheGround),
        raster.toMap(),
        raster.inRaster(box(domain)));
  }

  private static Optional<LentGrid> ofTargets(Ground ground, Domain targets) {
    List<Site> points = targets.quadrature(0, List.of()).nodes();
    IntFunction<Optional<Steps>> steps =
        axis -> Steps.of(points.stream().mapToDouble(site -> site.coordinate(axis)));
    return Optional.of(targets)
        .filter(Domain::allowsFreeMoves)
        .flatMap(
            any -> steps.apply(0).flatMap(x -> steps.apply(1).map(y -> CellFrame.around(x, y))))
        .map(
            frame ->
                new LentGrid(
                    frame,
                    crsOf(ground),
                    Optional.of("the targets"),
                    Optional.empty(),
                    Reprojection.NONE,
                    frame.extent()));
  }

  /** Returns about how many of the cells lie in the ground's box. */
  public double cellsOverTheGround() {
    return ground.intersection(frame.extent()).getArea() / frame.cellWidth() / frame.cellHeight();
  }

  /** Returns how many of a raster's cells each of the targets that it gives stands for. */
  public double cellsToATarget() {
    return mask.map(raster -> raster.read(raster.frame().extent(), Limits.TARGET_CELLS).frame())
        .map(
            read -> read.cellWidth() * read.cellHeight() / (frame.cellWidth() * frame.cellHeight()))
        .orElse(1.0);
  }

  private LentGrid cropped() {
    if (frame.extent().getArea() <= FAR_LARGER * ground.getArea()
        || !ground.intersects(frame.extent())) {
      return this;
    }
    int column = (int) Math.max(0, (ground.getMinX() - frame.west()) / frame.cellWidth());
    int row = (int) Math.max(0, (frame.north() - ground.getMaxY()) / frame.cellHeight());
    return on(
        frame.window(
            column,
            row,
            count(ground.getWidth(), frame.cellWidth()) + 1,
            count(ground.getHeight(), frame.cellHeight()) + 1));
  }

  /** Returns the same ground, from the same corner, in cells of another size. */
  public LentGrid resized(double width, double height) {
    Envelope extent = frame.extent();
    return on(
        new CellFrame(
            frame.west(),
            frame.north(),
            width,
            height,
            count(extent.getWidth(), width),
            count(extent.getHeight(), height)));
  }

  private LentGrid on(CellFrame other) {
    return new LentGrid(other, crs, source, mask, toMap, ground);
  }
}
