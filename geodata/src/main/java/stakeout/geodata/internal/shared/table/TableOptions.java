package stakeout.geodata.internal.shared.table;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stakeout.core.InputException;

/**
 * What the user has said about a data file. A null component is left to detection.
 *
 * @param headerRow the line of the column names, from 1; 0 if there is none
 * @param missing the codes for a missing value, in place of the sentinels that are detected
 * @param censored the rule for values given as bounds, which without one are missing
 * @param crs the coordinate system of a file that states none: a code, or the path of a .prj
 * @param layers the layers to take from files that have several
 * @param where the conditions that a row must meet
 */
public record TableOptions(
    @Nullable Charset encoding,
    @Nullable Character separator,
    @Nullable Character decimal,
    @Nullable String sheet,
    @Nullable Integer headerRow,
    @Nullable List<String> missing,
    @Nullable Censored censored,
    @Nullable String x,
    @Nullable String y,
    Coordinates coordinates,
    @Nullable String crs,
    List<String> layers,
    List<RowFilter> where,
    DateOrder dateOrder,
    Stray stray) {

  /** Which comes first in a date such as 03/04/2020. */
  public enum DateOrder {
    AUTO,
    DMY,
    MDY
  }

  /** What becomes of a station that lies far from all the others. */
  public enum Stray {
    DROP,
    KEEP
  }

  /** Detects everything. */
  public static final TableOptions DEFAULT =
      new TableOptions(
          null,
          null,
          null,
          null,
          null,
          null,
          null,
          null,
          null,
          Coordinates.AUTO,
          null,
          List.of(),
          List.of(),
          DateOrder.AUTO,
          Stray.DROP);

  /** The names that {@link #with} takes: the flags without dashes, and the study file's keys. */
  public static final List<String> KEYS =
      List.of(
          "encoding",
          "separator",
          "decimal",
          "sheet",
          "header-row",
          "missing",
          "censored",
          "x",
          "y",
          "coordinates",
          "crs",
          "layer",
          "where",
          "date-order",
          "stray");

  /** The keys that may be given several times, or as a list. */
  public static final Set<String> REPEATABLE = Set.of("missing", "layer", "where");

  public TableOptions {
    missing = missing == null ? null : List.copyOf(missing);
    layers = List.copyOf(layers);
    where = List.copyOf(where);
  }

  /**
   * Sets one option from the text that the user typed; a null value changes nothing. Several
   * missing-value codes are joined by commas, or given in several calls.
   */
  public TableOptions with(String key, @Nullable String value) {
    if (!KEYS.contains(key)) {
      throw new InputException("'" + key + "' is no option of a data file; use one of " + KEYS);
    }
    if (value == null) {
      return this;
    }
    return new TableOptions(
        key.equals("encoding") ? charset(value) : encoding,
        key.equals("separator") ? separatorNamed(value) : separator,
        key.equals("decimal") ? decimalNamed(value) : decimal,
        key.equals("sheet") ? value : sheet,
        key.equals("header-row") ? lineNumber(value) : headerRow,
        key.equals("missing") ? moreCodes(value) : missing,
        key.equals("censored") ? choice(key, value, Censored.values()) : censored,
        key.equals("x") ? value : x,
        key.equals("y") ? value : y,
        key.equals("coordinates") ? choice(key, value, Coordinates.values()) : coordinates,
        key.equals("crs") ? value.strip() : crs,
        key.equals("layer") ? plus(layers, value.strip()) : layers,
        key.equals("where") ? plus(where, RowFilter.parse(value)) : where,
        key.equals("date-order") ? choice(key, value, DateOrder.values()) : dateOrder,
        key.equals("stray") ? choice(key, value, Stray.values()) : stray);
  }

  /** These options with other conditions on the rows. */
  public TableOptions selecting(List<RowFilter> filters) {
    return new TableOptions(
        encoding,
        separator,
        decimal,
        sheet,
        headerRow,
        missing,
        censored,
        x,
        y,
        coordinates,
        crs,
        layers,
        filters,
        dateOrder,
        stray);
  }

  /** The options that are set, as {@link #with} takes them, in the order of {@link #KEYS}. */
  public Map<String, List<String>> entries() {
    List<@Nullable Object> values =
        Arrays.asList(
            encoding,
            separator,
            decimal,
            sheet,
            headerRow,
            missing != null && missing.isEmpty() ? "none" : missing,
            changed(censored, null),
            x,
            y,
            changed(coordinates, DEFAULT.coordinates),
            crs,
            layers.isEmpty() ? null : layers,
            where.isEmpty() ? null : where,
            changed(dateOrder, DEFAULT.dateOrder),
            changed(stray, DEFAULT.stray));
    Map<String, List<String>> entries = new LinkedHashMap<>();
    for (int k = 0; k < KEYS.size(); k++) {
      Object value = values.get(k);
      if (value != null) {
        List<?> items = value instanceof List<?> list ? list : List.of(value);
        entries.put(KEYS.get(k), items.stream().map(String::valueOf).toList());
      }
    }
    return entries;
  }

  private static @Nullable String changed(@Nullable Enum<?> value, @Nullable Enum<?> usual) {
    return value == null || value == usual ? null : value.name().toLowerCase(Locale.ROOT);
  }

  private static <T> List<T> plus(List<T> items, T item) {
    return Stream.concat(items.stream(), Stream.of(item)).distinct().toList();
  }

  private List<String> moreCodes(String value) {
    List<String> codes = new ArrayList<>(missing == null ? List.of() : missing);
    for (String code : value.split(",", -1)) {
      if (!code.isBlank() && !code.strip().equalsIgnoreCase("none")) {
        codes.add(code.strip());
      }
    }
    return codes;
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(
          name.strip()
              .replaceFirst("(?i)^latin-1$", "latin1")
              .replaceFirst("(?i)^mac-?roman$", "MacRoman"));
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "--encoding '" + name + "' is unknown; try utf-8, utf-16, windows-1252 or shift_jis", e);
    }
  }

  private static Character separatorNamed(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "comma" -> ',';
      case "semicolon" -> ';';
      case "tab", "\\t" -> '\t';
      case "space", "spaces", "whitespace" -> ' ';
      case "pipe" -> '|';
      default -> {
        if (name.length() != 1 || "\"\r\n".contains(name)) {
          throw new InputException(
              "--separator '"
                  + name
                  + "': give comma, semicolon, tab, space, pipe or one character");
        }
        yield name.charAt(0);
      }
    };
  }

  private static Character decimalNamed(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case ".", "point", "dot", "period" -> '.';
      case ",", "comma" -> ',';
      default -> throw new InputException("--decimal '" + name + "': give point or comma");
    };
  }

  private static Integer lineNumber(String text) {
    if (text.equalsIgnoreCase("none")) {
      return 0;
    }
    if (!text.matches("\\d{1,8}")) {
      throw new InputException(
          "--header-row '" + text + "': give the line of the column names, from 1, or none");
    }
    return Integer.valueOf(text);
  }

  private static <E extends Enum<E>> E choice(String key, String text, E[] choices) {
    for (E choice : choices) {
      if (choice.name().equalsIgnoreCase(text.strip())) {
        return choice;
      }
    }
    String known = Arrays.toString(choices).toLowerCase(Locale.ROOT);
    throw new InputException("--%s '%s': give one of %s".formatted(key, text, known));
  }
}
