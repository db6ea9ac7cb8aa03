package stakeout.study;

import java.util.List;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Model;
import stakeout.study.internal.command.compare.CompareJob;
import stakeout.study.internal.command.fit.Fitted;
import stakeout.study.internal.command.optimize.OptimizeJob;
import stakeout.study.internal.command.predict.PredictJob;
import stakeout.study.internal.command.simulate.SimulateJob;
import stakeout.study.internal.command.verify.VerifyJob;
import stakeout.study.internal.resolve.ResolvedStudy;

/** A study file with the commands that run on it. */
record LoadedStudy(ResolvedStudy study) implements Study {
  @Override
  public Domain domain() {
    return study.domain();
  }

  @Override
  public Model model() {
    return study.model();
  }

  @Override
  public List<Design> designs() {
    return study.designs();
  }

  @Override
  public Criterion criterion() {
    return study.criterion();
  }

  @Override
  public Comparison compare() {
    return CompareJob.run(study);
  }

  @Override
  public Predictions predict() {
    return PredictJob.run(study, false);
  }

  @Override
  public Optimization optimize() {
    return OptimizeJob.run(study);
  }

  @Override
  public Result fit() {
    return Fitted.of(study);
  }

  @Override
  public Result verify() {
    return VerifyJob.run(study);
  }

  @Override
  public Result simulate(int draws) {
    return SimulateJob.run(study, draws);
  }
}
