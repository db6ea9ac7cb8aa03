package stakeout.core.internal.shared.blup;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import stakeout.core.Covariance;
import stakeout.core.Derivative;
import stakeout.core.Observation;
import stakeout.core.internal.shared.algebra.Vectors;

/**
 * The covariances with a block that involve a derivative or a measure. The block's observations are
 * grouped by variable and derivative, so that a kernel can run along each group.
 */
final class IrregularRows {
  private record Kind(int variable, Derivative derivative) {}

  private record Group(Kind kind, int[] columns, List<DerivativeRows> kernels, double[] scratch) {}

  private final List<Covariance.Term> terms;
  private final Block block;
  private final List<Group> groups = new ArrayList<>();
  private final List<Integer> measures = new ArrayList<>();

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
      }
    }
    byKind.forEach((kind, columns) -> groups.add(group(kind, columns.build().toArray())));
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
      row[j] =
          MeasureCovariance.of(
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
