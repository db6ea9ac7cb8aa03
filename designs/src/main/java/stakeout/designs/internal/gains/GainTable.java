package stakeout.designs.internal.gains;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stakeout.core.Covariance;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.blup.Conditioning;
import stakeout.core.internal.shared.blup.Diagonal;
import stakeout.core.internal.shared.blup.Gram;
import stakeout.core.internal.shared.blup.KernelTrait;
import stakeout.core.internal.shared.criteria.ErrorFunction;
import stakeout.core.internal.shared.criteria.WeightedTargets;
import stakeout.designs.internal.objective.CoarseRules;
import stakeout.designs.internal.problem.Item;

/**
 * The gains of some switches under one model. With A = [Σ F; Fᵀ 0], a candidate has the column B =
 * [k; f] and an open station B = −eᵢ. Then G = K − BᵀA⁻¹B, and ρ = k − BᵀA⁻¹[k; f₀] at each target,
 * where K and k count for candidates only. Throwing switch j changes a target's MSPE by −ρⱼ²/Gⱼⱼ,
 * and sweeps G and ρ on j. So after one conditioning, no step depends on the number of stations.
 */
final class GainTable {
  /** A candidate that the design fixes to within this share of its variance adds nothing. */
  private static final double KNOWN = 1e-10;

  /**
   * In a rough field, a switch whose squared correlation with the thrown one is less stays as is.
   */
  private static final double UNRELATED = 1e-5;

  /** The same for a preview, whose errors do not add up. */
  private static final double REMOTE = 2e-3;

  private static final int BLOCK = 512;
  private static final int TASKS = 8;
  private static final double PARALLEL_WORK = 1e6;

  /**
   * The targets, and what their errors cost.
   *
   * @param spread the size of the cells that the targets stand for; empty for exact places
   * @param sharing whether a target at a site's place is that site
   */
  record Aim(
      WeightedTargets targets,
      double[] spread,
      boolean sharing,
      Optional<ErrorFunction.Loss> loss) {}

  /** A thrown switch, with its row of G just before. */
  private record Sweep(int item, double[] row) {}

  private final Model model;
  private final List<Observation> items;
  private final Block block;
  private final boolean[] wasOn;
  private final boolean[] on;
  private final Matrix columns;
  private final Matrix solved;
  private final LinearAlgebra algebra;
  private final Residuals residuals;
  private final double[] variances;
  private final double[] pivots;
  private final double[] changes;

  private final double unrelated;
  private final List<Sweep> sweeps = new ArrayList<>();
  private @Nullable Matrix among;
  private double work;

  /** The design is the fixed observations and the switches that are on. */
  GainTable(Model model, List<Observation> fixed, List<Observation> items, boolean[] on, Aim aim) {
    this.model = model;
    this.items = items;
    this.block = new Block(items);
    this.wasOn = on.clone();
    this.on = on.clone();

    int[] open = Indices.where(on.length, j -> on[j]);
    List<Observation> design =
        Stream.concat(fixed.stream(), Arrays.stream(open).mapToObj(items::get)).toList();
    int count = aim.targets.weights().length;
    this.work =
        20.0 * (design.size() + on.length) * count
            + design.size() * (double) on.length * (count + design.size()) / 15;
    this.algebra = LinearAlgebra.forWork(30 * work);
    Conditioning system = Conditioning.of(model, design, algebra);
    this.columns = system.stacked(block);
    for (int k = 0; k < open.length; k++) {
      for (int i = 0; i < columns.rows; i++) {
        columns.set(i, open[k], i == fixed.size() + k ? -1 : 0);
      }
    }
    this.solved = system.solveStacked(columns);
    this.variances = Gram.targetVariances(model, items);
    for (int j = 0; j < variances.length; j++) {
      Observation item = items.get(j);
      variances[j] -= item.isValue() ? model.nugget(item.variable()) : 0;
      variances[j] += Diagonal.of(model, item);
    }
    this.pivots = solved.columnDots(columns);
    Arrays.setAll(pivots, j -> (on[j] ? 0 : variances[j]) - pivots[j]);
    this.unrelated =
        CoarseRules.isRough(model) || model.nugget(0) + model.noise(0) > 1e-3 * variances[0]
            ? UNRELATED
            : 0;
    this.changes = new double[on.length];
    double[][] rows = new double[on.length][count];
    double[] errors = new double[count];
    fill(system, aim, rows, errors);
    this.residuals =
        aim.loss.isPresent()
            ? new LossResiduals(rows, errors, aim.loss.get())
            : new MeanResiduals(rows, unrelated > 0, algebra);
    Arrays.setAll(changes, j -> checked(j, pivots[j], residuals.change(j, pivots[j])));
  }

