package stakeout.study.internal.command.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.study.internal.Run;
import stakeout.study.internal.check.WholeNumbers;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.DomainSpec;
import stakeout.study.internal.spec.StudySpec;

/** The step of a plan that tells which of a simulator's inputs are categories or whole numbers. */
final class PlanInputs {
  private PlanInputs() {}

  static StudySpec recognised(StudySpec asked, Run run) {
    DataSpec data = asked.data().orElseThrow();
    Table runs = run.table(data.file()).unreported();
    for (String input : data.inputs()) {
      data = runs.column(input).isText() ? data.withClasses(input) : data;
    }
    if (data.whole().equals(List.of("none"))) {
      return asked.give(StudySpec::data, data.with(DataSpec::whole, List.of()));
    }
    DomainSpec domain = asked.domain().orElseThrow();
    // An input with a slope varies smoothly, and listed targets are the only settings anyway.
    if (data.whole().isEmpty() && data.gradient().isEmpty() && domain.points().isEmpty()) {
      data = data.with(DataSpec::whole, whole(data, domain, runs));
      for (String input : data.whole()) {
        run.note(
            "The input '%s' has only taken a few whole values, so it stays whole. If it need not, give --whole none, or --whole with those that must."
                .formatted(input));
      }
    }
    return asked.give(StudySpec::data, data);
  }

  private static List<String> whole(DataSpec data, DomainSpec domain, Table runs) {
    List<String> whole = new ArrayList<>();
    double settings = 1;
    for (String input : data.inputs()) {
      Column column = runs.column(input);
      if (data.hasClasses(input)) {
        settings *= IntStream.range(0, runs.rowCount()).mapToObj(column::label).distinct().count();
        continue;
      }
      double[] values = column.numbers();
      List<Double> ends =
          bounds(input, domain).orElse(List.of(StatUtils.min(values), StatUtils.max(values)));
      if (WholeNumbers.areFew(values) && ends.stream().allMatch(end -> end == Math.rint(end))) {
        whole.add(input);
        settings *= ends.get(1) - ends.get(0) + 1;
      } else {
        settings = Double.POSITIVE_INFINITY;
      }
    }
    // Who has run every whole setting, as in a factorial of -1, 0 and 1, asks about those between.
    return settings <= distinctRuns(data, runs) && domain.box().isEmpty() ? List.of() : whole;
  }

  private static Optional<List<Double>> bounds(String input, DomainSpec domain) {
    return domain.box().map(DomainSpec.BoxSpec::named).orElse(Map.of()).entrySet().stream()
        .filter(named -> named.getKey().equalsIgnoreCase(input))
        .map(named -> named.getValue().ends())
        .findAny();
  }

  private static long distinctRuns(DataSpec data, Table runs) {
    List<Column> columns = data.inputs().stream().map(runs::column).toList();
    return IntStream.range(0, runs.rowCount())
        .mapToObj(row -> columns.stream().map(column -> column.text(row)).toList())
        .distinct()
        .count();
  }
}
