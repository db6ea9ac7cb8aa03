package stakeout.study.internal.inputs;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import stakeout.core.InputException;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.RowFilter;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.report.internal.shared.table.Digits;
import stakeout.study.internal.Run;
import stakeout.study.internal.ground.Labels;

/** The groups that a column makes of a table's rows, in the order of their first appearance. */
public final class RowGroups {

  private RowGroups() {}

  /** Returns each group's rows by its name. Rows with an empty cell are in none. */
  public static Map<String, int[]> of(Table table, Column column, String flag, Run run) {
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
          "%s: the column '%s' of %s is empty; name another"
              .formatted(table.source(), column.name(), flag));
    }
    if (blank != null) {
      run.warn(
          "%s: left out %s with no '%s'"
              .formatted(table.source(), Digits.count(blank.length, "row"), column.name()));
    }
    return rows;
  }
}
