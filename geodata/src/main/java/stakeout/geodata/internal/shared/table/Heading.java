package stakeout.geodata.internal.shared.table;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import stakeout.geodata.internal.shared.text.Spelling;

/** A column's label as written, and its name and unit within that; the unit may be empty. */
record Heading(String label, String name, String unit) {
  static final int LENIENCIES = 5;
  private static final Pattern BRACKETED =
      Pattern.compile("(.{0,200}?\\S)\\s?[(\\[](.{1,40})[)\\]]");
  private static final Pattern NOT_ALPHANUMERIC = Pattern.compile("[^\\p{L}\\p{N}]+");
  private static final Pattern SPACES = Pattern.compile("\\s+");

  /** Reads "level (m)" and "level [m]"; otherwise the unit is that of the row of units. */
  static Heading of(String text, String unitBelow) {
    String label = SPACES.matcher(text).replaceAll(" ");
    Matcher bracketed = BRACKETED.matcher(label);
    return bracketed.matches()
        ? new Heading(label, bracketed.group(1), bracketed.group(2).strip())
        : new Heading(label, label, unitBelow.replaceAll("^[(\\[]|[)\\]]$|^-+$", ""));
  }

  /** Lower-case letters and digits only, without accents. */
  static String key(String text) {
    return NOT_ALPHANUMERIC
        .matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
        .replaceAll("")
        .toLowerCase(Locale.ROOT);
  }

  boolean matches(String wanted, int leniency) {
    return switch (leniency) {
      case 0 -> label.equals(wanted);
      case 1 -> name.equals(wanted);
      case 2 -> label.equalsIgnoreCase(wanted.strip()) || name.equalsIgnoreCase(wanted.strip());
      case 3 -> !key(wanted).isEmpty() && key(label).equals(key(wanted));
      default ->
          !key(wanted).isEmpty()
              && (key(name).equals(key(wanted)) || key(name + unit).equals(key(wanted)));
    };
  }

  /** The edits between this name and another, with a swap as one; 1 if one begins the other. */
  int distance(String wanted) {
    String a = key(Spelling.shown(name));
    String b = key(Spelling.shown(wanted));
    if (Math.min(a.length(), b.length()) >= 3 && (a.contains(b) || b.startsWith(a))) {
      return 1;
    }
    return Spelling.edits(a, b);
  }
}
