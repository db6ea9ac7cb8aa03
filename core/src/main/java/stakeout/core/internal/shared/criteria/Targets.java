package stakeout.core.internal.shared.criteria;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stakeout.core.Functional;
import stakeout.core.Model;
import stakeout.core.internal.shared.LazyList;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.blup.Gram;

/**
 * Targets prepared once for many designs under one model.
 *
 * @param blocks the targets, in order
 * @param variances k₀ of each target, the nugget included
 * @param starts the index of each block's first target
 */
public record Targets(List<Block> blocks, double[] variances, int[] starts) {
  public static Targets of(Model model, List<? extends Functional> targets, int observations) {
    return of(targets, Gram.targetVariances(model, targets), observations);
  }

  private static Targets of(
      List<? extends Functional> targets, double[] variances, int observations) {
    int size = Block.sizeFor(observations);
    List<Block> blocks = Block.split(targets, size);
    return new Targets(
        blocks, variances, IntStream.range(0, blocks.size()).map(block -> block * size).toArray());
  }

  /** Returns these targets as cells with a spread along each axis. */
  public Targets blurred(double[] spread) {
    return new Targets(
        blocks.stream().map(block -> new Block(block.functionals(), spread)).toList(),
        variances,
        starts);
  }

  /** Returns some of the targets. */
  public Targets select(int[] indices, int observations) {
    return of(
        new LazyList<>(indices.length, k -> get(indices[k])),
        Vectors.select(variances, indices),
        observations);
  }

  public int size() {
    return variances.length;
  }

  public Functional get(int index) {
    int size = blocks.get(0).size();
    return blocks.get(index / size).functionals().get(index % size);
  }

  /** Returns one block's share of values that run over all the targets. */
  public double[] slice(double[] values, int block) {
    return Arrays.copyOfRange(values, starts[block], starts[block] + blocks.get(block).size());
  }
}
