package stakeout.study.internal.sample;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.geom.Point;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import stakeout.core.CoordinateSystem;
import stakeout.core.Domain;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.geodata.internal.shared.raster.CellFrame;
import stakeout.geodata.internal.shared.text.Limits;
import stakeout.study.internal.ground.Extent;
import stakeout.study.internal.ground.WholeRaster;
import stakeout.study.internal.ground.Zones;
import stakeout.study.internal.spec.ZonesSpec;

/**
 * An area cut into the cells of a grid, clipped to its outline and its zones', so that every size
 * is exact. The grid is that of the raster which gives the region, the zones or the weights.
 */
final class AreaUnits {
  private static final GeometryFactory FACTORY = new GeometryFactory();
  private static final int PLAIN_CELLS = 10_000;
  private static final int CELLS_FOR_A_LOOKUP = 1_000_000;

  /** The part of a cell that is on the ground, with a place inside it. */
  private record Part(Envelope box, IndexedPointInAreaLocator shape, Site inside, double area) {}

  /** The columns and the rows from one index up to another. */
  private record Block(int left, int right, int top, int bottom) {
    List<Block> halves() {
      int across = (left + right) / 2;
      int down = (top + bottom) / 2;
      return right - left > bottom - top
          ? List.of(new Block(left, across, top, bottom), new Block(across, right, top, bottom))
          : List.of(new Block(left, right, top, down), new Block(left, right, down, bottom));
    }

    boolean isCell() {
      return right - left == 1 && bottom - top == 1;
    }
  }

  private final FrameRules rules;
  private final Optional<WholeRaster> raster;
  private final CellFrame grid;
  private final double[] cellAreas;
  private final List<Part> parts = new ArrayList<>();
  private final Strata strata;

  private AreaUnits(FrameRules rules, Optional<WholeRaster> raster, CellFrame grid) {
    this.rules = rules;
    this.raster = raster;
    this.grid = grid;
    this.cellAreas =
        Vectors.of(
            grid.rows(), row -> area(FACTORY.toGeometry(box(new Block(0, 1, row, row + 1)))));
    this.strata = new Strata(rules.zones());
  }

  static List<Stratum> strata(Domain domain, Optional<WholeRaster> raster, FrameRules rules) {
    Geometry whole =
        raster
            .map(all -> FACTORY.toGeometry(all.frame().extent()))
            .orElseGet(() -> Extent.outline(domain));
    CellFrame grid =
        raster
            .map(WholeRaster::frame)
            .orElseGet(() -> grid(domain, whole.getEnvelopeInternal(), rules));
    AreaUnits units = new AreaUnits(rules, raster, grid);
    Block all = new Block(0, grid.columns(), 0, grid.rows());
    if (raster.filter(WholeRaster::listed).isPresent()) {
      units.addWhole(all, Optional.empty());
      return units.strata.finish(units::weight, units::centre);
    }
    Geometry left =
        rules
            .excluded()
            .map(closed -> Extent.overlay(whole, closed.getGeometry(), OverlayNG.DIFFERENCE))
            .orElse(whole);
    for (Zones.Zone zone : rules.zones().all()) {
      if (zone.region().isPresent() && rules.zones().areGiven()) {
        Geometry own = zone.region().get().geometry();
        units.add(all, Extent.overlay(left, own, OverlayNG.INTERSECTION), Optional.of(zone.name()));
        left = Extent.overlay(left, own, OverlayNG.DIFFERENCE);
      }
    }
    units.add(all, left, Optional.of("").filter(name -> !rules.zones().areGiven()));
    return units.strata.finish(units::mass, units::anywhereIn);
  }

  /** Returns a raster's own grid, carried on over the whole box, or else one of square cells. */
  private static CellFrame grid(Domain domain, Envelope box, FrameRules rules) {
    boolean looksUp = rules.zones().all().get(0).region().isEmpty() && rules.zones().areGiven();
    Optional<ZonesSpec> zones = rules.files().inputs().study().zones().filter(any -> looksUp);
    List<CellFrame> own = new ArrayList<>();
    zones
        .flatMap(ZonesSpec::file)
        .flatMap(file -> rules.files().grid(file, zones.get().name().orElse("zone")))
        .ifPresent(own::add);
    rules
        .weights()
        .flatMap(weights -> rules.files().grid(weights.file(), "weight"))
        .ifPresent(own::add);
    for (CellFrame cells : own) {
      double west =
          cells.west()
              + cells.cellWidth() * Math.floor((box.getMinX() - cells.west()) / cells.cellWidth());
      double north =
          cells.north()
              + cells.cellHeight()
                  * Math.ceil((box.getMaxY() - cells.north()) / cells.cellHeight());
      double columns = Math.ceil((box.getMaxX() - west) / cells.cellWidth());
      double rows = Math.ceil((north - box.getMinY()) / cells.cellHeight());
      if (columns * rows <= Limits.FRAME_CELLS) {
        // Coarse cells are split, so that the pool is spread within them too.
        int split = (int) Math.ceil(Math.sqrt(PLAIN_CELLS / (columns * rows)));
        return new CellFrame(
            west,
            north,
            cells.cellWidth() / split,
            cells.cellHeight() / split,
            split * (int) columns,
            split * (int) rows);
      }
    }
    int count = looksUp || rules.weights().isPresent() ? CELLS_FOR_A_LOOKUP : PLAIN_CELLS;
    double aspect =
        box.getWidth() * domain.unitLength(0) / (box.getHeight() * domain.unitLength(1));
    int columns = (int) Math.min(count, Math.ceil(Math.sqrt(count * aspect)));
    int rows = Math.max(1, count / columns);
    return new CellFrame(
        box.getMinX(),
        box.getMaxY(),
        box.getWidth() / columns,
        box.getHeight() / rows,
        columns,
        rows);
  }

