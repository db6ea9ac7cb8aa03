package stakeout.core.internal.shared.vecchia;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import stakeout.core.Functional;
import stakeout.core.InputException;
import stakeout.core.Observation;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.blup.Gram;

/**
 * Cuts space into cells whose targets share one patch. A cell is halved until it lies well inside
 * its patch. The cells depend on the observations alone, so a target's error does not depend on
 * which other targets are asked for.
 */
final class Patches {
  /** The nearest observations in a patch, for each neighbour in the likelihood. */
  private static final int NEAREST_A_NEIGHBOUR = 4;

  /** A cell's radius as a share of its patch's, at most. */
  private static final double CORE = 0.45;

  /** A cell is in a gap if nothing lies within this share of its patch's radius. */
  private static final double GAP = 0.3;

  private static final int PROBES = 12;

  /**
   * The change in an error that counts as none, for patches that start at about 80 observations.
   */
  private static final double SETTLED = 0.02;

  /** Patches that start this large are for a map that must be close to the exact one. */
  private static final int CAREFUL = 200;

  private static final double PROMISED = 0.01;

  /** Patches double while the observations times the square of their growth stay below this. */
  private static final double GROWTH_WORK = 4e5;

  private static final int MOST_NEAREST = 1250;
  static final int BLOCK = 256;
  private static final int FEW_CELLS = 32;
  private static final double CACHED_BYTES =
      Math.min(160e6, Runtime.getRuntime().maxMemory() / 10.0);

  private final Vecchia system;
  private final int nearest;
  private final double doubt;
  private final Cell root;
  private final double finest;
  private final Map<Cell, KrigingPatch> recent = new LinkedHashMap<>(16, 0.75f, true);
  private double cachedBytes;

  private Patches(Vecchia system, int nearest, double doubt) {
    this.system = system;
    this.nearest = nearest;
    this.doubt = doubt;
    double[][] bounds = system.near.tree.bounds();
    double width = MathArrays.distanceInf(bounds[0], bounds[1]);
    this.finest = 1e-9 * width;
    this.root =
        new Cell(
            Arrays.stream(bounds[0]).map(x -> x - 4 * width).toArray(),
            Arrays.stream(bounds[1]).map(x -> x + 4 * width).toArray());
  }

  /** Doubles the patches while that still changes the errors at a few places between the sites. */
  static Patches calibrated(Vecchia system) {
    int size = system.observations().size();
    int first =
        NEAREST_A_NEIGHBOUR
                * Arrays.stream(system.factor.sets())
                    .mapToInt(set -> set.length - 1)
                    .max()
                    .orElseThrow()
            + 1;
    double settled = SETTLED * Math.min(1, Math.pow(80.0 / first, 2));
    List<Observation> probes = probes(system.near, first >= CAREFUL);
    int nearest = first;
    double[] errors = new Patches(system, nearest, 0).errorsWithoutTrend(probes);
    while (nearest < size) {
      double[] finer = new Patches(system, 2 * nearest, 0).errorsWithoutTrend(probes);
      double change = 0;
      for (int k = 0; k < finer.length; k++) {
        change = Math.max(change, Math.abs(errors[k] / finer[k] - 1));
      }
      if (change < settled
          || 2 * nearest > MOST_NEAREST
          || size * Math.pow(2.0 * nearest / first, 2) > GROWTH_WORK) {
        return new Patches(system, nearest, change < 3 * settled ? 0 : change);
      }
      nearest *= 2;
      errors = finer;
    }
    return new Patches(system, nearest, 0);
  }

  /**
   * Returns places between neighbours, and for a careful map also between far sites, which finds
   * gaps.
   */
  private static List<Observation> probes(Neighbourhoods near, boolean careful) {
    int[] order = near.tree.order();
    int[] spread = near.tree.nearest(near.embedded(0), 2 * PROBES, careful ? 2 * PROBES : 0);
    return IntStream.range(0, PROBES + spread.length)
        .mapToObj(
            k -> {
              int site =
                  k < PROBES
                      ? order[(int) ((k + 0.5) * order.length / PROBES)]
                      : spread[k - PROBES];
              int[] others =
                  near.tree.nearest(near.embedded(site), 4, k < PROBES ? order.length : 2 * PROBES);
              double[] place = Vectors.column(near.places, site);
              Arrays.setAll(
                  place,
                  axis -> 0.6 * place[axis] + 0.4 * near.places[axis][others[others.length - 1]]);
              return Observation.at(place);
            })
        .toList();
  }

  /** The trend may have no value at a probe, and adds about the same whatever the patch. */
  private double[] errorsWithoutTrend(List<Observation> probes) {
    double[] variances = Gram.targetVariances(system.model(), probes);
    double[] explained =
        map(probes, 1, patch -> block -> new double[][] {patch.explainedWithoutTrend(block)})[0];
    return Vectors.of(
        variances.length, k -> Math.max(1e-9 * variances[k], variances[k] - explained[k]));
  }

