package stakeout.study.internal.ground;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import stakeout.core.internal.shared.Checks;
import stakeout.geodata.internal.shared.table.Column;

/**
 * The numbers that stand for a column's classes, in every file of a study.
 *
 * @param labels the classes in alphabetical order, which are numbered from 1; none if they are
 *     numbers already
 */
record ClassCodes(List<String> labels) {
  static final ClassCodes NUMBERS = new ClassCodes(List.of());

  /** The code of a word that the stations do not have. */
  static final double UNKNOWN = 0;

  static ClassCodes of(Column column, int rows) {
    if (column.isNumeric()) {
      return NUMBERS;
    }
    TreeSet<String> labels = new TreeSet<>(Labels.AS_TYPED);
    IntStream.range(0, rows).mapToObj(column::label).distinct().forEach(labels::add);
    labels.remove("");
    return new ClassCodes(List.copyOf(labels));
  }

  boolean areWords() {
    return !labels.isEmpty();
  }

  /** Returns each row's code, with NaN where it is missing. */
  double[] read(Column column, int rows) {
    if (!areWords()) {
      return column.numbers();
    }
    Map<String, Double> codes = new TreeMap<>(Labels.AS_TYPED);
    labels.forEach(label -> codes.put(label, codes.size() + 1.0));
    codes.put("", Double.NaN);
    Map<String, Double> seen = new HashMap<>();
    return IntStream.range(0, rows)
        .mapToObj(column::label)
        .mapToDouble(label -> seen.computeIfAbsent(label, own -> codes.getOrDefault(own, UNKNOWN)))
        .toArray();
  }

  String name(double code) {
    return areWords() ? labels.get((int) code - 1) : Checks.show(code);
  }
}
