package stakeout.report.internal.svg;

import java.util.regex.Pattern;

/** Text for HTML and SVG. */
public final class Markup {
  private static final Pattern FORBIDDEN =
      Pattern.compile("[^\\t\\n\\r\\x{20}-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");

  private Markup() {}

  /** Escapes text for an element or a quoted attribute, and replaces what XML forbids. */
  public static String escape(String text) {
    String legal = FORBIDDEN.matcher(text).replaceAll("\uFFFD");
    return legal
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** Cuts text to this many characters, the last of them an ellipsis. */
  public static String shorten(String text, int most) {
    return text.codePointCount(0, text.length()) <= most
        ? text
        : text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…";
  }
}
