package stakeout.kernels.internal.exact;

import java.util.List;
import java.util.function.ToIntFunction;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.internal.shared.blup.Repeats;

/** Brings data into the order that a solver keeps its observations in. */
final class DataOrder {
  private DataOrder() {}

  static double[] inOrder(
      Model model, Design design, Data data, ToIntFunction<Observation> position) {
    List<Observation> observations = design.observations();
    double[] given = Repeats.valuesOn(model, observations, data);
    double[] ordered = new double[given.length];
    for (int i = 0; i < given.length; i++) {
      ordered[position.applyAsInt(observations.get(i))] = given[i];
    }
    return ordered;
  }
}
