package stakeout.geodata.internal.shared.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import stakeout.core.InputException;
import stakeout.core.internal.shared.Indices;
import stakeout.geodata.internal.shared.text.Spelling;
import stakeout.geodata.internal.shared.vector.Feature;
import stakeout.geodata.internal.shared.vector.VectorLayer;

/** One condition of {@code --where}: COLUMN=VALUE, or COLUMN!=VALUE. */
public record RowFilter(String column, boolean negated, String value) {
  private static final Pattern PERIOD = Pattern.compile("\\d{4}(-\\d\\d){0,2}");

  /** Takes cells as equal that no condition tells apart. */
  public static final Comparator<String> ALIKE =
      Comparator.comparing(
          cell -> {
            String text = Normalizer.normalize(cell, Normalizer.Form.NFKC);
            double number = Numerals.parse(text, '.');
            // Adding 0 turns −0 into 0.
            return Double.isNaN(number) ? text : Double.toString(number + 0.0);
          },
          String.CASE_INSENSITIVE_ORDER);

  static RowFilter parse(String text) {
    int sign = text.indexOf('=');
    boolean negated = sign > 0 && text.charAt(sign - 1) == '!';
    String column = sign < 0 ? "" : text.substring(0, negated ? sign - 1 : sign).strip();
    if (column.isEmpty() || column.endsWith("<") || column.endsWith(">")) {
      throw new InputException(
          "--where '"
              + Spelling.shown(text)
              + "': write COLUMN=VALUE or COLUMN!=VALUE, as in parameter=Nitrate");
    }
    return new RowFilter(
        column, negated, text.substring(text.startsWith("==", sign) ? sign + 2 : sign + 1).strip());
  }

  /** The rows that meet the conditions. Several values of one column are alternatives. */
  public static Table apply(List<RowFilter> filters, Table table) {
    Map<Column, List<RowFilter>> byColumn = new LinkedHashMap<>();
    for (RowFilter filter : filters) {
      byColumn
          .computeIfAbsent(table.column(filter.column), column -> new ArrayList<>())
          .add(filter);
    }
    int[] rows = Indices.range(0, table.rowCount());
    for (Map.Entry<Column, List<RowFilter>> entry : byColumn.entrySet()) {
      Column column = entry.getKey();
      Map<String, Boolean> verdicts = new HashMap<>();
      int[] kept =
          Arrays.stream(rows)
              .filter(
                  row ->
                      verdicts.computeIfAbsent(
                          column.text(row), cell -> passes(entry.getValue(), cell)))
              .toArray();
      if (kept.length == 0) {
        throw table.refusal(
            ": no row is left by --where %s; the values of '%s' are %s",
            Spelling.shown(entry.getValue().get(0).toString()),
            column.name(),
            column.select(rows).describeValues());
      }
      rows = kept;
    }
    return rows.length == table.rowCount() ? table : table.select(rows);
  }

  /** Whether a table has this condition's column, by name or by number. */
  public boolean appliesTo(Table table) {
    return table.find(column).isPresent() || column.matches("\\d+");
  }

  /** The features whose properties meet the conditions. */
  public static VectorLayer apply(List<RowFilter> filters, VectorLayer layer) {
    Collection<List<RowFilter>> byColumn =
        filters.stream()
            .collect(Collectors.groupingBy(filter -> filter.column.toLowerCase(Locale.ROOT)))
            .values();
    List<Feature> kept =
        layer.features().stream()
            .filter(
                feature ->
                    byColumn.stream()
                        .allMatch(
                            same -> passes(same, feature.text(same.get(0).column).orElse(""))))
            .toList();
    if (kept.isEmpty()) {
      throw new InputException(
          "%s: no feature is left by `where` %s; its properties are %s"
              .formatted(layer.source(), filters, layer.features().get(0).properties().keySet()));
    }
    return new VectorLayer(layer.source(), kept, layer.crs(), layer.warnings());
  }

  private static boolean passes(List<RowFilter> filters, String cell) {
    return filters.stream().noneMatch(filter -> filter.negated && filter.fits(cell))
        && (filters.stream().allMatch(RowFilter::negated)
            || filters.stream().anyMatch(filter -> !filter.negated && filter.fits(cell)));
  }

  /** The same text in any letter case, the same number, or a date within the year or month. */
  private boolean fits(String cell) {
    return ALIKE.compare(cell, value) == 0
        || (cell.indexOf(',') >= 0 && Numerals.parse(cell, ',') == Numerals.parse(value, '.'))
        || (cell.startsWith(value)
            && PERIOD.matcher(value).matches()
            && cell.substring(value.length()).matches("[-T ]\\d\\d\\b.*|-\\d\\dT.*"));
  }

  @Override
  public String toString() {
    // A second sign is passed over in parsing, so a value's own must come third.
    return column + (negated ? "!=" : "=") + (value.startsWith("=") ? "=" : "") + value;
  }
}
