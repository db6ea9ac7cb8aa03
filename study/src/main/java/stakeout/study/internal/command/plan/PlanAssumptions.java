package stakeout.study.internal.command.plan;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import stakeout.core.InputException;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Coordinates;
import stakeout.geodata.internal.shared.table.Places;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.geodata.internal.shared.table.UsualColumns;
import stakeout.geodata.internal.shared.text.Spelling;
import stakeout.study.internal.Run;
import stakeout.study.internal.spec.AssumedSpec;
import stakeout.study.internal.spec.CovariateSpec;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.DomainSpec;
import stakeout.study.internal.spec.EstimateSpec;
import stakeout.study.internal.spec.HistorySpec;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.OptimizeSpec;
import stakeout.study.internal.spec.Section;
import stakeout.study.internal.spec.Span;
import stakeout.study.internal.spec.StudySpec;
import stakeout.study.internal.spec.ZonesSpec;

/** The steps of a plan without values, which put an assumed model in the place of a fit. */
final class PlanAssumptions {
  private static final int MOST_HINTED = 4;

  private PlanAssumptions() {}

  /** Completes a study whose files and ground are settled. */
  static StudySpec completed(StudySpec asked, Run run) {
    StudySpec study = asked.table().isPresent() ? ofANetwork(asked, run) : ofNoTable(asked);
    boolean simulator =
        study.data().filter(data -> !data.inputs().isEmpty()).isPresent()
            || study.domain().flatMap(DomainSpec::box).isPresent();
    study = PlanQuestion.completed(study);
    if (simulator && study.optimize().orElseThrow().placesSites()) {
      study = study.editWithin(OptimizeSpec::latin, any -> true);
    }
    return PlanModel.onKnownPlaces(PlanClasses.withoutValues(study, run))
        .giveWithin(ModelSpec::assumed, AssumedSpec.usual(simulator));
  }

  /** Refuses, by their names, the flags that only values give a meaning. */
  static void refuseFlagsOfValues(StudySpec asked, Run run) {
    Optional<DataSpec> data = asked.data();
    HistorySpec history = asked.history().orElse(HistorySpec.EMPTY);
    List<String> flags =
        PlanQuestion.given(
            "--threshold --log --transform --model --gradient --noise --limits --direction --level"
                + " --date --stations --bin --on --visits --years",
            asked.threshold(),
            data.flatMap(DataSpec::transform),
            asked.model().transform(),
            asked.model().choose(),
            data.flatMap(given -> given.gradient().stream().findAny()),
            data.flatMap(DataSpec::noise),
            data.flatMap(DataSpec::limits),
            data.flatMap(DataSpec::direction),
            asked.estimate().flatMap(EstimateSpec::level),
            history.date(),
            history.stations(),
            history.bin(),
            history.on(),
            history.visits().stream().findAny(),
            history.years());
    if (!flags.isEmpty()) {
      throw new InputException(
          "%s need%s measured values; %s, or leave %s out"
              .formatted(
                  String.join(" and ", flags),
                  flags.size() == 1 ? "s" : "",
                  asked.table().isEmpty()
                      ? "give a table of them with --value"
                      : "name their column with --value"
                          + measured(asked, run).stream()
                              .findFirst()
                              .map(", as in --value "::concat)
                              .orElse(""),
                  flags.size() == 1 ? "it" : "them"));
    }
  }

