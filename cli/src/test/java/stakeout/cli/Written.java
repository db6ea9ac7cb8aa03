package stakeout.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import stakeout.fixtures.TestFiles;

/** The files that a command wrote with {@code --out}. */
record Written(Path folder) {
  private static final Pattern GPX =
      Pattern.compile(
          "lat=\"(?<lat>[^\"]+)\" lon=\"(?<lon>[^\"]+)\"><name>(Site )?(?<number>[\\d.]+)");
  private static final Pattern KML =
      Pattern.compile("<name>(Site )?(?<number>[\\d.]+).*<coordinates>(?<lon>[^,]+),(?<lat>[^<]+)");

  /** Returns a table's rows by their columns' names, or none if it was not written. */
  List<Map<String, String>> rows(String name) {
    Path file = folder.resolve(name + ".csv");
    List<List<String>> lines =
        Files.exists(file)
            ? TestFiles.read(file).lines().map(line -> List.of(line.split(",", -1))).toList()
            : List.of();
    return lines.stream()
        .skip(1)
        .map(
            cells ->
                IntStream.range(0, cells.size())
                    .boxed()
                    .collect(Collectors.toMap(lines.get(0)::get, cells::get)))
        .toList();
  }

  double[] column(String name, String column) {
    return rows(name).stream().mapToDouble(row -> number(row, column)).toArray();
  }

  double rootMeanSquare(String columnOfTheMap) {
    return rootMeanSquare(column("map", columnOfTheMap));
  }

  static double rootMeanSquare(double[] values) {
    return Math.sqrt(DoubleStream.of(values).map(value -> value * value).average().orElseThrow());
  }

  static double number(Map<String, String> row, String column) {
    return row.get(column).isEmpty() ? Double.NaN : Double.parseDouble(row.get(column));
  }

  /**
   * Checks that each new site and spare stands under the same number in the tables and the GPS
   * files.
   */
  void assertOneNumbering(List<String> axes) {
    Map<String, Map<String, String>> numbered = new LinkedHashMap<>();
    rows("add").forEach(row -> numbered.put(row.get("site"), row));
    List<Map<String, String>> sites = rows("sites");
    assertThat(sites)
        .extracting(row -> row.get("site"))
        .doesNotHaveDuplicates()
        .containsAll(numbered.keySet());
    for (Map<String, String> site : sites) {
      axes.forEach(
          axis ->
              assertThat(numbered.getOrDefault(site.get("site"), site))
                  .containsEntry(axis, site.get(axis)));
    }
    Map<String, Integer> spares = new HashMap<>();
    rows("spares")
        .forEach(
            row ->
                numbered.put(
                    row.get("site") + "." + spares.merge(row.get("site"), 1, Integer::sum), row));
    if (axes.contains("lon") && !numbered.isEmpty()) {
      assertWaypoints("add.gpx", GPX, numbered);
      assertWaypoints("add.kml", KML, numbered);
    }
  }

  private void assertWaypoints(
      String file, Pattern form, Map<String, Map<String, String>> numbered) {
    List<String> found = new ArrayList<>();
    for (Matcher point = form.matcher(TestFiles.read(folder.resolve(file))); point.find(); ) {
      found.add(point.group("number"));
      for (String axis : List.of("lon", "lat")) {
        assertThat(Double.parseDouble(point.group(axis)))
            .as(point.group())
            .isCloseTo(number(numbered.get(point.group("number")), axis), within(1e-7));
      }
    }
    assertThat(found).containsExactlyInAnyOrderElementsOf(numbered.keySet());
  }
}
