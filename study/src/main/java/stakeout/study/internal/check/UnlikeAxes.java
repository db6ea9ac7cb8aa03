package stakeout.study.internal.check;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Coordinates;
import stakeout.geodata.internal.shared.table.Places;
import stakeout.geodata.internal.shared.table.Table;

/** Finds axes that seem to be a simulator's inputs, and no places. */
public final class UnlikeAxes {
  /** Axes whose spans differ by this factor are hardly in one unit. */
  private static final double UNLIKE = 10;

  private UnlikeAxes() {}

  /** Returns a table's axes x1, x2, … if their spans differ tenfold, and otherwise none. */
  public static List<String> of(Table table) {
    List<Column> axes = Places.find(table, Coordinates.AUTO, 0).map(Places::axes).orElse(List.of());
    if (axes.size() < 2 || !axes.stream().allMatch(axis -> axis.name().matches("(?i)x\\d+"))) {
      return List.of();
    }
    DoubleSummaryStatistics spans =
        axes.stream()
            .map(axis -> Arrays.stream(axis.numbersUnreported()).filter(Double::isFinite))
            .map(DoubleStream::summaryStatistics)
            .mapToDouble(values -> values.getMax() - values.getMin())
            .summaryStatistics();
    return spans.getMax() >= UNLIKE * spans.getMin()
        ? axes.stream().map(Column::name).toList()
        : List.of();
  }
}