  Optional<String> warning() {
    return doubt <= PROMISED
        ? Optional.empty()
        : Optional.of(
            "each place is predicted from the observations around it, which under this model"
                + " overstates some squared errors by "
                + Math.round(100 * doubt)
                + "% or more; `solver: exact` would not");
  }

  /** Returns some values for each target, from a function that each patch makes for its blocks. */
  double[][] map(
      List<? extends Functional> targets,
      int outputs,
      Function<KrigingPatch, Function<Block, double[][]>> work) {
    Cell[] cells = new Cell[targets.size()];
    Parallel.inRanges(cells.length, 4096, 0, (from, to) -> locate(targets, from, to, cells));
    Map<Cell, IntStream.Builder> byCell = new LinkedHashMap<>();
    for (int j = 0; j < cells.length; j++) {
      byCell.computeIfAbsent(cells[j], cell -> IntStream.builder()).add(j);
    }
    List<int[]> groups =
        byCell.values().stream().map(builder -> builder.build().toArray()).toList();
    double[][] values = new double[outputs][cells.length];
    Parallel.forEach(
        groups.size(),
        16 * Math.pow(Math.min(1.6 * MOST_NEAREST, 5.0 * nearest), 2),
        g -> {
          int[] group = groups.get(g);
          Function<Block, double[][]> function =
              work.apply(patch(cells[group[0]], groups.size() <= FEW_CELLS));
          Parallel.inRanges(
              group.length,
              BLOCK,
              0,
              (from, to) -> {
                int[] some = Arrays.copyOfRange(group, from, to);
                double[][] found = function.apply(new Block(Indices.pick(targets, some)));
                for (int output = 0; output < outputs; output++) {
                  for (int k = 0; k < some.length; k++) {
                    values[output][some[k]] = found[output][k];
                  }
                }
              });
        });
    return values;
  }

  private void locate(List<? extends Functional> targets, int from, int to, Cell[] cells) {
    Block block = new Block(targets.subList(from, to));
    if (!block.functionals().stream().allMatch(Observation.class::isInstance)) {
      throw new InputException(
          "an average cannot be predicted under Vecchia's approximation; use `solver: exact`");
    }
    double[][] images = system.near.embed(block.places());
    for (int j = 0; j < block.size(); j++) {
      Cell cell = root;
      for (List<Cell> halves = cell.halves.get(); !halves.isEmpty(); halves = cell.halves.get()) {
        cell = halves.get(images[cell.longest][j] < cell.centre[cell.longest] ? 0 : 1);
      }
      cells[from + j] = cell;
    }
  }

  /** In a gap the nearest observations all lie on one shore, and the others count too. */
  private boolean isInGap(Cell cell) {
    int[] members = system.near.tree.nearest(cell.centre, nearest);
    return cell.distanceTo(members[0]) > GAP * cell.distanceTo(members[members.length - 1]);
  }

  /** A pass over many cells would push each out before its next use, so it only fills free room. */
  private KrigingPatch patch(Cell cell, boolean makesRoom) {
    synchronized (recent) {
      KrigingPatch known = recent.get(cell);
      if (known != null) {
        return known;
      }
    }
    KrigingPatch patch =
        new KrigingPatch(
            system,
            system.near.around(
                cell.centre, isInGap(cell) ? Math.min(MOST_NEAREST, 3 * nearest) : nearest, 0));
    synchronized (recent) {
      if ((makesRoom || cachedBytes + patch.bytes() <= CACHED_BYTES)
          && recent.putIfAbsent(cell, patch) == null) {
        cachedBytes += patch.bytes();
      }
      while (cachedBytes > CACHED_BYTES && recent.size() > 1) {
        cachedBytes -=
            Objects.requireNonNull(recent.remove(recent.keySet().iterator().next())).bytes();
      }
    }
    return patch;
  }

  /** A box in the kernel's metric. */
  private final class Cell {
    private final double[] centre;
    private final int longest;
    private final Supplier<List<Cell>> halves;

    Cell(double[] lower, double[] upper) {
      centre = Vectors.of(lower.length, axis -> (lower[axis] + upper[axis]) / 2);
      int widest = 0;
      for (int axis = 1; axis < lower.length; axis++) {
        widest = upper[axis] - lower[axis] > upper[widest] - lower[widest] ? axis : widest;
      }
      longest = widest;
      halves = Suppliers.memoize(() -> halve(lower, upper));
    }

    double distanceTo(int observation) {
      return MathArrays.distance(centre, system.near.embedded(observation));
    }

    private List<Cell> halve(double[] lower, double[] upper) {
      int[] members = system.near.tree.nearest(centre, nearest);
      double reach = distanceTo(members[members.length - 1]);
      if (members.length == system.observations().size()
          || MathArrays.distance(centre, upper) <= Math.max(finest, CORE * reach)) {
        return List.of();
      }
      double[] top = upper.clone();
      double[] bottom = lower.clone();
      top[longest] = centre[longest];
      bottom[longest] = centre[longest];
      return List.of(new Cell(lower, top), new Cell(bottom, upper));
    }
  }
}
