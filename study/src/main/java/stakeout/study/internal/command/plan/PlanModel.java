package stakeout.study.internal.command.plan;

import java.util.Locale;
import java.util.Optional;
import stakeout.bayes.Selection;
import stakeout.bayes.Transform;
import stakeout.core.Trend;
import stakeout.study.internal.Run;
import stakeout.study.internal.inputs.HistoryRows;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.inputs.ScaleKeys;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.problem.Question;
import stakeout.study.internal.spec.ConstraintsSpec;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.MeanSpec;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.OptimizeSpec;
import stakeout.study.internal.spec.PriorSpec;
import stakeout.study.internal.spec.StudySpec;
import stakeout.study.internal.spec.TargetSpec;

/** The step of a plan that settles how the model is found. */
final class PlanModel {
  private PlanModel() {}

  /**
   * Returns the study that chooses its own model. For the simple one it has its trend chosen here,
   * and the data's posterior as its prior.
   */
  static StudySpec chosen(StudySpec stated, Run run) {
    StudySpec asked = onKnownPlaces(stated);
    if (!asked.model().choose().equals(Optional.of(ModelSpec.Choice.SIMPLE))) {
      return onItsScale(asked, run).giveWithin(ModelSpec::choose, ModelSpec.Choice.AUTO);
    }
    StudySpec simple = asked.editWithin(ModelSpec::choose, any -> Optional.empty());
    if (asked.history().isPresent()) {
      return asked.model().transform().isPresent() ? onItsScale(simple, run) : simple;
    }
    if (asked.model().transform().equals(Optional.of(ModelSpec.Scale.AUTO))) {
      Transform best = Problem.of(new Question(chosen(simple, run), run)).scale().remaining();
      simple = simple.giveWithin(ModelSpec::transform, ModelSpec.Scale.valueOf(best.name()));
    }
    Inputs inputs = new Question(simple, run).inputs();
    Trend trend =
        Selection.trend(
            inputs.stated().value(),
            inputs.measurements().data(1),
            plain -> inputs.covariates().addedTo(plain, asked.model().covariates()));
    MeanSpec mean = MeanSpec.of(MeanSpec.Shape.valueOf(trend.toString().toUpperCase(Locale.ROOT)));
    return simple.giveWithin(ModelSpec::mean, mean).give(StudySpec::prior, PriorSpec.POSTERIOR);
  }

  /** A history's study never chooses its scale, so the plan chooses one and writes it down. */
  private static StudySpec onItsScale(StudySpec study, Run run) {
    if (study.history().isEmpty() || ScaleKeys.stated(study).isPresent()) {
      return study;
    }
    Transform best =
        study.data().flatMap(DataSpec::noise).isPresent()
            ? Transform.NONE
            : HistoryRows.likeliestScale(study, run);
    return study.editWithin(
        ModelSpec::transform,
        any ->
            Optional.of(ModelSpec.Scale.valueOf(best.name()))
                .filter(scale -> scale != ModelSpec.Scale.NONE));
  }

  /** Beside a stream's listed targets, a column's covariate is known at those targets alone. */
  static StudySpec onKnownPlaces(StudySpec study) {
    OptimizeSpec goal = study.optimize().orElseThrow();
    Optional<FileSpec> targets = study.targets().stream().findFirst().flatMap(TargetSpec::file);
    if (targets.isEmpty()
        || !goal.placesSites()
        || goal.constraints().candidates().isPresent()
        || study.model().covariates().stream()
            .allMatch(covariate -> covariate.raster().isPresent())) {
      return study;
    }
    return study.giveWithin(ConstraintsSpec.CandidatesSpec::file, targets.get());
  }
}
