package stakeout.core.internal.shared.geometry;

import java.util.Arrays;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Vectors;

/** Points in any dimension, for finding the nearest. It is safe to share across threads. */
public final class KdTree {
  private static final int LEAF = 16;

  private final int dimension;

  /** The points in the tree's order, one after another, and the index that each was given under. */
  private final double[] points;

  private final int[] index;

  /** Each node's lower corner, then its upper one. Node k has the children 2k and 2k + 1. */
  private final double[] boxes;

  /** Each point's rank in the tree's order, and each node's least. All are 0 unless ranked. */
  private final int[] ranks;

  private final int[] leastRanks;

  private KdTree(double[][] byAxis) {
    int size = byAxis[0].length;
    int nodes = 4 * Integer.highestOneBit(size / LEAF + 1);
    dimension = byAxis.length;
    index = Indices.range(0, size);
    points = Vectors.of(size * dimension, i -> byAxis[i % dimension][i / dimension]);
    boxes = new double[2 * dimension * nodes];
    ranks = new int[size];
    leastRanks = new int[nodes];
    build(1, 0, size);
  }

  private KdTree(KdTree source, int[] rank) {
    dimension = source.dimension;
    points = source.points;
    index = source.index;
    boxes = source.boxes;
    ranks = Arrays.stream(index).map(i -> rank[i]).toArray();
    leastRanks = new int[source.leastRanks.length];
    leastRank(1, 0, index.length);
  }

  /** Indexes at least one point. The coordinates are given axis by axis. */
  public static KdTree of(double[][] byAxis) {
    return new KdTree(byAxis);
  }

  /**
   * Returns this tree with a rank for each point, so that a search can keep to the earlier ones.
   */
  public KdTree ranked(int[] rank) {
    return new KdTree(this, rank);
  }

  private int leastRank(int node, int from, int to) {
    int middle = (from + to) >>> 1;
    leastRanks[node] =
        to - from <= LEAF
            ? Arrays.stream(ranks, from, to).min().orElseThrow()
            : Math.min(leastRank(2 * node, from, middle), leastRank(2 * node + 1, middle, to));
    return leastRanks[node];
  }

  private void build(int node, int from, int to) {
    int widest = 0;
    double width = -1;
    for (int axis = 0; axis < dimension; axis++) {
      double lower = points[from * dimension + axis];
      double upper = lower;
      for (int i = from * dimension + axis; i < to * dimension; i += dimension) {
        lower = points[i] < lower ? points[i] : lower;
        upper = points[i] > upper ? points[i] : upper;
      }
      boxes[2 * node * dimension + axis] = lower;
      boxes[(2 * node + 1) * dimension + axis] = upper;
      if (upper - lower > width) {
        width = upper - lower;
        widest = axis;
      }
    }
    if (to - from > LEAF) {
      int middle = (from + to) >>> 1;
      select(from, to - 1, middle, widest);
      build(2 * node, from, middle);
      build(2 * node + 1, middle, to);
    }
  }

  /** Hoare's selection. Its pivots are scattered, since sorted and mirrored grids are common. */
  private void select(int first, int last, int wanted, int axis) {
    while (first < last) {
      double pivot =
          points[
              (first + Math.floorMod(first * 0x9E3779B1 + last * 0x85EBCA6B, last - first + 1))
                      * dimension
                  + axis];
      int i = first;
      int j = last;
      while (i <= j) {
        while (points[i * dimension + axis] < pivot) {
          i++;
        }
        while (points[j * dimension + axis] > pivot) {
          j--;
        }
        if (i <= j) {
          swap(i++, j--);
        }
      }
      first = j < wanted ? i : first;
      last = wanted < i ? j : last;
    }
  }

  private void swap(int i, int j) {
    int held = index[i];
    index[i] = index[j];
    index[j] = held;
    for (int axis = 0; axis < dimension; axis++) {
      double coordinate = points[i * dimension + axis];
      points[i * dimension + axis] = points[j * dimension + axis];
      points[j * dimension + axis] = coordinate;
    }
  }

  /** Returns the indices in an order in which runs lie close together. It must not be changed. */
  public int[] order() {
    return index;
  }

  /** Returns the corners of the box around all points, the lower one first. */
  public double[][] bounds() {
    return new double[][] {
      Arrays.copyOfRange(boxes, 2 * dimension, 3 * dimension),
      Arrays.copyOfRange(boxes, 3 * dimension, 4 * dimension)
    };
  }

  /** Returns the indices of up to this many points, the nearest first. */
  public int[] nearest(double[] place, int count) {
    return nearest(place, count, Integer.MAX_VALUE);
  }

