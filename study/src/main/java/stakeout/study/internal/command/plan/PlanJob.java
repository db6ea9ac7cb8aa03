package stakeout.study.internal.command.plan;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import stakeout.bayes.internal.shared.field.SurveyField;
import stakeout.core.InputException;
import stakeout.geodata.internal.shared.table.TableOptions;
import stakeout.study.internal.Run;
import stakeout.study.internal.command.optimize.OptimizeJob;
import stakeout.study.internal.command.optimize.Optimized;
import stakeout.study.internal.command.sample.SampleJob;
import stakeout.study.internal.ground.Bands;
import stakeout.study.internal.inputs.QuantityNames;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.problem.Question;
import stakeout.study.internal.result.PlanOutcome;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.DomainSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.OptimizeSpec;
import stakeout.study.internal.spec.StudySpec;
import stakeout.study.internal.spec.TargetSpec;

/**
 * The {@code plan} command. It completes the flags' study and runs that, so the study file repeats
 * the run.
 */
public final class PlanJob {
  private PlanJob() {}

  /**
   * Plans from an earlier study's field if that is what it would fit, and otherwise from its own.
   */
  public static PlanOutcome run(StudySpec flags, Run run, Optional<Problem> earlier) {
    StudySpec asked = PlanProposals.sized(QuantityNames.settled(flags, run), run);
    if (asked.asksForASample()) {
      PlanAssumptions.refuseFlagsOfValues(asked, run);
      return SampleJob.run(ofASample(PlanAssumptions.sized(asked), run), run);
    }
    require(
        asked.optimize().flatMap(OptimizeSpec::draws).isEmpty(),
        "--draws repeats a probability sample; give --for mean, and no --value");
    Question question = question(asked, run);
    if (asked.data().flatMap(DataSpec::value).isEmpty()) {
      return firstSurvey(question);
    }
    return planned(
        question,
        earlier
            .filter(
                known -> asked.quantities().isEmpty() && known.inputs().fitsAs(question.inputs()))
            .map(known -> new Problem(question, known.fitted()))
            .orElseGet(() -> Problem.of(question)));
  }

  /** Plans for a study that has values, as it is written. */
  public static PlanOutcome ofStudy(StudySpec study, Run run) {
    Question question = new Question(study, run);
    return planned(question, Problem.of(question));
  }

  private static PlanOutcome planned(Question question, Problem study) {
    Optimized optimized = OptimizeJob.run(question.goal(), study).ranked();
    study.run().doing("checking the model and ranking the sites");
    SilentStations.warn(study, optimized.changes().closed());
    return study.quantities().isPresent()
        ? new SeveralPlanned(question, study, optimized)
        : new Planned(study, optimized);
  }

  private static PlanOutcome firstSurvey(Question question) {
    Problem study = Problem.of(question);
    Optimized optimized = OptimizeJob.run(question.goal(), study).ranked();
    study.run().doing("ranking the sites");
    return new FirstSurvey(study, optimized);
  }

  /** Returns the flags' study of the ground that a probability sample is drawn from. */
  public static StudySpec ofASample(StudySpec asked, Run run) {
    require(
        asked.data().filter(data -> !data.inputs().isEmpty()).isEmpty()
            && asked.domain().flatMap(DomainSpec::box).isEmpty(),
        "a probability sample is of places, and not of --inputs or --bounds; list the settings as"
            + " --targets");
    return PlanClasses.withoutValues(ofAGround(asked, run), run);
  }

  /** Fits the field that the plan would, and searches for nothing. */
  public static Problem fit(StudySpec asked, Run run) {
    Problem study = Problem.of(new Question(ofAField(asked, run), run));
    OptimizeJob.warnOfARoughFit(run);
    return study;
  }

  /** Returns what a plan says of its model. */
  public static List<String> method(Problem study) {
    List<String> reasons =
        study.field() instanceof SurveyField ? new ModelReasons(study).sentences() : List.of();
    return Stream.concat(reasons.stream(), study.notes().stream()).toList();
  }

  /** Completes the flags' study, and checks it. */
  static Question question(StudySpec asked, Run run) {
    if (asked.data().flatMap(DataSpec::value).isEmpty()) {
      PlanAssumptions.refuseFlagsOfValues(asked, run);
      return new Question(PlanAssumptions.completed(ofAGround(asked, run), run), run);
    }
    return new Question(
        asked.quantities().isPresent()
            ? new PlanQuantities(run).completed(PlanQuestion.completed(inOneSystem(asked, run)))
            : ofAField(asked, run),
        run);
  }

  /** Returns the flags' study of a field, completed. */
  public static StudySpec ofAField(StudySpec flags, Run run) {
    StudySpec asked = QuantityNames.settled(flags, run);
    require(asked.quantities().isEmpty(), "a fit is of one quantity; make one for each in turn");
    require(
        asked.data().flatMap(DataSpec::value).isPresent(),
        "a fit needs a table and the column that was measured; name both");
    return completed(PlanQuestion.completed(inOneSystem(asked, run)), run);
  }

  static StudySpec inOneSystem(StudySpec asked, Run run) {
    // The stations come first among the inputs, and so name the report.
    asked.table().ifPresent(run::table);
    TableOptions options =
        asked
            .data()
            .map(data -> data.file().options())
            .filter(own -> !own.equals(TableOptions.DEFAULT))
            .orElse(run.tableOptions());
    StudySpec study =
        new PlanFiles(asked.table().orElse(FileSpec.of(Path.of(""), options)))
            .in(Bands.listed(asked, run));
    // Without stations, the flags for reading a table are about the targets.
    return asked.table().isPresent()
        ? study
        : study.with(
            StudySpec::targets,
            asked.targets().stream()
                .map(
                    target ->
                        target.edit(
                            TargetSpec::file,
                            file -> file.map(own -> FileSpec.of(own.file(), options))))
                .toList());
  }

  /** Returns the flags' study with its files and its domain settled. It needs no table. */
  static StudySpec ofAGround(StudySpec asked, Run run) {
    return PlanGround.settled(inOneSystem(asked, run));
  }

  private static StudySpec completed(StudySpec asked, Run run) {
    StudySpec study = PlanValues.recognised(PlanData.asHistory(asked, run), run);
    study = PlanInputs.recognised(PlanData.asRuns(PlanGround.settled(study), run), run);
    study = PlanClasses.recognised(study, run);
    return PlanModel.chosen(study, run);
  }

  static void require(boolean condition, String remedy) {
    if (!condition) {
      throw new InputException(remedy);
    }
  }
}
