package stakeout.study.internal.command.estimate;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import stakeout.core.internal.shared.Indices;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.RowFilter;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.study.internal.Run;
import stakeout.study.internal.inputs.RowGroups;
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
    return new Groups(RowGroups.of(table, column, "--by", run));
  }

  List<String> names() {
    return List.copyOf(rows.keySet());
  }

  /** Returns the study of one group's rows. */
  static StudySpec only(StudySpec study, String group) {
    return study
        .estimate()
        .flatMap(EstimateSpec::by)
        .map(by -> study.editWithin(DataSpec::file, file -> file.only(by, group)))
        .orElse(study);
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
