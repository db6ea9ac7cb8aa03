package stakeout.study.internal.command.estimate;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stakeout.core.InputException;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.study.internal.Run;
import stakeout.study.internal.command.optimize.OptimizeJob;
import stakeout.study.internal.command.plan.FieldStory;
import stakeout.study.internal.command.plan.PlanJob;
import stakeout.study.internal.estimate.Reported;
import stakeout.study.internal.inputs.QuantityNames;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.problem.Question;
import stakeout.study.internal.result.EstimateTable;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.EstimateSpec;
import stakeout.study.internal.spec.StudySpec;

/** The {@code estimate} command. */
public final class EstimateJob {
  /** Each of them takes a fit of its own. */
  private static final int MOST_FITS = 1000;

  private EstimateJob() {}

  /** Estimates from flags, whose study is completed as a plan's is. */
  public static Estimated ofFlags(StudySpec flags, Run run) {
    StudySpec asked = ofOneLimit(flags, run);
    return DesignJob.applies(asked, run)
        ? DesignJob.ofFlags(asked, run)
        : run(asked, run, PlanJob::ofAField);
  }

  /** Estimates from a study as it is written. */
  public static Estimated ofStudy(StudySpec stated, Run run) {
    StudySpec study = ofOneLimit(stated, run);
    return DesignJob.applies(study, run)
        ? DesignJob.ofStudy(study, run)
        : run(study, run, (written, any) -> written);
  }

  /** An estimate has one limit, which may bear the name of its only value. */
  private static StudySpec ofOneLimit(StudySpec asked, Run run) {
    if (asked
        .quantities()
        .filter(own -> own.areSeveral() || EstimateSpec.valuesOf(asked).size() > 1)
        .isPresent()) {
      throw new InputException(
          "a limit or a priority for each quantity is for a plan; estimate each in turn, with its"
              + " own --value and --threshold");
    }
    return QuantityNames.settled(asked, run);
  }

  private static Estimated run(
      StudySpec asked, Run run, BiFunction<StudySpec, Run, StudySpec> completing) {
    DataSpec data =
        asked
            .data()
            .filter(given -> given.value().isPresent())
            .orElseThrow(
                () ->
                    asked.lacks(
                        "data.value",
                        "an estimate needs it, as in `data: {file: wells.csv, value: level}`"));
    EstimateSpec.levelOf(asked);
    List<String> values = EstimateSpec.valuesOf(asked);
    Table table = run.table(data.file());
    List<String> groups = Groups.of(asked, table, run).names();
    if (groups.size() * values.size() > MOST_FITS) {
      throw new InputException(
          "there are %s groups and values, each with a model of its own, and the limit is %s; select some with --where"
              .formatted(groups.size() * values.size(), MOST_FITS));
    }
    if (groups.equals(List.of("")) && values.size() == 1) {
      Problem study = fitted(completing.apply(asked, run), run);
      return new Estimated(study, study.estimates().figures(""));
    }
    List<Reported> figures = new ArrayList<>();
    Set<StudySpec> completed = new HashSet<>();
    for (String group : groups) {
      for (String value : values) {
        String label =
            Stream.of(group, values.size() > 1 ? value : "")
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
        StudySpec part = Groups.only(asked, group).giveWithin(DataSpec::value, value);
        run.part(
            label,
            own -> {
              Problem study = fitted(completing.apply(part, own), own);
              figures.addAll(study.estimates().figures(group));
              new FieldStory(study).sentences().stream().findFirst().ifPresent(own::note);
              study.notes().forEach(own::note);
              own.release();
              return completed.add(Groups.all(study.spec(), data));
            });
      }
    }
    // One study can repeat the run only if every part was completed alike.
    Optional<StudySpec> saved = completed.stream().findAny().filter(any -> completed.size() == 1);
    return new Estimated(
        run, EstimateTable.of(figures, asked), saved, List.of(Estimated.BY_A_MODEL), json -> {});
  }

  private static Problem fitted(StudySpec spec, Run run) {
    Problem study = Problem.of(new Question(spec, run));
    OptimizeJob.warnOfARoughFit(run);
    spec.threshold()
        .flatMap(study.inputs().measured()::outside)
        .ifPresent(
            outside ->
                run.warn(outside + ", so the share rests on the model's tails; check its unit"));
    return study;
  }
}
