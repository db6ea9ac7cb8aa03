package stakeout.designs.internal.shape;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import stakeout.core.CoordinateSystem;
import stakeout.core.Quadrature;
import stakeout.core.Site;
import stakeout.core.internal.shared.LazyList;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.geometry.Polyline;

/**
 * The midpoint rule on a grid whose cells are cut to an area. The rings are halved again and again,
 * so the work follows the border and not the bounding box. Inside, coordinates count cells.
 */
public final class ClippedGrid {
  /** A piece below this share of a cell is round-off. */
  private static final double NOTHING = 1e-9;

  private final Border border;
  private final CoordinateSystem system;
  private final double[] sides = new double[2];
  private final long[] counts = new long[2];
  private final DoubleStream.Builder places = DoubleStream.builder();
  private final DoubleStream.Builder weights = DoubleStream.builder();

  private ClippedGrid(Border border, CoordinateSystem system, int nodes) {
    this.border = border;
    this.system = system;
    double middle = (border.lower(1) + border.upper(1)) / 2;
    double stretch = Math.sqrt(system.unitLength(1, middle) / system.unitLength(0, middle));
    double perimeter = border.rings().stream().mapToDouble(Polyline::length).sum();
    // A ribbon narrower than a cell has a node for each cell that it crosses.
    double side = Math.max(Math.sqrt(border.area() / nodes), perimeter / (4.0 * nodes + 8));
    for (int axis = 0; axis < 2; axis++) {
      double extent = border.upper(axis) - border.lower(axis);
      counts[axis] = Math.max(1, Math.round(extent / side / (axis == 0 ? stretch : 1 / stretch)));
      sides[axis] = extent / counts[axis];
    }
  }

  /** Returns a rule of about this many nodes, all strictly inside. */
  public static Quadrature rule(Border border, CoordinateSystem system, int nodes) {
    ClippedGrid grid = new ClippedGrid(border, system, nodes);
    grid.divide(border.rings().stream().map(grid::inCells).toList(), new long[2], grid.counts);
    double[] xy = grid.places.build().toArray();
    return Quadrature.of(
        new LazyList<>(xy.length / 2, i -> Site.at(xy[2 * i], xy[2 * i + 1])),
        grid.weights.build().toArray());
  }

  /** Returns a ring as x, y, x, y and so on, without its closing vertex. */
  private double[] inCells(Polyline ring) {
    return Vectors.of(
        2 * (ring.vertices().length - 1),
        k -> (ring.vertices()[k / 2][k % 2] - border.lower(k % 2)) / sides[k % 2]);
  }

  private void divide(List<double[]> rings, long[] from, long[] to) {
    double[] moments = moments(rings, from);
    double cells = (double) (to[0] - from[0]) * (to[1] - from[1]);
    if (moments[0] < NOTHING) {
      return;
    }
    if (cells == 1) {
      double[] centroid =
          place(from[0] + moments[1] / moments[0], from[1] + moments[2] / moments[0]);
      add(border.inside(centroid), moments[0]);
    } else if (moments[0] > cells - NOTHING) {
      for (long i = from[0]; i < to[0]; i++) {
        for (long j = from[1]; j < to[1]; j++) {
          add(place(i + 0.5, j + 0.5), 1);
        }
      }
    } else {
      int axis = to[0] - from[0] >= to[1] - from[1] ? 0 : 1;
      long[] lowerEnd = to.clone();
      long[] upperStart = from.clone();
      long cut = (from[axis] + to[axis]) / 2;
      lowerEnd[axis] = cut;
      upperStart[axis] = cut;
      divide(clip(rings, axis, (double) cut, -1), from, lowerEnd);
      divide(clip(rings, axis, (double) cut, 1), upperStart, to);
    }
  }

  private double[] place(double x, double y) {
    return new double[] {border.lower(0) + x * sides[0], border.lower(1) + y * sides[1]};
  }

  private void add(double[] place, double share) {
    places.add(place[0]).add(place[1]);
    weights.add(share * system.unitLength(0, place[1]));
  }

  /** Returns the area and its first moments about a corner, by the shoelace formula. */
  private static double[] moments(List<double[]> rings, long[] corner) {
    double[] moments = new double[3];
    for (double[] ring : rings) {
      for (int k = 0; k < ring.length; k += 2) {
        int next = (k + 2) % ring.length;
        double x0 = ring[k] - corner[0];
        double y0 = ring[k + 1] - corner[1];
        double x1 = ring[next] - corner[0];
        double y1 = ring[next + 1] - corner[1];
        double cross = x0 * y1 - x1 * y0;
        moments[0] += cross / 2;
        moments[1] += cross * (x0 + x1) / 6;
        moments[2] += cross * (y0 + y1) / 6;
      }
    }
    return moments;
  }

  /**
   * Keeps one side of a grid line (Sutherland and Hodgman). A ring that falls apart stays joined
   * along the line, which changes neither its area nor its centroid.
   */
  private static List<double[]> clip(List<double[]> rings, int axis, double cut, int side) {
    List<double[]> clipped = new ArrayList<>();
    for (double[] ring : rings) {
      double[] kept = new double[2 * ring.length];
      int size = 0;
      for (int k = 0; k < ring.length; k += 2) {
        int next = (k + 2) % ring.length;
        double here = side * (ring[k + axis] - cut);
        double there = side * (ring[next + axis] - cut);
        if (here > 0) {
          kept[size++] = ring[k];
          kept[size++] = ring[k + 1];
        }
        if ((here > 0) != (there > 0)) {
          int other = 1 - axis;
          kept[size + axis] = cut;
          kept[size + other] =
              ring[k + other] + here / (here - there) * (ring[next + other] - ring[k + other]);
          size += 2;
        }
      }
      if (size > 0) {
        clipped.add(Arrays.copyOf(kept, size));
      }
    }
    return clipped;
  }
}
