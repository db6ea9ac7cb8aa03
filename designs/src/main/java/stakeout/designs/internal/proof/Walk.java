package stakeout.designs.internal.proof;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stakeout.designs.internal.objective.ScenarioSet;
import stakeout.designs.internal.problem.Control;

/**
 * The depth-first walk over the choices that start with one candidate. Each step extends its
 * parent's factorisation. A branch is pruned when even all its remaining candidates together would
 * not make the shortlist, since another observation never raises MSPE.
 */
final class Walk {
  /** A prune must clear the threshold by this share, which is far above round-off. */
  private static final double MARGIN = 1e-6;

  private final ScenarioSet goal;
  private final int[] starts;
  private final int candidates;
  private final Shortlist shortlist;
  private final boolean pruning;
  private final Control control;
  private final int[] chosen;

  /** For each depth, one elimination for each scenario. The deepest is scratch. */
  private final Elimination[][] levels;

  private int steps;

  /**
   * Candidate c has the rows from {@code starts[c]} up to {@code starts[c + 1]}; fixed ones come
   * first.
   */
  Walk(
      ScenarioSet goal,
      List<Tableau> tableaux,
      int[] starts,
      int size,
      Shortlist shortlist,
      boolean pruning,
      Control control) {
    this.goal = goal;
    this.starts = starts;
    this.candidates = starts.length - 1;
    this.shortlist = shortlist;
    this.pruning = pruning;
    this.control = control;
    this.chosen = new int[size];
    this.levels = new Elimination[size + 1][];
    Arrays.setAll(
        levels,
        depth ->
            tableaux.stream()
                .map(t -> new Elimination(t, goal.recipe().isMaximum()))
                .toArray(Elimination[]::new));
  }

  /** Walks the choices whose first candidate is one of these. */
  void run(IntStream firsts) {
    for (int s = 0; s < levels[0].length; s++) {
      if (!levels[0][s].observe(levels[1][s], 0, starts[0], starts[0])) {
        return;
      }
    }
    firsts.forEach(first -> take(0, first));
  }

  private void take(int depth, int candidate) {
    chosen[depth] = candidate;
    int needed = chosen.length - depth - 1;
    if (needed == 0) {
      shortlist.offer(chosen, value(depth, candidate, candidate + 1, Double.POSITIVE_INFINITY));
      return;
    }
    int end = starts[candidate + 1];
    for (int s = 0; s < levels[depth].length; s++) {
      if (!levels[depth + 1][s].observe(levels[depth][s], starts[candidate], end, end)) {
        return;
      }
    }
    for (int next = candidate + 1; next <= candidates - needed; next++) {
      if ((needed > 1 && isStopped()) || isHopeless(depth + 1, next, needed)) {
        return;
      }
      take(depth + 1, next);
    }
  }

  private boolean isStopped() {
    return (++steps & 255) == 0 ? control.shouldStop() : control.wasStopped();
  }

  /** The test costs about as much as left² leaves, so it is for large branches alone. */
  private boolean isHopeless(int depth, int next, int needed) {
    int left = candidates - next;
    return pruning
        && needed > 2
        && Double.isFinite(shortlist.threshold())
        && (2 * needed > left || Subsets.count(left, needed) > 4.0 * left * left)
        && value(depth, next, candidates, 0) > shortlist.threshold() * (1 + MARGIN);
  }

  private double value(int depth, int from, int to, double ifSingular) {
    double value = 0;
    for (int s = 0; s < levels[depth].length; s++) {
      Elimination scratch = levels[chosen.length][s];
      if (!scratch.observe(levels[depth][s], starts[from], starts[to], starts[candidates])) {
        return ifSingular;
      }
      double weighted = goal.scenarios().get(s).weight() * scratch.finish();
      value = goal.worst() ? Math.max(value, weighted) : value + weighted;
    }
    return value;
  }
}
