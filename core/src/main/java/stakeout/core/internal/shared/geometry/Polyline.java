package stakeout.core.internal.shared.geometry;

import java.util.Arrays;
import stakeout.core.CoordinateSystem;

/**
 * A line through vertices, each with its distance along the line.
 *
 * @param vertices at least two places
 * @param distances one for each vertex, never decreasing
 */
public record Polyline(double[][] vertices, double[] distances) {
  /** Returns the line with its distances measured from the first vertex. */
  public static Polyline measured(double[][] vertices, CoordinateSystem system) {
    double[] distances = new double[vertices.length];
    for (int i = 1; i < vertices.length; i++) {
      distances[i] = distances[i - 1] + system.distance(vertices[i - 1], vertices[i]);
    }
    return new Polyline(vertices, distances);
  }

  public double[] first() {
    return vertices[0];
  }

  public double[] last() {
    return vertices[vertices.length - 1];
  }

  public double length() {
    return distances[distances.length - 1] - distances[0];
  }

  /** Returns the distance along the line at a share of the way along one of its segments. */
  public double distance(int segment, double share) {
    return between(distances[segment], distances[segment + 1], share);
  }

  /** Returns the place at a distance along the line, or the nearer end. */
  public double[] place(double distance) {
    int found = Arrays.binarySearch(distances, distance);
    if (found >= 0) {
      return vertices[found].clone();
    }
    int next = -found - 1;
    if (next == 0 || next == distances.length) {
      return (next == 0 ? first() : last()).clone();
    }
    return place(
        next - 1, (distance - distances[next - 1]) / (distances[next] - distances[next - 1]));
  }

  /** Returns the place at a share of the way along one of the segments. */
  public double[] place(int segment, double share) {
    double[] from = vertices[segment];
    double[] to = vertices[segment + 1];
    return new double[] {between(from[0], to[0], share), between(from[1], to[1], share)};
  }

  private static double between(double from, double to, double share) {
    return share == 1 ? to : from + share * (to - from);
  }
}
