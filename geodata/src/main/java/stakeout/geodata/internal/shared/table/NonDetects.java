package stakeout.geodata.internal.shared.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Joins a value to the column that flags it as beyond a limit, and to the column of limits. */
final class NonDetects {
  private static final String FLAG_WORD =
      "remarks?|rmk|rem|flags?|qualifiers?|qual|q|sign|operator|prefix|censor(ed|ing)?|cen|(detection)?condition|nd|nondetect|bdl|detect(ed)?|vorzeichen|bemerkung|remarque|signo|sinal";
  private static final Pattern FLAG_NAME =
      Pattern.compile(
          "(result|value|lab|measure|data|is)*(%s)(%s)?(cd|code|text|yn)?|.*detectioncondition.*"
              .formatted(FLAG_WORD, FLAG_WORD));
  private static final Pattern BELOW_SIGN = Pattern.compile("(<=?|≤) ?\\p{L}{0,4}");
  private static final Pattern ABOVE_SIGN = Pattern.compile("(>=?|≥) ?\\p{L}{0,4}");
  private static final Pattern BELOW_WORD =
      Pattern.compile(
          "uj?|lt|nd|bdl|bql|nn|no[nt]detect(ed)?.*|notpresent|undetected|(present)?below.*|lessthan.*|detectednotquantified");
  private static final Pattern ABOVE_WORD = Pattern.compile("gt|(present)?above.*|greaterthan.*");
  private static final String LIMIT_NAME =
      "detectionquantitationlimitmeasuremeasurevalue|detectionlimitmeasurea|(method|lab)?(detection|reporting|quanti(fic|t)ation)(limit|level)(value)?|lod|loq|m?dl|m?rl|rptlevva|(nachweis|bestimmungs)grenze|limitede(detection|quantification|deteccion|deteccao)";
  private static final Pattern CENSORED_IF_TRUE =
      Pattern.compile(".*(censor(ed|ing)?|cen|nondetect|nd|bdl)(flag|yn)?");
  private static final Pattern CENSORED_IF_FALSE =
      Pattern.compile(".*(?<!non)detect(ed)?(flag|yn)?");

  private NonDetects() {}

  static Column applied(Table table, Column value) {
    List<Column> flags = flagsOf(table, value);
    Optional<Column> limits =
        UsualColumns.first(
            table, Pattern.quote(value.key()) + "(" + LIMIT_NAME + ")", LIMIT_NAME, "limit");
    if (flags.isEmpty() && limits.isEmpty()) {
      return value;
    }
    IntPredicate sameUnit = limitInTheValuesUnit(table);
    List<Map<String, String>> signs =
        flags.stream().<Map<String, String>>map(flag -> new HashMap<>()).toList();
    PackedCells joined = new PackedCells();
    int[] position = new int[table.origin().size()];
    for (int row = 0; row < table.rowCount(); row++) {
      String cell = value.text(row);
      String sign = Numerals.isUndetected(cell) ? "<" : "";
      for (int k = 0; k < flags.size() && sign.isEmpty(); k++) {
        Column flag = flags.get(k);
        sign = signs.get(k).computeIfAbsent(flag.text(row), text -> sign(flag, text));
      }
      Column source = value;
      if (!sign.isEmpty() && (Numerals.bound(cell) == 0 || Numerals.isUndetected(cell))) {
        boolean given = isPositive(cell);
        if (!given
            && limits.isPresent()
            && isPositive(limits.get().text(row))
            && sameUnit.test(row)) {
          source = limits.get();
          given = true;
        }
        cell = given ? sign + Numerals.withoutBound(source.text(row)) : "ND";
      }
      position[value.sourceRow(row)] = row;
      joined.add(cell, source.isExact(row));
    }
    return value.rewritten(joined.view(position));
  }

  /** Laboratories write 0, or nothing, where they found nothing. */
  private static boolean isPositive(String cell) {
    return Numerals.looksNumeric(cell)
        && cell.chars().anyMatch(c -> c >= '1' && c <= '9')
        && !cell.startsWith("-");
  }

