package stakeout.study.internal.command.plan;

import stakeout.core.InputException;
import stakeout.study.internal.Run;
import stakeout.study.internal.command.optimize.OptimizeJob;
import stakeout.study.internal.command.optimize.Optimized;
import stakeout.study.internal.command.plan.history.PlanHistory;
import stakeout.study.internal.resolve.ResolvedStudy;
import stakeout.study.internal.spec.PlanRequest;
import stakeout.study.internal.spec.Section;
import stakeout.study.internal.spec.StudySpec;

/** The {@code plan} command. It makes a study and runs that, so the study file repeats the run. */
public final class PlanJob {
  private PlanJob() {}

  public static Planned run(PlanRequest request, Run run) {

    // The stations come first among the inputs, and so name the report.
    run.table(request.data().file());
    StudySpec asked =
        new PlanQuestion(request, run)
            .on(study(request))
            .with(StudySpec::history, PlanHistory.of(request, run));
    ResolvedStudy study = ResolvedStudy.of(PlanModel.chosen(asked, run), run);
    Optimized optimized = OptimizeJob.run(study);
    run.progress().doing("checking the model and ranking the sites");
    return new Planned(study, optimized);
  }

  private static StudySpec study(PlanRequest request) {

    return Section.of(StudySpec.class)
        .give(StudySpec::domain, PlanGround.of(request))
        .give(StudySpec::data, request.data())
        .with(StudySpec::model, request.model())
        .with(StudySpec::threshold, request.threshold());
  }

  static void require(boolean condition, String remedy) {
    if (!condition) {
      throw new InputException(remedy);
    }
  }
}
