package stakeout.study.internal.check;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import stakeout.core.internal.shared.geometry.Globe;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.geodata.internal.shared.table.UsualColumns;
import stakeout.geodata.internal.shared.text.Spelling;
import stakeout.study.internal.Finding;

/**
 * The distinct places of a table's rows, as points whose straight distances are true ones: in space
 * and in km if they are on the globe.
 *
 * @param placeOfRow the index of each row's place
 * @param firstRow the first row at each place
 */
record StationCloud(double[][] points, int[] placeOfRow, int[] firstRow) {
  private record PlaceKey(double x, double y) {}

  /** Takes rows of one or two coordinates. */
  static StationCloud of(double[][] rows, boolean lonLat) {
    Map<PlaceKey, Integer> index = new HashMap<>(2 * rows.length);
    int[] placeOfRow = new int[rows.length];
    IntStream.Builder first = IntStream.builder();
    for (int row = 0; row < rows.length; row++) {
      Integer known =
          index.putIfAbsent(
              new PlaceKey(rows[row][0] + 0.0, rows[row][rows[row].length - 1] + 0.0),
              index.size());
      placeOfRow[row] = known == null ? index.size() - 1 : known;
      if (known == null) {
        first.add(row);
      }
    }
    int[] firstRow = first.build().toArray();
    return new StationCloud(
        Arrays.stream(firstRow)
            .mapToObj(row -> embedded(rows[row], lonLat))
            .toArray(double[][]::new),
        placeOfRow,
        firstRow);
  }

  static double[] embedded(double[] place, boolean lonLat) {
    return lonLat ? MathArrays.scale(Globe.RADIUS, Globe.direction(place)) : place;
  }

  /** Returns a quantile of some sorted numbers, without interpolation. */
  static double quantile(double[] sorted, double share) {
    return sorted[(int) (share * (sorted.length - 1))];
  }

  /** Returns a finding that starts with the row's line and its station. */
  static Finding finding(Finding.Kind kind, Table table, int row, String message) {
    String name =
        UsualColumns.station(table)
            .or(() -> UsualColumns.stationName(table))
            .map(column -> column.text(row))
            .orElse("");
    String station = name.isEmpty() ? "the station" : "station '" + Spelling.shown(name) + "'";
    return new Finding(
        kind, name, table.line(row), table.where(row) + ": " + station + " " + message);
  }

  int size() {
    return points.length;
  }

  double[][] byAxis() {
    return IntStream.range(0, points[0].length)
        .mapToObj(axis -> Stream.of(points).mapToDouble(point -> point[axis]).toArray())
        .toArray(double[][]::new);
  }
}
