package stakeout.core.internal.blup;

import java.util.List;
import java.util.stream.IntStream;
import stakeout.core.Observation;
import stakeout.core.internal.Parallel;
import stakeout.core.internal.algebra.Matrix;

/** The likelihood's derivatives from the whole of S. */
record DenseSlopes(KrigingSystem system, Matrix inverse) implements LikelihoodSlopes {
  private static final int STRIP = 96;

  @Override
  public double conditionBound() {
    double[] variances = system.factor().variances();
    return variances.length
        * IntStream.range(0, variances.length)
            .mapToDouble(i -> variances[i] * inverse.get(i, i))
            .sum();
  }

  @Override
  public double[] gradient(List<CovarianceChange> changes, double[] dual, double factor) {
    return changes.stream().mapToDouble(change -> trace(change, dual, factor)).toArray();
  }

  private double trace(CovarianceChange change, double[] dual, double factor) {
    double sum = 0;
    for (int i = 0; i < dual.length; i++) {
      sum +=
          change.diagonal().applyAsDouble(system.observations().get(i))
              * (inverse.get(i, i) - dual[i] / factor * dual[i]);
    }
    int strips = change.terms().isEmpty() ? 0 : (dual.length + STRIP - 1) / STRIP;
    return sum
        + Parallel.map(strips, strip -> trace(change, dual, factor, strip * STRIP)).stream()
            .mapToDouble(Double::doubleValue)
            .sum();
  }

  /** Takes the columns up to the end of a strip of rows: symmetry spares the rest. */
  private double trace(CovarianceChange change, double[] dual, double factor, int from) {
    List<Observation> columns =
        system.observations().subList(0, Math.min(dual.length, from + STRIP));
    Matrix part =
        Gram.between(change.terms(), columns.subList(from, columns.size()), new Block(columns));
    double sum = 0;
    for (int i = 0; i < part.rows; i++) {
      double scaled = dual[from + i] / factor;
      for (int j = 0; j < part.columns; j++) {
        sum += (j < from ? 2 : 1) * part.get(i, j) * (inverse.get(from + i, j) - scaled * dual[j]);
      }
    }
    return sum;
  }

  @Override
  public Matrix information(List<CovarianceChange> changes) {
    return LikelihoodSlopes.ofProducts(
        Parallel.map(
            changes.size(),
            k -> system.algebra().product(inverse, changes.get(k).among(system.observations()))));
  }
}
