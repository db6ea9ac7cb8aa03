package stakeout.core.internal.blup;

import java.util.List;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.internal.algebra.LinearAlgebra;

/** The predictor on exact conditioning, whose whole system a criterion may read. */
public final class DensePredictor extends KrigingPredictor {
  public DensePredictor(Model model, List<Observation> observations) {
    this(model, observations, List.of());
  }

  public DensePredictor(Model model, List<Observation> observations, List<String> warnings) {
    super(
        Conditioning.of(
            model, observations, LinearAlgebra.forWork(Math.pow(observations.size(), 3))),
        warnings);
  }
}
