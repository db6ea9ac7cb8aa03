package stakeout.core.internal.network;

import com.google.common.collect.Iterables;
import com.google.common.collect.ListMultimap;
import com.google.common.collect.Multimaps;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stakeout.core.InputException;
import stakeout.core.internal.shared.Indices;

/** Follows the water from edge to edge, and names the edges where it cannot be followed. */
public final class Flow {
  private static final int NAMED = 20;

  private final Junctions junctions;
  private final ListMultimap<Integer, Integer> entering;
  private final ListMultimap<Integer, Integer> leaving;

  public Flow(Junctions junctions) {
    this.junctions = junctions;
    List<Integer> edges = IntStream.range(0, junctions.edges().size()).boxed().toList();
    this.entering = Multimaps.index(edges, junctions::end);
    this.leaving = Multimaps.index(edges, junctions::start);
  }

  /** Returns the edge that each edge flows into, or -1 at an outlet. */
  public int[] downstream() {
    refuseLoops();
    refuseSplits();
    refuseSinks();
    return IntStream.range(0, junctions.edges().size())
        .map(edge -> leaving.get(junctions.end(edge)).stream().findFirst().orElse(-1))
        .toArray();
  }

  /** Grows a tree from each node, whatever the flow; an edge back into the tree closes a loop. */
  private void refuseLoops() {
    int[] reachedBy = new int[junctions.nodeCount()];
    BitSet seen = new BitSet();
    Deque<Integer> queue = new ArrayDeque<>();
    for (int root = 0; root < reachedBy.length; root = seen.nextClearBit(root)) {
      seen.set(root);
      reachedBy[root] = -1;
      queue.add(root);
      while (!queue.isEmpty()) {
        int node = queue.remove();
        for (int edge : Iterables.concat(entering.get(node), leaving.get(node))) {
          int other = across(edge, node);
          if (!seen.get(other)) {
            seen.set(other);
            reachedBy[other] = edge;
            queue.add(other);
          } else if (edge != reachedBy[node]) {
            throw loop(edge, reachedBy);
          }
        }
      }
    }
  }

  private int across(int edge, int node) {
    return junctions.start(edge) + junctions.end(edge) - node;
  }

  private InputException loop(int closing, int[] reachedBy) {
    Set<Integer> loop = new TreeSet<>(List.of(closing));
    for (int end : new int[] {junctions.start(closing), junctions.end(closing)}) {
      for (int node = end; reachedBy[node] >= 0; node = across(reachedBy[node], node)) {
        // The edges that both ends share on their way to the root are no part of the loop.
        if (!loop.add(reachedBy[node])) {
          loop.remove(reachedBy[node]);
        }
      }
    }
    boolean braid = loop.stream().map(junctions::start).distinct().count() < loop.size();
    return new InputException(
        "the network has a loop"
            + (braid ? " (the stream splits and joins again)" : "")
            + " through "
            + name(loop)
            + "; remove the lesser channel, so that water has one way to the outlet");
  }

  private void refuseSplits() {
    int[] splits = Indices.where(junctions.nodeCount(), node -> leaving.get(node).size() > 1);
    if (splits.length == 0) {
      return;
    }
    List<Integer> branches = leaving.get(splits[0]);
    if (entering.asMap().values().stream().allMatch(edges -> edges.size() < 2)) {
      throw new InputException(
          split(splits[0])
              + ". If that is a true split, remove the lesser branch; if edges are drawn against"
              + " the flow (no two streams join anywhere), reverse them to run downstream");
    }
    for (int branch : branches) {
      List<Integer> run = new ArrayList<>(List.of(branch));
      int node = junctions.end(branch);
      while (leaving.get(node).size() == 1 && entering.get(node).size() == 1) {
        run.add(leaving.get(node).get(0));
        node = junctions.end(leaving.get(node).get(0));
      }
      if (isSink(node)) {
        throw new InputException(
            name(run)
                + (run.size() == 1 ? " is" : " are")
                + " drawn against the flow, from "
                + junctions.place(splits[0])
                + " up to "
                + junctions.place(node)
                + "; reverse the order of the vertices");
      }
    }
    throw new InputException(
        split(splits[0])
            + "; remove the lesser branch, or reverse the edge that is drawn against the flow");
  }

  private String split(int node) {
    return "the network splits at "
        + junctions.place(node)
        + ", where "
        + name(leaving.get(node))
        + " start";
  }

  private boolean isSink(int node) {
    return leaving.get(node).isEmpty() && entering.get(node).size() > 1;
  }

  private void refuseSinks() {
    for (int node = 0; node < junctions.nodeCount(); node++) {
      if (isSink(node)) {
        throw new InputException(
            name(entering.get(node))
                + " end at "
                + junctions.place(node)
                + " and no edge leaves it; reverse the one that is drawn against the flow, or add"
                + " an edge that carries the water on");
      }
    }
  }

  private String name(Collection<Integer> edges) {
    List<String> ids = edges.stream().map(junctions::id).distinct().toList();
    return (ids.size() == 1 ? "edge " : "edges ")
        + ids.stream().limit(NAMED).collect(Collectors.joining(", "))
        + (ids.size() > NAMED ? " and " + (ids.size() - NAMED) + " more" : "");
  }
}
