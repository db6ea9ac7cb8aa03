package stakeout.core.internal.shared.criteria;

import java.util.List;
import stakeout.core.Design;
import stakeout.core.ErrorMeasure;
import stakeout.core.ErrorSurface;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.blup.Conditioning;

/** The mean squared prediction error with known parameters. */
public enum Mspe implements ErrorMeasure, MovableError.Source {
  INSTANCE;

  @Override
  public ErrorSurface surface(Model model, Design design, Solvers solvers) {
    return solvers.predictor(model, design);
  }

  @Override
  public MovableError at(Model model, List<Observation> observations, LinearAlgebra algebra) {
    return new MovableMspe(Conditioning.of(model, observations, algebra));
  }
}
