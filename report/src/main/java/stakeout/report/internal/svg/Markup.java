package stakeout.report.internal.svg;

/** Text for HTML and SVG. */
public final class Markup {
  private Markup() {}

  /** Escapes text for an element or a quoted attribute, and replaces what XML forbids. */
  public static String escape(String text) {
    StringBuilder out = new StringBuilder(text.length());
    text.codePoints()
        .forEach(
            point -> {
              switch (point) {
                case '&' -> out.append("&amp;");
                case '<' -> out.append("&lt;");
                case '>' -> out.append("&gt;");
                case '"' -> out.append("&quot;");
                default -> out.appendCodePoint(isLegal(point) ? point : 0xFFFD);
              }
            });
    return out.toString();
  }

  /** Cuts text to this many characters, the last of them an ellipsis. */
  public static String shorten(String text, int most) {
    return text.codePointCount(0, text.length()) <= most
        ? text
        : text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…";
  }

  private static boolean isLegal(int point) {
    return point < ' '
        ? point == '\n' || point == '\t' || point == '\r'
        : point < 0xD800 || (point > 0xDFFF && point != 0xFFFE && point != 0xFFFF);
  }
}
