package stakeout.study.internal.command.estimate;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.InputException;
import stakeout.core.internal.shared.Indices;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.RowFilter;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.report.internal.shared.table.Digits;
import stakeout.study.internal.Run;
import stakeout.study.internal.ground.Labels;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.EstimateSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.StudySpec;

/**
 * The groups of a table's rows under {@code --by}, in the order of their first appearance. Without
 * it, all rows are one group with an empty name.
 */
record Groups(Map<String, int[]> rows) {
  static Groups of(StudySpec study, Table table, Run run) {
    Optional<EstimateSpec> spec = study.estimate().filter(given -> given.by().isPresent());
    if (spec.isEmpty()) {
      return new Groups(Map.of("", Indices.range(0, table.rowCount())));
    }
    Column column =
        spec.get().at(EstimateSpec::by).build(() -> table.column(spec.get().by().orElseThrow()));
    UnaryOperator<String> spelled = Labels.speller(RowFilter.ALIKE, List.of());
    Map<String, IntStream.Builder> found = new LinkedHashMap<>();
    for (int row = 0; row < table.rowCount(); row++) {
      found.computeIfAbsent(spelled.apply(column.label(row)), any -> IntStream.builder()).add(row);
    }
    Map<String, int[]> rows = new LinkedHashMap<>();
    found.forEach((name, builder) -> rows.put(name, builder.build().toArray()));
    int[] blank = rows.remove("");
    if (rows.isEmpty()) {
      throw new InputException(
          "%s: the column '%s' of --by is empty; name another"
              .formatted(table.source(), column.name()));
    }
    if (blank != null) {
      run.warn(
          "%s: left out %s with no '%s'"
              .formatted(table.source(), Digits.count(blank.length, "row"), column.name()));
    }
    return new Groups(rows);
  }

  List<String> names() {
    return List.copyOf(rows.keySet());
  }

  /** Returns the study of one group's rows. */
  static StudySpec only(StudySpec study, String group) {
    Optional<String> by = study.estimate().flatMap(EstimateSpec::by);
    if (by.isEmpty()) {
      return study;
    }
    FileSpec whole = study.data().orElseThrow().file();
    // Conditions on one column are alternatives, so the user's own would let other groups in.
    Stream<RowFilter> others =
        whole.options().where().stream()
            .filter(filter -> !filter.column().equalsIgnoreCase(by.get()));
    List<RowFilter> filters =
        Stream.concat(others, Stream.of(new RowFilter(by.get(), false, group))).toList();
    return study.editWithin(
        DataSpec::file,
        file -> file.edit(FileSpec::options, options -> options.selecting(filters)));
  }

  /** Returns a part's study with all the rows and the first value again. */
  static StudySpec all(StudySpec part, DataSpec whole) {
    List<RowFilter> filters = whole.file().options().where();
    return part.editWithin(
            DataSpec::file,
            file -> file.edit(FileSpec::options, options -> options.selecting(filters)))
        .editWithin(DataSpec::value, any -> whole.value());
  }
}
