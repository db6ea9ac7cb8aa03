package stakeout.study.internal.check;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Pattern;
import stakeout.geodata.internal.shared.table.Column;

/** The words of a column's name and of its unit, in lower case and between single spaces. */
record ColumnWords(String name, String unit) {
  static ColumnWords of(Column column) {
    return new ColumnWords(words(column.name()), words(column.unit().orElse("")));
  }

  private static String words(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFD)
        .replaceAll("\\p{M}", "")
        .replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ")
        .replaceAll("[%°]", " $0 ")
        .replaceAll("[^\\p{L}%°]+", " ")
        .strip()
        .toLowerCase(Locale.ROOT);
  }

  /** Tells whether the name or the unit has whole words that match a pattern. */
  boolean has(String pattern) {
    return Pattern.compile(" (" + pattern + ") ").matcher(" " + name + " " + unit + " ").find();
  }
}
