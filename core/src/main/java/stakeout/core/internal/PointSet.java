package stakeout.core.internal;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import stakeout.core.InputException;
import stakeout.core.Quadrature;
import stakeout.core.Site;
import stakeout.core.internal.shared.domain.BoundedDomain;

/** A finite set of equally weighted targets. */
public final class PointSet extends BoundedDomain {
  private final List<Site> points;
  private final Supplier<Optional<GridCells>> cells;

  private PointSet(List<Site> points) {
    super(around(points));
    this.points = points;
    this.cells = Suppliers.memoize(() -> GridCells.of(this, points));
  }

  public static PointSet of(List<Site> points) {
    if (points.isEmpty()) {
      throw new InputException("the domain has no points; give at least one");
    }
    return new PointSet(List.copyOf(points));
  }

  @Override
  public double[] nearest(double[] coordinates) {
    return cells
        .get()
        .map(grid -> grid.nearest(coordinates))
        .orElseGet(() -> nearestPoint(coordinates).coordinates());
  }

  private Site nearestPoint(double[] coordinates) {
    Site best = points.get(0);
    double least = Double.POSITIVE_INFINITY;
    for (Site point : points) {
      double squared = 0;
      for (int axis = 0; axis < coordinates.length; axis++) {
        squared += Math.pow(point.coordinate(axis) - coordinates[axis], 2);
      }
      if (squared < least) {
        least = squared;
        best = point;
      }
    }
    return best;
  }

  @Override
  public Quadrature quadrature(int nodes, List<Site> kinks) {
    return Quadrature.of(points);
  }

  @Override
  public List<Site> rim(int count) {
    List<Site> border = cells.get().map(GridCells::border).orElse(List.of());
    int kept = Math.min(count, border.size());
    return IntStream.range(0, kept)
        .mapToObj(i -> border.get((int) ((long) i * border.size() / kept)))
        .toList();
  }

  @Override
  public boolean isFinite() {
    return true;
  }

  @Override
  public boolean allowsFreeMoves() {
    return cells.get().isPresent();
  }

  @Override
  public String toString() {
    return points.size() + " points";
  }
}
