package stakeout.core.internal.shared.blup;

import com.google.common.collect.Lists;
import java.util.List;
import java.util.stream.IntStream;
import stakeout.core.Functional;
import stakeout.core.Observation;
import stakeout.core.internal.shared.Checks;

/** Functionals laid out flat, so that kernels can run along them. */
public final class Block {
  private final List<Functional> functionals;

  /** The places, axis by axis. A functional that is no observation borrows one of its atoms'. */
  final double[][] places;

  final int[] variables;

  /** The indices of derivatives and measures, which {@link IrregularRows} works out. */
  final int[] irregular;

  /** The variable that all share, or -1. */
  final int commonVariable;

  /** What {@link KernelRows#blur} takes; empty for exact places. */
  final double[] spread;

  public Block(List<? extends Functional> functionals) {
    this(functionals, new double[0]);
  }

  /** Returns places that stand for cells, in a search's rough stages. */
  public Block(List<? extends Functional> functionals, double[] spread) {
    this.spread = spread;
    this.functionals = List.copyOf(functionals);
    int size = this.functionals.size();
    int dimension = this.functionals.get(0).dimension();
    places = new double[dimension][size];
    variables = new int[size];
    IntStream.Builder others = IntStream.builder();
    boolean mixed = false;
    for (int j = 0; j < size; j++) {
      Functional functional = this.functionals.get(j);
      Observation point =
          functional instanceof Observation o ? o : functional.atoms(null).get(0).observation();
      if (point.dimension() != dimension) {
        Checks.sameDimension(
            this.functionals.get(0).atoms(null).get(0).observation().site(), point.site());
      }
      for (int axis = 0; axis < dimension; axis++) {
        places[axis][j] = point.site().coordinate(axis);
      }
      variables[j] = point.variable();
      mixed |= variables[j] != variables[0];
      if (!(functional instanceof Observation && point.isValue())) {
        others.add(j);
      }
    }
    irregular = others.build().toArray();
    commonVariable = mixed ? -1 : variables[0];
  }

  /** Cuts a list into blocks of at most this size. */
  public static List<Block> split(List<? extends Functional> functionals, int size) {
    return Lists.partition(functionals, size).stream().map(Block::new).toList();
  }

  /** Returns a block size at which matrix products run well and a block's arrays stay small. */
  public static int sizeFor(int observations) {
    return observations <= 200 ? 256 : 512;
  }

  public List<Functional> functionals() {
    return functionals;
  }

  /** Returns the places axis by axis, which must not be changed. */
  public double[][] places() {
    return places;
  }

  public int size() {
    return variables.length;
  }

  public int dimension() {
    return places.length;
  }
}
