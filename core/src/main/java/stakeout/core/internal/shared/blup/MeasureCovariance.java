package stakeout.core.internal.shared.blup;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import stakeout.core.Atom;
import stakeout.core.Covariance;
import stakeout.core.Density;
import stakeout.core.Functional;
import stakeout.core.Kernel;
import stakeout.core.Observation;
import stakeout.core.SignedMeasure;
import stakeout.core.internal.measure.DensityPair;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.Matrix;

/** The covariance of two functionals, of which at least one is a {@link SignedMeasure}. */
public final class MeasureCovariance {
  private static final int BLOCK = 512;

  private MeasureCovariance() {}

  public static double of(List<Covariance.Term> terms, Functional a, Functional b) {
    double sum = 0;
    for (Covariance.Term term : terms) {
      // Both sides must stand on one rule, or an error could come out negative.
      boolean discretise =
          !DensityPair.canIntegrate(term.kernel(), a)
              || !DensityPair.canIntegrate(term.kernel(), b);
      sum += of(term, Parts.of(a, discretise), Parts.of(b, discretise));
    }
    return sum;
  }

  private record Parts(List<Atom> atoms, List<Density> densities) {
    static Parts of(Functional functional, boolean discretise) {
      return functional instanceof SignedMeasure measure && !discretise
          ? new Parts(measure.atoms(), measure.densities())
          : new Parts(functional.atoms(null), List.of());
    }
  }

  private static double of(Covariance.Term term, Parts a, Parts b) {
    double sum =
        ofAtoms(List.of(term), a.atoms, b.atoms)
            + across(term, a.atoms, b.densities)
            + across(term, b.atoms, a.densities);
    for (Density first : a.densities) {
      for (Density second : b.densities) {
        sum +=
            term.coefficient(0, 0) == 0
                ? 0
                : term.coefficient(0, 0) * ofDensities(term.kernel(), first, second);
      }
    }
    return sum;
  }

  private static double ofAtoms(List<Covariance.Term> terms, List<Atom> rows, List<Atom> columns) {
    if (rows.size() == 1) {
      Atom row = rows.get(0);
      return row.weight()
          * columns.stream()
              .mapToDouble(
                  atom -> atom.weight() * Gram.entry(terms, row.observation(), atom.observation()))
              .sum();
    }
    List<Block> blocks = Block.split(columns.stream().map(Atom::observation).toList(), BLOCK);
    return Arrays.stream(
            Parallel.inBlocks(
                rows,
                BLOCK,
                part -> {
                  List<Observation> observations = part.stream().map(Atom::observation).toList();
                  double[] sums = new double[part.size()];
                  for (int b = 0; b < blocks.size(); b++) {
                    Matrix covariances = Gram.between(terms, observations, blocks.get(b));
                    double[] weights =
                        columns.subList(b * BLOCK, b * BLOCK + covariances.columns).stream()
                            .mapToDouble(Atom::weight)
                            .toArray();
                    for (int i = 0; i < sums.length; i++) {
                      sums[i] += part.get(i).weight() * Matrix.dot(weights, covariances.row(i));
                    }
                  }
                  return sums;
                }))
        .sum();
  }

  private static double across(Covariance.Term term, List<Atom> atoms, List<Density> densities) {
    double sum = 0;
    for (Density density : densities) {
      for (Atom atom : atoms) {
        double factor = atom.weight() * term.coefficient(atom.observation().variable(), 0);
        sum += factor == 0 ? 0 : factor * ofDensities(term.kernel(), atom.observation(), density);
      }
    }
    return sum;
  }

  /** An observation is a density whose sides are all pinned. */
  private static double ofDensities(Kernel kernel, Observation observation, Density density) {
    double[][] sides =
        Arrays.stream(observation.site().coordinates())
            .mapToObj(x -> new double[] {x, x})
            .toArray(double[][]::new);
    Density pinned =
        Density.product(Collections.<DoubleUnaryOperator>nCopies(sides.length, x -> 1), sides);
    return ofDensities(kernel, pinned.on(observation.derivative()), density);
  }

  private static double ofDensities(Kernel kernel, Density first, Density second) {
    List<Kernel> factors = kernel.factors(first.dimension());
    if (factors.isEmpty() || first.factors().isEmpty() || second.factors().isEmpty()) {
      return new DensityPair(kernel, first, second).covariance();
    }
    return IntStream.range(0, factors.size())
        .mapToDouble(
            axis -> Piece.of(first, axis).covariance(factors.get(axis), Piece.of(second, axis)))
        .reduce(1, (a, b) -> a * b);
  }
}