  private Envelope box(Block block) {
    return new Envelope(
        grid.west() + block.left * grid.cellWidth(),
        grid.west() + block.right * grid.cellWidth(),
        grid.north() - block.bottom * grid.cellHeight(),
        grid.north() - block.top * grid.cellHeight());
  }

  private double area(Geometry shape) {
    return Extent.area(shape, rules.ground().system());
  }

  /** Halves a block until it lies wholly in a shape, or wholly outside, or is one cell. */
  private void add(Block block, Geometry shape, Optional<String> zone) {
    Envelope box = box(block);
    Geometry within = Extent.overlay(shape, FACTORY.toGeometry(box), OverlayNG.INTERSECTION);
    double cell = grid.cellWidth() * grid.cellHeight();
    // Less than this is the rounding of an outline that runs along the cells' edges.
    double sliver = 1e-7 * cell;
    if (within.getArea() < sliver) {
      return;
    }
    if (within.getArea() > box.getArea() - sliver) {
      addWhole(block, zone);
    } else if (!block.isCell()) {
      block.halves().forEach(half -> add(half, within, zone));
    } else if (hasData(block.left, block.top)) {
      Point point = within.getInteriorPoint();
      Site inside = Site.at(point.getX(), point.getY());
      parts.add(
          new Part(
              within.getEnvelopeInternal(),
              new IndexedPointInAreaLocator(within),
              inside,
              area(within)));
      strata.add(zone.orElseGet(() -> rules.zones().nameAt(inside)), -parts.size(), area(within));
    }
  }

  private void addWhole(Block block, Optional<String> zone) {
    if (block.right - block.left > 2 || block.bottom - block.top > 2) {
      block.halves().forEach(half -> addWhole(half, zone));
      return;
    }
    boolean listed = raster.isPresent() && raster.get().listed();
    for (int row = block.top; row < block.bottom; row++) {
      for (int column = block.left; column < block.right; column++) {
        Site centre = Site.at(grid.x(column), grid.y(row));
        if (hasData(column, row) && !(listed && rules.excludes(centre))) {
          strata.add(
              zone.isPresent() ? zone.get() : rules.zones().nameAt(centre),
              row * grid.columns() + column,
              listed ? 1 : cellAreas[row]);
        }
      }
    }
  }

  private boolean hasData(int column, int row) {
    return raster.isEmpty() || raster.get().has(column, row);
  }

  private Site centreOf(int cell) {
    return Site.at(grid.x(cell % grid.columns()), grid.y(cell / grid.columns()));
  }

  private Place centre(int cell, RandomGenerator random) {
    return new Place(centreOf(cell), raster.orElseThrow().rank(cell), weight(cell));
  }

  /** A unit is a whole cell's index, or a part's counted down from −1. */
  private double weight(int unit) {
    return rules.weights().isEmpty()
        ? 1
        : rules.weight(unit < 0 ? parts.get(-unit - 1).inside : centreOf(unit));
  }

  private double mass(int unit) {
    return weight(unit) * (unit < 0 ? parts.get(-unit - 1).area : cellAreas[unit / grid.columns()]);
  }

  private Place anywhereIn(int unit, RandomGenerator random) {
    Part part = unit < 0 ? parts.get(-unit - 1) : null;
    int column = unit % grid.columns();
    int row = unit / grid.columns();
    Envelope box = part == null ? box(new Block(column, column + 1, row, row + 1)) : part.box;
    boolean globe = rules.ground().system() == CoordinateSystem.LON_LAT;
    while (true) {
      double x = box.getMinX() + random.nextDouble() * box.getWidth();
      double share = random.nextDouble();
      double y = globe ? latitude(box, share) : box.getMinY() + share * box.getHeight();
      if (part == null || part.shape.locate(new Coordinate(x, y)) == Location.INTERIOR) {
        return new Place(Site.at(x, y), -1, weight(unit));
      }
    }
  }

  /** Returns the latitude with this share of a box's area to its south. */
  private static double latitude(Envelope box, double share) {
    double south = Math.sin(Math.toRadians(box.getMinY()));
    double north = Math.sin(Math.toRadians(box.getMaxY()));
    return Math.toDegrees(Math.asin(south + share * (north - south)));
  }
}
