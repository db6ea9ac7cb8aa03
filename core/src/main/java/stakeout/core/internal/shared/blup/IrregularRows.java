package stakeout.core.internal.shared.blup;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import stakeout.core.Atom;
import stakeout.core.Covariance;
import stakeout.core.Derivative;
import stakeout.core.Functional;
import stakeout.core.Observation;
import stakeout.core.SignedMeasure;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Vectors;

/**
 * The covariances with a block that involve a derivative or a measure. The block's observations are
 * grouped by variable and derivative, so that a kernel can run along each group.
 */
final class IrregularRows {
  private record Kind(int variable, Derivative derivative) {}

  private record Group(Kind kind, int[] columns, List<DerivativeRows> kernels, double[] scratch) {}

  /** A measure that is a weighted sum of one variable's values, which a kernel can run along. */
  private record ValueSum(
      int variable, double[] weights, List<KernelRows> kernels, double[] scratch) {}

  private final List<Covariance.Term> terms;
  private final Block block;
  private final List<Group> groups = new ArrayList<>();
  private final List<Integer> measures = new ArrayList<>();
  private final Map<Integer, ValueSum> sums = new HashMap<>();

  IrregularRows(List<Covariance.Term> terms, Block block) {
    this.terms = terms;
    this.block = block;
    Map<Kind, IntStream.Builder> byKind = new LinkedHashMap<>();
    for (int j = 0; j < block.size(); j++) {
      if (block.functionals().get(j) instanceof Observation o) {
        byKind
            .computeIfAbsent(new Kind(o.variable(), o.derivative()), kind -> IntStream.builder())
            .add(j);
      } else {
        measures.add(j);
        int column = j;
        valueSum(block.functionals().get(j)).ifPresent(sum -> sums.put(column, sum));
      }
    }
    byKind.forEach((kind, columns) -> groups.add(group(kind, columns.build().toArray())));
  }

  private Optional<ValueSum> valueSum(Functional functional) {
    if (!(functional instanceof SignedMeasure measure && measure.densities().isEmpty())) {
      return Optional.empty();
    }
    Block atoms = new Block(measure.atoms().stream().map(Atom::observation).toList());
    return Gram.suitsLowerRows(terms, atoms)
        ? Optional.of(
            new ValueSum(
                atoms.commonVariable,
                measure.atoms().stream().mapToDouble(Atom::weight).toArray(),
                terms.stream().map(term -> KernelRows.of(term.kernel(), atoms.places)).toList(),
                new double[atoms.size()]))
        : Optional.empty();
  }

  /** Returns a sum's covariance with a value, or with its slope along an axis. */
  private double covariance(ValueSum sum, double[] site, int variable, Derivative derivative) {
    double total = 0;
    for (int k = 0; k < terms.size(); k++) {
      double coefficient = terms.get(k).coefficient(variable, sum.variable);
      if (derivative.total() == 0) {
        sum.kernels.get(k).fill(site, sum.scratch);
        total += coefficient * Matrix.dot(sum.weights, sum.scratch);
      } else if (coefficient != 0) {
        double[] gradient = new double[site.length];
        sum.kernels.get(k).addGradient(site, sum.weights, gradient);
        total += coefficient * Matrix.dot(gradient, Vectors.of(site.length, derivative::order));
      }
    }
    return total;
  }

  private Group group(Kind kind, int[] columns) {
    double[][] places = Vectors.columns(block.places, columns);
    List<DerivativeRows> kernels =
        terms.stream().map(term -> DerivativeRows.of(term.kernel(), places)).toList();
    return new Group(kind, columns, kernels, new double[columns.length]);
  }

  /**
   * Fills a row with the covariances of {@code derivative}, taken at an observation's site. If the
   * observation is a value, the columns of values are left as they are.
   */
  void fill(Observation observation, Derivative derivative, double[] row) {
    double[] site = observation.site().coordinates();
    for (Group group : groups) {
      if (!observation.isValue() || group.kind.derivative.total() > 0) {
        fill(group, site, observation.variable(), derivative, row);
      }
    }
    for (int j : measures) {
      ValueSum sum = sums.get(j);
      row[j] =
          sum != null && observation.isValue()
              ? covariance(sum, site, observation.variable(), derivative)
              : MeasureCovariance.of(
                  terms,
                  new Observation(observation.site(), observation.variable(), derivative),
                  block.functionals().get(j));
    }
  }

  private void fill(Group group, double[] site, int variable, Derivative derivative, double[] row) {
    for (int column : group.columns) {
      row[column] = 0;
    }
    for (int k = 0; k < terms.size(); k++) {
      double coefficient = terms.get(k).coefficient(variable, group.kind.variable);
      if (coefficient != 0) {
        group.kernels.get(k).fill(site, derivative, group.kind.derivative, group.scratch);
        for (int j = 0; j < group.columns.length; j++) {
          row[group.columns[j]] += coefficient * group.scratch[j];
        }
      }
    }
  }
}
