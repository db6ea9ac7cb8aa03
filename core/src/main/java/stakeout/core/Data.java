package stakeout.core;

import java.util.List;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.Repeats;

/** Measured values, one for each observation of a design. */
public final class Data {
  private final Design design;
  private final double[] values;

  private Data(Design design, double[] values) {
    this.design = design;
    this.values = values;
  }

  /** Pairs a design's observations with their values, in order. */
  public static Data of(Design design, double... values) {
    int count = design.observations().size();
    if (values.length != count) {
      throw new InputException(
          "there are "
              + values.length
              + " values for "
              + count
              + " observations; give one value for each");
    }
    for (double value : values) {
      Checks.finite("a measured value", value);
    }
    return new Data(design, values.clone());
  }

  /** Returns what was observed. */
  public Design design() {
    return design;
  }

  /** Returns a copy of the values. */
  public double[] values() {
    return values.clone();
  }

  /**
   * Counts an observation once where the model leaves no room for a replicate to differ.
   *
   * @throws InputException if such a repeat has two different values
   */
  public Data distinct(Model model) {
    List<Observation> observations = design.observations();
    int[] first = Repeats.firstOccurrences(model, observations);
    for (int i = 0; i < first.length; i++) {
      if (values[i] != values[first[i]]) {
        throw new InputException(
            Repeats.describe(observations, first[i], i)
                + " but have the values "
                + Checks.show(values[first[i]])
                + " and "
                + Checks.show(values[i])
                + "; set `noise` in the model to treat them as replicates");
      }
    }
    int[] kept = Indices.where(first.length, i -> first[i] == i);
    if (kept.length == first.length) {
      return this;
    }
    Design distinct = Design.observing(Indices.pick(observations, kept));
    return new Data(distinct.named(design.name()), Vectors.select(values, kept));
  }
}
