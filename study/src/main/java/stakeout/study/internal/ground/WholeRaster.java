package stakeout.study.internal.ground;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import stakeout.core.InputException;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.designs.Domains;
import stakeout.designs.Region;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.raster.CellFrame;
import stakeout.geodata.internal.shared.raster.CellGrid;
import stakeout.geodata.internal.shared.raster.RasterFile;
import stakeout.geodata.internal.shared.table.Coordinates;
import stakeout.geodata.internal.shared.text.Limits;
import stakeout.study.internal.spec.DomainSpec;
import stakeout.study.internal.spec.FileSpec;

/**
 * Every cell of a raster that is the region or the targets, where a plan for a map would thin it.
 *
 * @param ground a rough outline of the cells, for pictures
 * @param before the number of cells with data above each row
 * @param listed whether the cells' centres are the places, and not their whole area
 */
public record WholeRaster(
    Ground ground, CellFrame frame, BitSet filled, int[] before, boolean listed) {
  private static final int OUTLINE_CELLS = 40_000;

  /** Returns nothing unless the study's domain is such a raster. */
  public static Optional<WholeRaster> of(GroundInputs inputs) {
    Optional<DomainSpec> domain = inputs.study().domain();
    Optional<FileSpec> targets =
        domain.flatMap(DomainSpec::points).flatMap(DomainSpec.PointsSpec::file);
    return targets
        .or(() -> domain.flatMap(DomainSpec::polygon))
        .flatMap(
            file -> file.at(FileSpec::file).build(() -> read(file, targets.isPresent(), inputs)));
  }

  private static Optional<WholeRaster> read(FileSpec file, boolean listed, GroundInputs inputs) {
    if (!inputs.open(file).isRaster()) {
      return Optional.empty();
    }
    RasterFile raster = (RasterFile) inputs.open(file).raster("");
    CellFrame frame = raster.frame();
    long count = (long) frame.columns() * frame.rows();
    if (count <= Limits.TARGET_CELLS) {
      return Optional.empty();
    }
    if (inputs.study().domain().flatMap(DomainSpec::within).isPresent()) {
      throw new InputException(
          "%s has %s cells, and a sample inside a region takes a raster of at most %s; clip the raster first, or give the region alone"
              .formatted(file.file(), count, Limits.TARGET_CELLS));
    }
    Limits.check(file.file(), count, Limits.FRAME_CELLS, "cells to draw a sample from");
    inputs.run().record(file.file());
    BitSet filled = filled(raster);
    if (filled.isEmpty()) {
      throw new InputException(file.file() + " has no cell with data; check its no-data value");
    }
    Envelope box = frame.extent();
    Optional<Crs> crs = inputs.systemOf(file, raster.crs(), box);
    boolean lonLat = crs.map(Crs::isGeographic).orElse(inputs.stated(file) == Coordinates.LONLAT);
    double[][] corners = {{box.getMinX(), box.getMinY()}, {box.getMaxX(), box.getMaxY()}};
    MapFrame map = MapFrame.around(corners, lonLat, crs, inputs.run());
    Region region =
        Domains.polygon(
            Densifier.densify(outline(frame, filled), lonLat ? 90 : box.getDiameter()),
            map.system());
    Ground ground = new Area(Optional.of(region), map.centredOn(region), List.of());
    double turn =
        lonLat
            ? 360 * Math.rint((region.lower(0) + region.upper(0) - 2 * box.centre().x) / 720)
            : 0;
    CellFrame onMap =
        new CellFrame(
            frame.west() + turn,
            frame.north(),
            frame.cellWidth(),
            frame.cellHeight(),
            frame.columns(),
            frame.rows());
    int[] before = new int[frame.rows()];
    for (int row = 1; row < before.length; row++) {
      before[row] =
          before[row - 1]
              + filled.get((row - 1) * frame.columns(), row * frame.columns()).cardinality();
    }
    return Optional.of(new WholeRaster(ground, onMap, filled, before, listed));
  }

  /** Reads the cells in belts, to hold only a bit for each. */
  private static BitSet filled(RasterFile raster) {
    CellFrame frame = raster.frame();
    BitSet filled = new BitSet();
    int belt = Math.max(1, Limits.WINDOW_CELLS / frame.columns());
    for (int top = 0; top < frame.rows(); top += belt) {
      Envelope area =
          new Envelope(
              frame.x(0), frame.x(frame.columns() - 1), frame.y(top), frame.y(top + belt - 1));
      CellGrid cells = raster.read(area, Limits.FRAME_CELLS);
      int first = frame.row(cells.frame().y(0)) * frame.columns();
      for (int cell = 0; cell < cells.values().length; cell++) {
        filled.set(first + cell, !Double.isNaN(cells.values()[cell]));
      }
    }
    return filled;
  }

  /** Returns the coarser cells that hold any data. */
  private static Geometry outline(CellFrame frame, BitSet filled) {
    double step = Math.sqrt((double) frame.columns() * frame.rows() / OUTLINE_CELLS);
    int columns = (int) Math.ceil(frame.columns() / step);
    int rows = (int) Math.ceil(frame.rows() / step);
    double[] coarse = Vectors.filled(columns * rows, Double.NaN);
    filled.stream()
        .forEach(
            cell -> {
              long row = (long) (cell / frame.columns()) * rows / frame.rows();
              long column = (long) (cell % frame.columns()) * columns / frame.columns();
              coarse[(int) (row * columns + column)] = 1;
            });
    Envelope box = frame.extent();
    return new CellGrid(
            new CellFrame(
                frame.west(),
                frame.north(),
                box.getWidth() / columns,
                box.getHeight() / rows,
                columns,
                rows),
            coarse)
        .outline();
  }

  /** Returns a cell's row in a table of those with data. */
  public int rank(int cell) {
    int row = cell / frame.columns();
    return before[row] + filled.get(row * frame.columns(), cell).cardinality();
  }

  /** Tells whether the cell in a column and a row has data. */
  public boolean has(int column, int row) {
    return column >= 0
        && row >= 0
        && column < frame.columns()
        && filled.get(row * frame.columns() + column);
  }
}
