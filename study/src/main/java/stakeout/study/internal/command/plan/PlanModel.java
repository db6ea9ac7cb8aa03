package stakeout.study.internal.command.plan;

import java.util.Locale;
import stakeout.bayes.Selection;
import stakeout.core.Trend;
import stakeout.study.internal.resolve.ResolvedStudy;
import stakeout.study.internal.spec.MeanSpec;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.PriorSpec;
import stakeout.study.internal.spec.StudySpec;

/** The step of a plan that settles the model's form. */
final class PlanModel {
  private PlanModel() {}

  /** Returns the study with its trend chosen, and with the data's posterior as its prior. */
  static StudySpec chosen(ResolvedStudy study) {
    Trend trend = Selection.trend(study.stated().value(), study.data().orElseThrow().data(1));
    MeanSpec mean = MeanSpec.of(MeanSpec.Shape.valueOf(trend.toString().toUpperCase(Locale.ROOT)));
    return study
        .spec()
        .edit(StudySpec::model, model -> model.give(ModelSpec::mean, mean))
        .give(StudySpec::prior, PriorSpec.POSTERIOR);
  }
}
