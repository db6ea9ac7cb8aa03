package stakeout.kernels.internal.exact;

import java.util.List;
import java.util.function.ToIntFunction;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Observation;

/** Brings data into the order that a solver keeps its observations in. */
final class DataOrder {
  private DataOrder() {}

  /** Returns the values without idle repeats, which must then lie on the design. */
  static double[] valuesOn(Model model, Design design, Data data) {
    Data distinct = data.distinct(model);

    if (!distinct.design().observations().equals(design.observations())) {
      throw new InputException(
          "the data are not on this predictor's design; build the predictor from data.design()");
    }
    return distinct.values();
  }

  static double[] inOrder(
      Model model, Design design, Data data, ToIntFunction<Observation> position) {
    List<Observation> observations = design.observations();
    double[] given = valuesOn(model, design, data);
    double[] ordered = new double[given.length];
    for (int i = 0; i < given.length; i++) {
      ordered[position.applyAsInt(observations.get(i))] = given[i];
    }
    return ordered;
  }
}
