package stakeout.core.internal.shared.geometry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import stakeout.core.CoordinateSystem;

/** Finds the nearest point on a set of lines, by a tree of bounding boxes. It is immutable. */
public final class SegmentIndex {
  private static final int LEAF = 8;

  /** A point on a line: a share of the way along one of its segments. */
  public record Hit(int line, Polyline polyline, int segment, double share) {
    public double[] place() {
      return polyline.place(segment, share);
    }

    /** Returns the distance along the line. */
    public double distance() {
      return polyline.distance(segment, share);
    }
  }

  /** Chooses the segments that count. */
  public interface Filter {
    boolean accepts(int line, int segment);
  }

  private record Segment(int line, Polyline polyline, int index, double[] from, double[] to) {}

  private static final class Node {
    final double[] lower = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    final double[] upper = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
    final List<Segment> segments;
    final List<Node> halves;

    Node(List<Segment> segments) {
      this.segments = segments;
      for (Segment segment : segments) {
        for (int axis = 0; axis < 2; axis++) {
          lower[axis] = Math.min(lower[axis], Math.min(segment.from[axis], segment.to[axis]));
          upper[axis] = Math.max(upper[axis], Math.max(segment.from[axis], segment.to[axis]));
        }
      }
      if (segments.size() <= LEAF) {
        halves = List.of();
        return;
      }
      int axis = upper[0] - lower[0] >= upper[1] - lower[1] ? 0 : 1;
      segments.sort(Comparator.comparingDouble(segment -> segment.from[axis] + segment.to[axis]));
      int middle = segments.size() / 2;
      halves =
          List.of(
              new Node(new ArrayList<>(segments.subList(0, middle))),
              new Node(new ArrayList<>(segments.subList(middle, segments.size()))));
    }
  }

  private final Node root;
  private final CoordinateSystem system;

  public SegmentIndex(List<Polyline> lines, CoordinateSystem system) {
    List<Segment> segments = new ArrayList<>();
    for (int line = 0; line < lines.size(); line++) {
      double[][] vertices = lines.get(line).vertices();
      for (int i = 0; i + 1 < vertices.length; i++) {
        segments.add(new Segment(line, lines.get(line), i, vertices[i], vertices[i + 1]));
      }
    }
    this.root = new Node(segments);
    this.system = system;
  }

  public double lower(int axis) {
    return root.lower[axis];
  }

  public double upper(int axis) {
    return root.upper[axis];
  }

  /** Returns the length of the diagonal of the lines' bounding box. */
  public double extent() {
    double middle = (lower(1) + upper(1)) / 2;
    return Math.hypot(
        system.unitLength(0, middle) * (upper(0) - lower(0)),
        system.unitLength(1, middle) * (upper(1) - lower(1)));
  }

  /** Returns the nearest point. On the globe, a longitude may be written either way round. */
  public Hit nearest(double[] place) {
    return nearest(place, (line, segment) -> true).orElseThrow();
  }

  /** Returns the nearest point on the segments that a filter accepts. */
  public Optional<Hit> nearest(double[] place, Filter filter) {
    Query query =
        system == CoordinateSystem.PLANAR
            ? new Query(place[0], place[1], 1, filter)
            : new Query(
                Globe.near(place[0], (lower(0) + upper(0)) / 2),
                place[1],
                Math.cos(Math.toRadians(place[1])),
                filter);
    query.visit(root);
    return Optional.ofNullable(query.best);
  }

  private static final class Query {
    private final double x;
    private final double y;
    private final double squeeze;
    private final Filter filter;
    private double least = Double.POSITIVE_INFINITY;
    private @Nullable Hit best;

    Query(double x, double y, double squeeze, Filter filter) {
      this.x = x;
      this.y = y;
      this.squeeze = squeeze;
      this.filter = filter;
    }

    void visit(Node node) {
      if (node.halves.isEmpty()) {
        node.segments.forEach(this::measure);
        return;
      }
      double first = squaredGap(node.halves.get(0));
      double second = squaredGap(node.halves.get(1));
      if (best == null || Math.min(first, second) < least) {
        visit(node.halves.get(first <= second ? 0 : 1));
      }
      if (best == null || Math.max(first, second) < least) {
        visit(node.halves.get(first <= second ? 1 : 0));
      }
    }

    private double squaredGap(Node node) {
      double dx = squeeze * Math.max(0, Math.max(node.lower[0] - x, x - node.upper[0]));
      double dy = Math.max(0, Math.max(node.lower[1] - y, y - node.upper[1]));
      return dx * dx + dy * dy;
    }

    private void measure(Segment segment) {
      double ax = squeeze * (segment.to[0] - segment.from[0]);
      double ay = segment.to[1] - segment.from[1];
      double px = squeeze * (x - segment.from[0]);
      double py = y - segment.from[1];
      double along = (px * ax + py * ay) / (ax * ax + ay * ay);
      double share = along > 0 ? Math.min(1, along) : 0;
      double dx = px - share * ax;
      double dy = py - share * ay;
      double squared = dx * dx + dy * dy;
      if ((best == null || squared < least) && filter.accepts(segment.line, segment.index)) {
        least = squared;
        best = new Hit(segment.line, segment.polyline, segment.index, share);
      }
    }
  }
}