  private static IntPredicate limitInTheValuesUnit(Table table) {
    List<Column> ofLimit = UsualColumns.best(table, List.of("detection.*limit.*unit(code|a)?"));
    Optional<Column> ofValue = UsualColumns.unit(table);
    if (ofLimit.isEmpty() || ofValue.isEmpty()) {
      return row -> true;
    }
    Set<String> units = new HashSet<>();
    IntStream.range(0, table.rowCount())
        .forEach(row -> units.add(ofValue.get().text(row).toLowerCase(Locale.ROOT)));
    units.remove("");
    return row ->
        units.isEmpty()
            || ofLimit.get(0).text(row).isEmpty()
            || units.contains(ofLimit.get(0).text(row).toLowerCase(Locale.ROOT));
  }

  /** The flags that bear the value's name; else those that belong to no other column. */
  private static List<Column> flagsOf(Table table, Column value) {
    List<Column> columns = table.columns();
    List<Column> own = columns.stream().filter(column -> isNamedAfter(column, value)).toList();
    if (!own.isEmpty()) {
      return own;
    }
    List<Column> general =
        columns.stream()
            .filter(column -> column != value && !column.isBlank())
            .filter(column -> FLAG_NAME.matcher(column.key()).matches() || holdsSigns(column))
            .filter(column -> columns.stream().noneMatch(other -> isNamedAfter(column, other)))
            .toList();
    List<Column> found = new ArrayList<>();
    for (Column flag : general) {
      int at = columns.indexOf(flag);
      int offset = columns.indexOf(value) - at;
      boolean beforeAnother = at + 1 < columns.size() && isAnotherMeasurement(columns.get(at + 1));
      boolean alone =
          general.stream()
                  .filter(other -> other.key().equals(flag.key()) || holdsSigns(other))
                  .count()
              <= 1;
      if (offset == 1
          || value.key().matches("resultmeasure(value)?|resultva|value|result")
          || (!beforeAnother && (offset == -1 || alone))) {
        found.add(flag);
      } else if (offset == -1 && holdsSigns(flag)) {
        table.note(
            ": the signs in column '%s' were taken to belong to the next column, '%s'; if they"
                + " belong to '%s', rename it %s_flag",
            flag.name(), columns.get(at + 1).name(), value.name(), value.name());
      }
    }
    return found;
  }

  private static boolean isAnotherMeasurement(Column column) {
    return !column.key().matches(LIMIT_NAME + "|limit|year|date|x|y|lat.*|lon.*")
        && column.isNumeric();
  }

  /** As arsenic_flag is after arsenic, and the USGS's r01000 after p01000. */
  private static boolean isNamedAfter(Column flag, Column value) {
    String name = flag.key();
    String stem = value.key();
    if (stem.isEmpty() || name.equals(stem)) {
      return false;
    }
    String rest =
        name.startsWith(stem)
            ? name.substring(stem.length())
            : name.endsWith(stem) ? name.substring(0, name.length() - stem.length()) : "";
    return (!rest.isEmpty() && FLAG_NAME.matcher(rest).matches())
        || (stem.startsWith("p")
            && name.equals("r" + stem.substring(1))
            && stem.matches("p\\d{5}"));
  }

  private static boolean holdsSigns(Column column) {
    List<String> sample = column.sample();
    return sample.stream().anyMatch(cell -> cell.equals("<") || cell.equals(">"))
        && sample.stream().allMatch(cell -> cell.length() <= 3);
  }

  private static String sign(Column flag, String text) {
    String word = Heading.key(text);
    boolean below =
        BELOW_SIGN.matcher(text).matches()
            || BELOW_WORD.matcher(word).matches()
            || (word.matches("true|t|yes|y|1") && CENSORED_IF_TRUE.matcher(flag.key()).matches())
            || (word.matches("false|f|no|n|0") && CENSORED_IF_FALSE.matcher(flag.key()).matches());
    return ABOVE_SIGN.matcher(text).matches() || ABOVE_WORD.matcher(word).matches()
        ? ">"
        : below ? "<" : "";
  }
}
