package stakeout.geodata.internal.shared.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Words and numbers as they are typed, and as messages show them. */
public final class Spelling {
  private static final int SHOWN = 60;
  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d{1,20}\\.?\\d{0,30}|\\.\\d{1,30})([eE][-+]?\\d{1,2})?");

  private Spelling() {}

  /** Returns a message that a word is unknown, with the nearest known one and all of them. */
  public static String unknown(String what, String word, Collection<String> known) {
    String typed = shown(word).toLowerCase(Locale.ROOT);
    List<String> sorted = known.stream().distinct().sorted().toList();
    return "unknown "
        + what
        + " '"
        + shown(word)
        + "'"
        + sorted.stream()
            .min(Comparator.comparingInt(candidate -> distance(typed, candidate)))
            .map(
                nearest ->
                    "; the nearest is '" + nearest + "'. Known here: " + String.join(", ", sorted))
            .orElse("; there are none");
  }

  /** Returns a user's text, fit for a one-line message. */
  public static String shown(String text) {
    return (text.length() > SHOWN ? text.substring(0, SHOWN - 3) + "..." : text)
        .replaceAll("\\p{Cc}", " ");
  }

  /** Returns the number in a text that a program wrote, or NaN if it is none. */
  public static double decimal(String text) {
    return DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
  }

  /** Returns "1 row" or "2 rows". */
  public static String counted(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** A known word that is a stem counts as near. */
  private static int distance(String a, String b) {
    boolean stem = Math.min(a.length(), b.length()) >= 3 && (a.contains(b) || b.contains(a));
    return Math.min(2 * edits(a, b), stem ? 3 : Integer.MAX_VALUE);
  }

  /** Counts the edits between two words, a swap of neighbours among them. */
  public static int edits(String a, String b) {
    int[][] edits = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int change = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(change, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length()][b.length()];
  }
}
