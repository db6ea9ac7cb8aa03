package stakeout.study.internal.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import stakeout.core.Derivative;
import stakeout.core.InputException;
import stakeout.core.internal.Checks;
import stakeout.study.internal.LoadedStudy;
import stakeout.study.internal.file.Node;
import stakeout.study.internal.file.Section;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.read.Measurements.Series;
import stakeout.study.internal.table.Column;
import stakeout.study.internal.table.Table;

/** Reads {@code data}. */
public final class DataReader {
  private static final List<String> KEYS =
      TableReader.keysWith("value", "transform", "secondary", "transform2", "gradient");

  private DataReader() {}

  public static Optional<Section> section(Section root) {
    return root.find("data").map(node -> node.section(KEYS));
  }

  public static Measurements read(Section section, LoadedStudy study) {
    Table whole = TableReader.read(section, study.run());
    Ground.Located rows = section.node().build(() -> SiteReader.stations(whole, 0, study));
    List<Series> series = new ArrayList<>();
    if (Stream.of("value", "transform", "secondary", "gradient").anyMatch(section::has)) {
      series.add(values(section.get("value"), rows.table(), 0, isLog(section, "transform")));
    }
    boolean logSecondary = isLog(section, "transform2");
    for (Node name : section.find("secondary").map(Node::items).orElse(List.of())) {
      series.add(values(name, rows.table(), series.size(), logSecondary));
      if (series.get(0).logarithmic() && !section.has("transform2")) {
        study
            .run()
            .warn(
                "`transform: log` applies to `value` alone; set `transform2` to log or none for"
                    + " the secondary variable");
      }
    }
    if (section.has("gradient")) {
      series.addAll(gradient(section.get("gradient"), rows, series.get(0)));
    }
    return new Measurements(rows.table(), rows.sites(), List.copyOf(series));
  }

  private static boolean isLog(Section section, String key) {
    return section.has(key) && section.get(key).choice("none", "log").equals("log");
  }

  private static Series values(Node name, Table table, int variable, boolean logarithmic) {
    Column column = name.build(() -> table.column(name.text()));
    double[] values = name.build(column::numbers);
    if (Arrays.stream(values).allMatch(Double::isNaN)) {
      throw name.error(
          table.source() + " has no number in the column '" + column.name() + "'; name another");
    }
    for (int row = 0; logarithmic && row < values.length; row++) {
      if (values[row] <= 0) {
        throw new InputException(
            "%s: '%s' is %s, which has no log; drop the log transform, or correct the row"
                .formatted(table.where(row), column.name(), Checks.show(values[row])));
      }
      values[row] = Math.log(values[row]);
    }
    return new Series(column, variable, Derivative.NONE, logarithmic, values);
  }

  private static List<Series> gradient(Node names, Ground.Located rows, Series primary) {
    int dimension = rows.sites().get(0).dimension();
    if (names.items().size() != dimension) {
      throw names.expected("a list of " + dimension + " columns, one for each axis");
    }
    List<Series> slopes = new ArrayList<>();
    for (int axis = 0; axis < dimension; axis++) {
      Series raw = values(names.items().get(axis), rows.table(), 0, false);
      double[] values = raw.values();
      if (primary.logarithmic()) {
        // The chain rule: the slope of log z is z′/z.
        Arrays.setAll(values, row -> values[row] / Math.exp(primary.values()[row]));
      }
      slopes.add(
          new Series(raw.column(), 0, Derivative.along(axis), primary.logarithmic(), values));
    }
    return slopes;
  }
}
