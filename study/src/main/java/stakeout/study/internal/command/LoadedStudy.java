package stakeout.study.internal.command;

import com.google.common.base.Suppliers;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.study.Study;
import stakeout.study.internal.Run;
import stakeout.study.internal.command.compare.CompareJob;
import stakeout.study.internal.command.compare.Compared;
import stakeout.study.internal.command.fit.Fitted;
import stakeout.study.internal.command.fit.FittedHistory;
import stakeout.study.internal.command.optimize.OptimizeJob;
import stakeout.study.internal.command.optimize.Optimized;
import stakeout.study.internal.command.predict.PredictJob;
import stakeout.study.internal.command.predict.Predicted;
import stakeout.study.internal.command.simulate.SimulateJob;
import stakeout.study.internal.command.verify.VerifyJob;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.problem.Question;
import stakeout.study.internal.read.StudyFile;
import stakeout.study.internal.result.Outcome;
import stakeout.study.internal.spec.StudySpec;

/**
 * A study file with the commands that run on it. Each refuses what it lacks before the one fit is
 * made.
 */
public final class LoadedStudy implements Study {
  private final Question question;
  private final Inputs inputs;
  private final Supplier<Problem> fitted;

  public LoadedStudy(Path file, Run run) {
    StudySpec spec = StudyFile.read(file, run.tableOptions());
    run.record(file);
    if (spec.asksForASample()) {
      throw new InputException(
          file
              + " is a probability sample, which has no model; `stakeout optimize` repeats it, and"
              + " so does a Plan with its seed");
    }
    if (spec.quantities().isPresent()) {
      throw new InputException(
          file
              + " has `quantities`, each with a model of its own; `stakeout optimize` repeats its"
              + " plan, and any other command takes a study of one");
    }
    Question asked = new Question(spec, run);
    this.question = asked;
    this.inputs = asked.inputs();
    this.fitted = Suppliers.memoize(() -> Problem.of(asked));
  }

  @Override
  public Domain domain() {
    return inputs.domain();
  }

  @Override
  public Model model() {
    return fitted.get().model();
  }

  @Override
  public List<Design> designs() {
    return inputs.designs();
  }

  @Override
  public Criterion criterion() {
    return fitted.get().criterion();
  }

  @Override
  public Compared compare() {
    return CompareJob.run(fitted.get());
  }

  @Override
  public Predicted predict() {
    return predict(false);
  }

  public Predicted predict(boolean withWeights) {
    inputs.someDesigns();
    return PredictJob.run(inputs.targets(), fitted.get(), withWeights);
  }

  @Override
  public Optimized optimize() {
    return OptimizeJob.run(question.goal(), fitted.get());
  }

  @Override
  public Outcome fit() {
    inputs.measurements();
    return inputs
        .history()
        .<Outcome>map(
            history -> new FittedHistory(new Problem(question, Optional.empty()), history))
        .orElseGet(() -> new Fitted(fitted.get()));
  }

  @Override
  public Outcome verify() {
    return VerifyJob.run(question.claim(), fitted.get());
  }

  @Override
  public Outcome simulate(int draws) {
    return SimulateJob.run(fitted.get(), draws);
  }
}