  /** Returns the table's columns of numbers that nothing else in the study uses. */
  private static List<String> measured(StudySpec study, Run run) {
    Table table = run.table(study.table().orElseThrow()).unreported();
    DataSpec data = study.data().orElseThrow();
    Set<String> used = new HashSet<>();
    Stream.of(
            data.inputs().stream(),
            data.classes().stream(),
            study.model().covariates().stream().map(CovariateSpec::name),
            study.zones().flatMap(ZonesSpec::column).stream(),
            study.optimize().stream().flatMap(goal -> goal.protect().stream()))
        .flatMap(names -> names)
        .forEach(name -> table.find(name).map(Column::name).ifPresent(used::add));
    for (Coordinates pair : List.of(Coordinates.PLANAR, Coordinates.LONLAT)) {
      Places.find(table, pair, 0)
          .ifPresent(places -> places.axes().forEach(axis -> used.add(axis.name())));
    }
    UsualColumns.stationName(table).map(Column::name).ifPresent(used::add);
    UsualColumns.riverDistance(table).map(Column::name).ifPresent(used::add);
    return table.columns().stream()
        .filter(column -> !used.contains(column.name()) && column.isNumeric())
        .map(Column::name)
        .toList();
  }

  private static StudySpec ofANetwork(StudySpec asked, Run run) {
    StudySpec study = PlanInputs.recognised(PlanData.asRuns(asked, run), run);
    List<String> unused = measured(study, run);
    if (!unused.isEmpty()) {
      run.warn(
          "no --value was given, so only the places are used, and not %s%s; to plan from what was measured, give --value %s"
              .formatted(
                  String.join(", ", unused.subList(0, Math.min(MOST_HINTED, unused.size()))),
                  unused.size() > MOST_HINTED ? " and others" : "",
                  unused.size() == 1 ? unused.get(0) : "COLUMN"));
    }
    return study;
  }

  /** The flags of the data's section go to those of the domain, and there is nothing to add to. */
  private static StudySpec ofNoTable(StudySpec asked) {
    OptimizeSpec goal = asked.optimize().orElse(Section.of(OptimizeSpec.class));
    PlanJob.require(
        goal.remove().isEmpty() && goal.protect().isEmpty(),
        "--remove and --protect are about stations, and no table of them is given; put its file"
            + " before the flags");
    PlanJob.require(
        goal.placesSites(),
        "a first survey needs its number of sites; give --size N, --budget or --reach, or a table"
            + " of stations to assess");
    StudySpec study = sized(asked);
    return asked.data().map(data -> withInputs(study, data)).orElse(study);
  }

  /** With no stations to add to, {@code --add} is the size. */
  static StudySpec sized(StudySpec asked) {
    OptimizeSpec goal = asked.optimize().orElse(Section.of(OptimizeSpec.class));
    return asked.table().isPresent() || goal.size().isPresent() || goal.add().isEmpty()
        ? asked
        : asked.give(
            StudySpec::optimize,
            goal.with(OptimizeSpec::size, goal.add()).with(OptimizeSpec::add, Optional.empty()));
  }

  private static StudySpec withInputs(StudySpec study, DataSpec data) {
    Map<String, Span> bounds = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    study.domain().flatMap(DomainSpec::box).ifPresent(box -> bounds.putAll(box.named()));
    for (String name : data.classes()) {
      PlanJob.require(
          !bounds.containsKey(name) && data.inputs().stream().noneMatch(name::equalsIgnoreCase),
          "--classes names the input '%s', whose levels only runs can tell; give --whole %1$s, with bounds"
              .formatted(name));
    }
    Map<String, Span> inOrder = new LinkedHashMap<>();
    for (String input : data.inputs()) {
      Span span = bounds.remove(input);
      if (span == null) {
        throw new InputException(
            inOrder.containsKey(input)
                ? "--inputs names '%s' twice; name it once".formatted(input)
                : "the input '%s' has no runs to take its limits from; give --bounds %1$s=FROM:TO"
                    .formatted(input));
      }
      inOrder.put(input, span);
    }
    if (!inOrder.isEmpty() && !bounds.isEmpty()) {
      throw new InputException(
          "--bounds: "
              + Spelling.unknown("input", bounds.keySet().iterator().next(), data.inputs()));
    }
    return (inOrder.isEmpty() ? study : study.editWithin(DomainSpec.BoxSpec::named, any -> inOrder))
        .editWithin(
            DomainSpec::whole,
            any -> data.whole().equals(List.of("none")) ? List.of() : data.whole());
  }
}
