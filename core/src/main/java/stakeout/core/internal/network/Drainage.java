package stakeout.core.internal.network;

import java.util.Arrays;
import java.util.List;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.geometry.Polyline;

/** The trees of edges, cut into main stems so that two edges' junction is found in log time. */
public final class Drainage {
  private final int[] below;
  private final int[] downstreamOrder;
  private final double[] feet;
  private final double[] heads;
  private final int[] depths;

  /** For each edge, the lowest edge of the main stem that it is on. */
  private final int[] mouths;

  /** Takes the edge that each edge flows into, or -1 at an outlet. There must be no loop. */
  public Drainage(int[] below, List<Polyline> lines) {
    int count = below.length;
    this.below = below;
    this.downstreamOrder = sourcesFirst(below);
    this.feet = new double[count];
    this.heads = new double[count];
    this.depths = new int[count];
    this.mouths = new int[count];
    int[] mainBranches = mainBranches(below, downstreamOrder);
    for (int k = count - 1; k >= 0; k--) {
      int edge = downstreamOrder[k];
      int next = below[edge];
      feet[edge] = next < 0 ? 0 : heads[next];
      heads[edge] = feet[edge] + lines.get(edge).length();
      depths[edge] = next < 0 ? 0 : depths[next] + 1;
      mouths[edge] = next >= 0 && mainBranches[next] == edge ? mouths[next] : edge;
    }
  }

  private static int[] sourcesFirst(int[] below) {
    int[] waiting = new int[below.length];
    Arrays.stream(below).filter(next -> next >= 0).forEach(next -> waiting[next]++);
    int[] sources = Indices.where(below.length, edge -> waiting[edge] == 0);
    int[] order = Arrays.copyOf(sources, below.length);
    int known = sources.length;
    for (int k = 0; k < known; k++) {
      int next = below[order[k]];
      if (next >= 0 && --waiting[next] == 0) {
        order[known++] = next;
      }
    }
    return order;
  }

  private static int[] mainBranches(int[] below, int[] order) {
    int[] edgesAbove = new int[below.length];
    int[] main = new int[below.length];
    Arrays.fill(main, -1);
    for (int edge : order) {
      int next = below[edge];
      if (next >= 0) {
        edgesAbove[next] += edgesAbove[edge] + 1;
        if (main[next] < 0 || edgesAbove[edge] > edgesAbove[main[next]]) {
          main[next] = edge;
        }
      }
    }
    return main;
  }

  /** Returns the edge that an edge flows into, or -1 at an outlet. */
  public int below(int edge) {
    return below[edge];
  }

  /** Returns the distance from the outlet to the downstream end of an edge. */
  public double foot(int edge) {
    return feet[edge];
  }

  /** Returns the distance from the outlet to the upstream end of an edge. */
  public double head(int edge) {
    return heads[edge];
  }

  /** Returns the highest edge that carries the water of both, or -1 if there is none. */
  public int common(int first, int second) {
    int a = first;
    int b = second;
    while (a >= 0 && b >= 0 && mouths[a] != mouths[b]) {
      if (depths[mouths[a]] >= depths[mouths[b]]) {
        a = below[mouths[a]];
      } else {
        b = below[mouths[b]];
      }
    }
    if (a < 0 || b < 0) {
      return -1;
    }
    return depths[a] <= depths[b] ? a : b;
  }

  /** Returns the edges so that each comes after all those upstream of it. */
  int[] downstreamOrder() {
    return downstreamOrder;
  }
}