  /**
   * Works out ρ a block of targets at a time. Without a loss, it takes in the roots of the weights.
   */
  private void fill(Conditioning system, Aim aim, double[][] rows, double[] errors) {
    List<Observation> design = system.observations();
    int[] off = Indices.where(on.length, j -> !on[j]);
    List<Observation> offered = Indices.pick(items, off);
    // Of several samples at one place, the first stands for the target there.
    Map<Observation, Integer> owners = new HashMap<>();
    for (int i = 0; aim.sharing && i < design.size() + off.length; i++) {
      owners.putIfAbsent(
          Observation.at(
              (i < design.size() ? design.get(i) : offered.get(i - design.size())).site()),
          i);
    }
    Parallel.inRanges(
        errors.length,
        BLOCK,
        0,
        (from, to) -> {
          Block targets = new Block(aim.targets.targets().subList(from, to), aim.spread);
          Matrix stacked = system.stacked(targets);
          Matrix own =
              off.length == 0
                  ? new Matrix(0, targets.size())
                  : Gram.between(model.covariance().terms(), offered, targets);
          for (int t = 0; aim.sharing && t < targets.size(); t++) {
            int owner = owners.getOrDefault(targets.functionals().get(t), -1);
            if (owner >= 0) {
              (owner < design.size() ? stacked : own)
                  .add(owner < design.size() ? owner : owner - design.size(), t, model.nugget(0));
            }
          }
          Matrix residual = new Matrix(on.length, targets.size());
          for (int k = 0; k < off.length; k++) {
            System.arraycopy(
                own.data, k * own.columns, residual.data, off[k] * own.columns, own.columns);
          }
          algebra.addProduct(-1, solved, true, stacked, false, residual);
          if (aim.loss.isEmpty()) {
            residual.scaleColumns(aim.targets.roots(from, to));
          } else {
            double[] prior = Gram.targetVariances(model, targets.functionals());
            double[] explained = system.solveStacked(stacked).columnDots(stacked);
            IntStream.range(0, prior.length)
                .forEach(t -> errors[from + t] = prior[t] - explained[t]);
          }
          for (int j = 0; j < on.length; j++) {
            System.arraycopy(residual.data, j * residual.columns, rows[j], from, residual.columns);
          }
        });
  }

  double[] changes() {
    return changes;
  }

  static boolean[] inDesign(List<Item> items, BitSet chosen) {
    boolean[] on = new boolean[items.size()];
    IntStream.range(0, on.length).forEach(j -> on[j] = items.get(j).closes() != chosen.get(j));
    return on;
  }

  /** Returns the share of its variance that the design leaves to a candidate. */
  double innovation(int item) {
    return pivots[item] / variances[item];
  }

  double bytes() {
    return 8.0 * on.length * (residuals.columns() + 2.0 * columns.rows);
  }

  /** Returns the work since the last call. */
  double takeWork() {
    double done = work;
    work = 0;
    return done;
  }

  private double checked(int item, double pivot, double change) {
    boolean regular = on[item] ? -pivot * variances[item] > KNOWN : pivot > KNOWN * variances[item];
    return regular ? change : Double.POSITIVE_INFINITY;
  }

  /** Returns a row of G, which is not kept: the sweeps so far are replayed on it. */
  private double[] rowOfPivots(int item) {
    int last = sweeps.size() - 1;
    while (last >= 0 && sweeps.get(last).item != item) {
      last--;
    }
    double[] row =
        last < 0
            ? firstRow(item)
            : Vectors.scale(sweeps.get(last).row.clone(), 1 / Math.abs(sweeps.get(last).row[item]));
    if (last >= 0) {
      row[item] = -1 / sweeps.get(last).row[item];
    }
    for (Sweep sweep : sweeps.subList(last + 1, sweeps.size())) {
      double shared = row[sweep.item];
      Vectors.add(row, -shared / sweep.row[sweep.item], sweep.row);
      row[sweep.item] = shared / Math.abs(sweep.row[sweep.item]);
    }
    row[item] = pivots[item];
    work += 0.5 * on.length * (sweeps.size() - last + (last < 0 ? columns.rows : 0));
    return row;
  }

  /** A costly kernel pays as much for one row as for all. */
  private double[] covariances(int item) {
    List<Covariance.Term> terms = model.covariance().terms();
    if (among == null && KernelTrait.COSTLY.isOf(model)) {
      among = Gram.between(terms, items, block);
    }
    return among == null
        ? Gram.between(terms, List.of(items.get(item)), block).data
        : among.row(item);
  }

  private double[] firstRow(int item) {
    double[] row = wasOn[item] ? new double[on.length] : covariances(item);
    Arrays.setAll(row, j -> wasOn[j] ? 0 : row[j]);
    row[item] = wasOn[item] ? 0 : variances[item];
    for (int i = 0; i < columns.rows; i++) {
      if (columns.get(i, item) != 0) {
        Vectors.add(row, -columns.get(i, item), solved.row(i));
      }
    }
    return row;
  }

  /** Returns the changes as they would be after a throw, for the switches that it affects most. */
  double[] preview(int item) {
    double[] preview = changes.clone();
    sweep(item, rowOfPivots(item), false, preview);
    return preview;
  }

  private void sweep(int item, double[] shared, boolean keep, double[] out) {
    double pivot = pivots[item];
    double least = (keep ? unrelated : REMOTE) * Math.abs(pivot);
    int[] related =
        Indices.where(
            on.length, j -> j != item && shared[j] * shared[j] >= least * Math.abs(pivots[j]));
    Residuals.Update update = residuals.sweep(item, pivot, keep);
    double rows = related.length * update.work();
    int tasks = rows < PARALLEL_WORK ? 1 : TASKS;
    Parallel.forEach(
        tasks,
        part -> {
          for (int k = part * related.length / tasks;
              k < (part + 1) * related.length / tasks;
              k++) {
            int j = related[k];
            double later = pivots[j] - shared[j] * shared[j] / pivot;
            out[j] = checked(j, later, update.apply(j, shared[j] / pivot, later));
          }
        });
    work += rows + 60.0 * on.length + 10.0 * residuals.columns();
  }

  void toggle(int item) {
    double[] shared = rowOfPivots(item);
    double pivot = pivots[item];
    if (!sweeps.isEmpty() && sweeps.get(sweeps.size() - 1).item == item) {
      sweeps.remove(sweeps.size() - 1);
    } else {
      sweeps.add(new Sweep(item, shared));
    }
    sweep(item, shared, true, changes);
    Arrays.setAll(pivots, j -> j == item ? -1 / pivot : pivots[j] - shared[j] * shared[j] / pivot);
    residuals.scale(item, 1 / Math.abs(pivot));
    on[item] = !on[item];
    changes[item] = checked(item, pivots[item], residuals.change(item, pivots[item]));
  }
}
