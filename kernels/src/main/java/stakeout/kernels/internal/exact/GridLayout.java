package stakeout.kernels.internal.exact;

import java.util.List;
import java.util.function.ToDoubleFunction;
import stakeout.core.Atom;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Predictor;
import stakeout.core.SignedMeasure;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.KrigingPredictor;
import stakeout.core.internal.shared.blup.Piece;

/** A finite design that holds every combination of its lines' observations, in any order. */
record GridLayout(Model model, Design design, List<FiniteLine> lines) implements ProductLayout {
  @Override
  public String solver() {
    return "kronecker";
  }

  @Override
  public SignedMeasure measure(List<Product> products) {
    double[] weights = new double[design.observations().size()];
    for (Product product : products) {
      double[] outer = {product.weight()};
      for (int axis = 0; axis < lines.size(); axis++) {
        outer = Vectors.outer(outer, weights(product, axis));
      }
      Vectors.add(weights, 1, outer);
    }
    return SignedMeasure.of(
        design.observations().stream()
            .map(observation -> new Atom(observation, weights[position(observation)]))
            .toList());
  }

  @Override
  public ToDoubleFunction<Product> applyTo(Data data) {
    double[] values = DataOrder.inOrder(model, design, data, this::position);
    return product -> {
      double[] rest = values;
      for (int axis = lines.size() - 1; axis >= 0; axis--) {
        double[] weights = weights(product, axis);
        double[] sums = new double[rest.length / weights.length];
        for (int i = 0; i < sums.length; i++) {
          for (int j = 0; j < weights.length; j++) {
            sums[i] += rest[i * weights.length + j] * weights[j];
          }
        }
        rest = sums;
      }
      return product.weight() * rest[0];
    };
  }

  private double[] weights(Product product, int axis) {
    FiniteLine line = lines.get(axis);
    double[] weights = new double[line.size()];
    product
        .axes()
        .get(axis)
        .forEach(
            mass ->
                weights[line.position(mass.piece())] += mass.weight() * mass.piece().weigh(x -> 1));
    return weights;
  }

  /** The last axis varies fastest. */
  private int position(Observation observation) {
    int position = 0;
    for (int axis = 0; axis < lines.size(); axis++) {
      position =
          position * lines.get(axis).size() + lines.get(axis).position(Piece.of(observation, axis));
    }
    return position;
  }

  @Override
  public Predictor general() {
    return KrigingPredictor.dense(model, design.observations());
  }
}
