package stakeout.study.internal.command.plan;

import com.google.common.base.Splitter;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import stakeout.study.internal.spec.ConstraintsSpec;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.OptimizeSpec;
import stakeout.study.internal.spec.Section;
import stakeout.study.internal.spec.StudySpec;

/** The step of a plan that completes its question, or refuses it by its flags' names. */
final class PlanQuestion {
  private PlanQuestion() {}

  static StudySpec completed(StudySpec asked) {
    OptimizeSpec goal = asked.optimize().orElse(Section.of(OptimizeSpec.class));
    refuseContradictions(goal);
    PlanJob.require(
        asked.table().isPresent() || (goal.save().isEmpty() && goal.runningCost().isEmpty()),
        "--save and --running-cost are about stations, and no table of them is given; put its file"
            + " before the flags");
    StudySpec study = asked.give(StudySpec::optimize, goal);
    if (!goal.closesStations() && !goal.placesSites()) {
      study = study.giveWithin(OptimizeSpec::add, 0);
    }
    if (asked.table().isPresent()
        && !goal.revisesStations()
        && goal.size().isEmpty()
        && goal.typicalError().or(goal::budget).isPresent()) {
      study = study.giveWithin(ConstraintsSpec::keep, StudySpec.DATA);
    }
    Optional<FileSpec> candidates =
        goal.constraints().candidates().flatMap(ConstraintsSpec.CandidatesSpec::file);
    Optional<String> noise =
        asked
            .data()
            .flatMap(DataSpec::noise)
            .filter(
                column -> candidates.filter(file -> PlanFiles.hasColumn(file, column)).isPresent());
    return noise.isPresent()
        ? study.giveWithin(ConstraintsSpec.CandidatesSpec::noise, noise.get())
        : study;
  }

  private static void refuseContradictions(OptimizeSpec goal) {
    ConstraintsSpec asked = goal.constraints();
    List<String> amounts =
        given(
            "--add --budget --reach --size",
            goal.add(),
            goal.budget(),
            goal.typicalError(),
            goal.size());
    PlanJob.require(
        amounts.size() < 2
            || (amounts.size() == 2 && goal.budget().isPresent() && goal.typicalError().isEmpty()),
        String.join(" and ", amounts) + " each settle the number of new sites; give one");
    List<String> idle =
        given(
            "--candidates --exclude --spacing --spares --pairs --quota",
            asked.candidates(),
            asked.exclude().stream().findAny(),
            asked.spacing(),
            goal.spares(),
            goal.pairs().filter(count -> count > 0),
            asked.quota().stream().findAny().filter(any -> !goal.closesStations()));
    PlanJob.require(
        goal.placesSites() || idle.isEmpty(),
        "there are no new sites for "
            + String.join(" and ", idle)
            + " to apply to; give --add, --size, --reach or --budget too");
    PlanJob.require(
        goal.budget().isEmpty() || goal.costs().isPresent(),
        "--budget and --cost go together; give both, as in --budget 100 --cost price");
    PlanJob.require(
        goal.costs().isEmpty() || goal.isPriced() || goal.travel().base().isPresent(),
        "--cost prices the sites that --budget or --reach buys, or that --base visits; give one of"
            + " them too");
  }

  /** Returns those of some flags, which stand between spaces, whose values are there. */
  static List<String> given(String flags, Optional<?>... values) {
    List<String> names = Splitter.on(' ').splitToList(flags);
    return IntStream.range(0, values.length)
        .filter(k -> values[k].isPresent())
        .mapToObj(names::get)
        .toList();
  }
}
