package stakeout.study.internal.command.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import stakeout.designs.Derivatives;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.study.internal.Run;
import stakeout.study.internal.check.UnlikeAxes;
import stakeout.study.internal.inputs.HistoryRows;
import stakeout.study.internal.spec.ConstraintsSpec;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.DesignSpec;
import stakeout.study.internal.spec.DomainSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.HistorySpec;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.Source;
import stakeout.study.internal.spec.StudySpec;

/** The step of a plan that tells whether its table is a history, a simulator's runs or a survey. */
final class PlanData {
  /** How headers write the slope of the value (%1$s) in an input (%2$s), less their punctuation. */
  private static final List<String> SLOPES =
      List.of(
          "d%1$sd%2$s",
          "%1$sd%2$s", "d%2$s", "dyd%2$s", "dfd%2$s", "dzd%2$s", "grad%2$s", "gradient%2$s");

  private PlanData() {}

  /** Any flag of a history makes it one, but for {@code --date none}. */
  static StudySpec asHistory(StudySpec study, Run run) {
    DataSpec data = study.data().orElseThrow();
    HistorySpec asked = study.history().orElse(HistorySpec.EMPTY);
    if (asked.date().equals(Optional.of(HistorySpec.POOLED))) {
      PlanJob.require(
          asked.with(HistorySpec::date, Optional.empty()).equals(HistorySpec.EMPTY),
          "--date none pools the dates; leave out --stations, --bin, --on, --visits and --years");
      return study.with(StudySpec::history, Optional.empty());
    }
    if (asked.equals(HistorySpec.EMPTY) && !HistoryRows.isHistory(data, asked, run)) {
      return study.with(StudySpec::history, Optional.empty());
    }
    return dated(study);
  }

  /** Returns the study as a history, whose stations' file is read as the readings' is. */
  static StudySpec dated(StudySpec study) {
    DataSpec data = study.data().orElseThrow();
    return study.give(
        StudySpec::history,
        study
            .history()
            .orElse(HistorySpec.EMPTY)
            .edit(
                HistorySpec::stations,
                given -> given.map(file -> data.file().with(FileSpec::file, file.file()))));
  }

  /** Returns the study with its inputs named, and its gradients if the file has them all. */
  static StudySpec asRuns(StudySpec asked, Run run) {
    if (asked.history().isPresent()) {
      return asked;
    }
    DataSpec data = asked.data().orElseThrow();
    Table table = run.table(data.file());
    boolean simple = asked.model().choose().equals(Optional.of(ModelSpec.Choice.SIMPLE));
    Optional<DomainSpec> domain = asked.domain();
    boolean bounded = domain.flatMap(DomainSpec::box).isPresent();
    DomainSpec given = domain.orElseThrow();
    boolean mapped =
        given.polygon().or(given::within).isPresent()
            || given.river().isPresent()
            || given.network().isPresent();
    List<String> inputs =
        data.inputs().isEmpty() && !simple && !mapped ? UnlikeAxes.of(table) : data.inputs();
    PlanJob.require(
        !bounded || !inputs.isEmpty(),
        "--bounds limits a simulator's inputs; name them with --inputs");
    if (inputs.isEmpty()) {
      PlanJob.require(
          data.gradient().isEmpty(),
          "--gradient gives slopes in a simulator's inputs; name them with --inputs");
      return asked;
    }
    List<String> gradient =
        data.gradient().isEmpty()
            ? data.value().map(value -> slopes(table, value, inputs, run)).orElse(List.of())
            : data.gradient();
    StudySpec study =
        asked
            .give(StudySpec::domain, given.isAroundStations() ? DomainSpec.HULL : given)
            .give(
                StudySpec::data,
                data.with(DataSpec::inputs, inputs).with(DataSpec::gradient, gradient));
    // A simulator that gave its gradient will do so at the new runs too.
    return gradient.isEmpty()
        ? study
        : study.giveWithin(
            ConstraintsSpec::derivatives,
            new DesignSpec.DerivativesSpec(Source.NONE, Optional.of(Derivatives.At.ALL), false));
  }

  private static List<String> slopes(Table table, String value, List<String> inputs, Run run) {
    List<String> found = new ArrayList<>();
    for (String input : inputs) {
      Set<String> usual =
          SLOPES.stream()
              .map(form -> bare(form.formatted(value, input)))
              .collect(Collectors.toSet());
      table.columns().stream()
          .map(Column::name)
          .filter(
              name -> usual.contains(bare(name)) && !inputs.contains(name) && !name.equals(value))
          .findFirst()
          .ifPresent(found::add);
    }
    if (!found.isEmpty() && found.size() < inputs.size()) {
      run.warn(
          "%s has slopes in only some of the inputs (%s), so none is used; name a column for each with --gradient"
              .formatted(table.source(), String.join(", ", found)));
    }
    return found.size() == inputs.size() ? found : List.of();
  }

  private static String bare(String name) {
    return name.replace('∂', 'd').replaceAll("[^\\p{L}\\d]", "").toLowerCase(Locale.ROOT);
  }
}
