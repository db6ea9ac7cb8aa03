package stakeout.designs.internal.proof;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import stakeout.core.Axis;
import stakeout.core.Covariance;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Functional;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Prior;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.blup.Gram;
import stakeout.core.internal.shared.criteria.SiteErrors;
import stakeout.core.internal.shared.domain.Box;
import stakeout.designs.internal.objective.ScenarioSet;

/**
 * Any n observations leave at least the sum of all but the n largest eigenvalues of the targets'
 * weighted covariance matrix, plus the nugget. The mean over many targets is a mean of means over
 * interleaved groups, and each group has that bound, so no large matrix is needed. The mean over a
 * box is the mean over all shifts of a grid, which have one matrix if the kernel is stationary.
 */
final class EigenvalueTail {
  /** The eigenvalues of all the groups may cost this many operations. */
  private static final double MAX_WORK = 6e8;

  private static final int NODES_AN_AXIS = 128;
  private static final int NODES_ON_A_BOX = 400;

  private EigenvalueTail() {}

  static OptionalDouble of(ScenarioSet goal, Domain domain, int observations) {
    double sum = 0;
    for (Prior.Scenario scenario : goal.scenarios()) {
      double allowed = MAX_WORK / goal.scenarios().size();
      Model model = scenario.model();
      OptionalDouble tail;
      if (!goal.recipe().targets().isEmpty() || domain.isFinite()) {
        List<? extends Functional> targets =
            goal.recipe().targets().isEmpty()
                ? SiteErrors.values(domain.quadrature(0, List.of()).nodes())
                : goal.recipe().targets();
        tail = ofGroups(model, targets, observations, allowed);
      } else {
        tail =
            domain instanceof Box
                ? ofBox(model, domain, observations, allowed)
                : OptionalDouble.empty();
      }
      if (tail.isEmpty()) {
        return tail;
      }
      sum += scenario.weight() * tail.getAsDouble();
    }
    return OptionalDouble.of(sum);
  }

  private static OptionalDouble ofGroups(
      Model model, List<? extends Functional> targets, int observations, double allowed) {
    int total = targets.size();
    int groups = (int) Math.ceil(total / Math.sqrt(allowed / total));
    if (total / groups <= observations
        || !targets.stream().allMatch(t -> t instanceof Observation)) {
      return OptionalDouble.empty();
    }
    double tails =
        Parallel.map(
                groups,
                group -> {
                  List<Observation> own =
                      IntStream.iterate(group, t -> t < total, t -> t + groups)
                          .mapToObj(t -> (Observation) targets.get(t))
                          .toList();
                  double nuggets =
                      own.stream()
                          .filter(Observation::isValue)
                          .mapToDouble(o -> model.nugget(o.variable()))
                          .sum();
                  return tail(covariance(model.covariance().terms(), own), observations) + nuggets;
                })
            .stream()
            .mapToDouble(Double::doubleValue)
            .sum();
    return OptionalDouble.of(tails / total);
  }

  private static OptionalDouble ofBox(Model model, Domain box, int observations, double allowed) {
    int dimension = box.dimension();
    List<Kernel> factors = model.kernel().map(k -> k.factors(dimension)).orElse(List.of());
    if (factors.size() < 2) {
      int side = (int) Math.pow(Math.min(NODES_ON_A_BOX, Math.cbrt(allowed)), 1.0 / dimension);
      return Math.pow(side, dimension) <= observations
          ? OptionalDouble.empty()
          : onGrid(model.covariance().terms(), box, side).stream()
              .mapToDouble(matrix -> tail(matrix, observations) / matrix.rows + model.nugget(0))
              .findFirst();
    }
    double trace = 1;
    double[] largest = {1};
    for (int axis = 0; axis < dimension; axis++) {
      Domain side = Domain.interval(box.lower(axis), box.upper(axis));
      Optional<Matrix> matrix =
          onGrid(Model.of(factors.get(axis)).covariance().terms(), side, NODES_AN_AXIS);
      if (matrix.isEmpty()) {
        return OptionalDouble.empty();
      }
      double[] values =
          LinearAlgebra.portable().eigenvalues(matrix.get().scale(1.0 / NODES_AN_AXIS));
      trace *= Arrays.stream(values).sum();
      double[] products =
          Arrays.stream(largest)
              .flatMap(a -> Arrays.stream(values).map(b -> a * b))
              .sorted()
              .toArray();
      largest =
          Arrays.copyOfRange(
              products, Math.max(0, products.length - observations), products.length);
    }
    return OptionalDouble.of(
        Math.max(0, trace * (1 - 1e-12) - Arrays.stream(largest).sum()) + model.nugget(0));
  }

  /** Returns the covariances of a grid's nodes, unless a shift of the grid changes them. */
  private static Optional<Matrix> onGrid(List<Covariance.Term> terms, Domain box, int side) {
    Matrix middle = covariance(terms, grid(box, side, 0.5));
    Matrix change = covariance(terms, grid(box, side, 0.1)).add(-1, middle);
    return change.dot(change) <= 1e-18 * middle.dot(middle)
        ? Optional.of(middle)
        : Optional.empty();
  }

  private static List<Observation> grid(Domain box, int side, double shift) {
    List<Axis> axes = new ArrayList<>();
    for (int axis = 0; axis < box.dimension(); axis++) {
      double from = box.lower(axis);
      double step = (box.upper(axis) - from) / side;
      axes.add(Axis.at(Vectors.of(side, i -> from + (i + shift) * step)));
    }
    return Design.product(axes).observations();
  }

  private static Matrix covariance(List<Covariance.Term> terms, List<Observation> targets) {
    return Gram.between(terms, targets, new Block(targets));
  }

  private static double tail(Matrix covariance, int observations) {
    double[] values =
        LinearAlgebra.forWork(40 * Math.pow(covariance.rows, 3)).eigenvalues(covariance);
    double roundOff = 1e-13 * values.length * values[values.length - 1];
    return Math.max(0, Arrays.stream(values, 0, values.length - observations).sum() - roundOff);
  }
}