  /** Returns the same among the points whose rank is below a limit. */
  public int[] nearest(double[] place, int count, int rankLimit) {
    return nearest(place, count, rankLimit, 0);
  }

  /** Returns the same among the points that are at least some way off. */
  public int[] nearest(double[] place, int count, int rankLimit, double clearance) {
    Query query = new Query(place, Math.min(count, index.length), rankLimit, clearance * clearance);
    if (count > 0) {
      query.visit(1, 0, index.length);
    }
    return Arrays.copyOf(query.found, query.size);
  }

  private final class Query {
    private final double[] place;
    private final int rankLimit;
    private final double least;
    private final int[] found;
    private final double[] squares;
    private int size;
    private double worst = Double.POSITIVE_INFINITY;

    Query(double[] place, int count, int rankLimit, double least) {
      this.least = least;
      this.place = place;
      this.rankLimit = rankLimit;
      this.found = new int[count];
      this.squares = new double[count];
    }

    void visit(int node, int from, int to) {
      if (leastRanks[node] >= rankLimit) {
        return;
      }
      if (to - from <= LEAF) {
        for (int i = from; i < to; i++) {
          if (ranks[i] < rankLimit) {
            offer(i, toPoint(place, i));
          }
        }
        return;
      }
      int middle = (from + to) >>> 1;
      double left = toBox(place, 2 * node);
      double right = toBox(place, 2 * node + 1);
      for (int turn = 0; turn < 2; turn++) {
        boolean goLeft = (left <= right) == (turn == 0);
        if ((goLeft ? left : right) < worst) {
          visit(goLeft ? 2 * node : 2 * node + 1, goLeft ? from : middle, goLeft ? middle : to);
        }
      }
    }

    private void offer(int position, double square) {
      if (square >= worst || square < least) {
        return;
      }
      int at = size < found.length ? size++ : size - 1;
      for (; at > 0 && squares[at - 1] > square; at--) {
        squares[at] = squares[at - 1];
        found[at] = found[at - 1];
      }
      squares[at] = square;
      found[at] = index[position];
      worst = size == found.length ? squares[size - 1] : worst;
    }
  }

  private double toPoint(double[] place, int position) {
    double sum = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double lag = place[axis] - points[position * dimension + axis];
      sum += lag * lag;
    }
    return sum;
  }

  private double toBox(double[] place, int node) {
    double sum = 0;
    for (int axis = 0; axis < dimension; axis++) {
      double below = boxes[2 * node * dimension + axis] - place[axis];
      double above = place[axis] - boxes[(2 * node + 1) * dimension + axis];
      double gap = below > 0 ? below : above > 0 ? above : 0;
      sum += gap * gap;
    }
    return sum;
  }

  /** Returns each point's rank by maximin: the next is always the farthest from those before. */
  public int[] maximinRanks() {
    Maximin maximin = new Maximin();
    int[] rank = new int[index.length];
    int next = 0;
    for (int turn = 0; turn < rank.length; turn++) {
      rank[index[next]] = turn;
      maximin.gaps[next] = -1;
      maximin.approach(
          Arrays.copyOfRange(points, next * dimension, (next + 1) * dimension),
          next,
          1,
          0,
          rank.length);
      next = maximin.farthest[1];
    }
    return rank;
  }

  /** Each point's squared distance from the chosen ones, and each node's farthest point. */
  private final class Maximin {
    private final double[] gaps = new double[index.length];
    private final int[] farthest = new int[leastRanks.length];

    Maximin() {
      Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    }

    void approach(double[] place, int chosen, int node, int from, int to) {
      boolean holdsChosen = chosen >= from && chosen < to;
      // Position 0 is chosen first, and that turn must reach every node.
      if (chosen > 0 && !holdsChosen && toBox(place, node) >= gaps[farthest[node]]) {
        return;
      }
      if (to - from <= LEAF) {
        int best = from;
        for (int i = from; i < to; i++) {
          double square = toPoint(place, i);
          gaps[i] = square < gaps[i] ? square : gaps[i];
          best = gaps[i] > gaps[best] ? i : best;
        }
        farthest[node] = best;
        return;
      }
      int middle = (from + to) >>> 1;
      approach(place, chosen, 2 * node, from, middle);
      approach(place, chosen, 2 * node + 1, middle, to);
      int left = farthest[2 * node];
      int right = farthest[2 * node + 1];
      farthest[node] = gaps[right] > gaps[left] ? right : left;
    }
  }
}
