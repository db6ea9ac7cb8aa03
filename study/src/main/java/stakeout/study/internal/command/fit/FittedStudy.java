package stakeout.study.internal.command.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import stakeout.bayes.Fit;
import stakeout.study.internal.Version;
import stakeout.study.internal.field.FittedSpec;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.result.SavedStudy;
import stakeout.study.internal.spec.ConstraintsSpec;
import stakeout.study.internal.spec.DomainSpec;
import stakeout.study.internal.spec.FitSpec;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.OptimizeSpec;
import stakeout.study.internal.spec.Section;
import stakeout.study.internal.spec.StudySpec;

/** A study with its fitted model, and with what the other commands need. */
final class FittedStudy {
  private FittedStudy() {}

  static SavedStudy of(Problem study, ModelSpec form, Fit fit) {
    StudySpec spec =
        study
            .spec()
            .with(StudySpec::model, new FittedSpec(fit.model()).of(form))
            .with(StudySpec::fit, Section.of(FitSpec.class).give(FitSpec::method, fit.method()))
            .with(StudySpec::$schema, Optional.empty());
    List<String> comments =
        new ArrayList<>(List.of("The model was fitted by Stakeout " + Version.current() + "."));
    boolean covariates = study.inputs().covariates().areUsedBy(0);
    if (spec.domain().isEmpty()) {
      comments.add(
          covariates
              ? "The trend's columns are known at the stations alone, so they are the `domain`."
              : "Give the true region as the `domain`.");
      spec =
          covariates
              ? spec.giveWithin(DomainSpec.PointsSpec::file, spec.data().orElseThrow().file())
              : spec.give(StudySpec::domain, DomainSpec.HULL);
    }
    if (spec.optimize().isEmpty()) {
      comments.add("`optimize` is a first question to ask; change it to yours.");
      int stations = study.inputs().designs().get(0).sites().size();
      int step = Math.max(1, Math.min(10, stations / 10));
      // Unlike `remove`, a size also suits data with a second variable or gradients.
      spec =
          covariates
              ? spec.giveWithin(OptimizeSpec::size, stations - step)
                  .giveWithin(ConstraintsSpec.CandidatesSpec::design, StudySpec.DATA)
              : spec.giveWithin(OptimizeSpec::add, step);
    }
    return new SavedStudy(
        spec, comments, "It holds the fitted model, and the other commands run it as it is.");
  }
}
