package stakeout.designs.internal.objective;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stakeout.core.Observation;
import stakeout.core.internal.shared.algebra.Matrix;

/**
 * Objectives under several models: their weighted mean for a power of 1, else their smoothed
 * maximum.
 */
record Blend(List<Objective> parts, double[] weights, double power) implements Objective {
  @Override
  public double evaluate(List<Observation> observations, @Nullable Matrix gradient) {
    double[] values = new double[parts.size()];
    List<Matrix> gradients = new ArrayList<>();
    for (int k = 0; k < values.length; k++) {
      gradients.add(new Matrix(observations.size(), observations.get(0).dimension()));
      values[k] =
          weights[k]
              * parts.get(k).evaluate(observations, gradient == null ? null : gradients.get(k));
    }
    PowerNorm norm = PowerNorm.of(values, power);
    for (int k = 0; gradient != null && k < norm.indices().length; k++) {
      int part = norm.indices()[k];
      gradient.add(norm.slopes()[k] * weights[part], gradients.get(part));
    }
    return norm.value();
  }

  @Override
  public Objective adaptedTo(List<Observation> observations) {
    List<Objective> adapted = parts.stream().map(part -> part.adaptedTo(observations)).toList();
    return adapted.equals(parts) ? this : new Blend(adapted, weights, power);
  }
}
