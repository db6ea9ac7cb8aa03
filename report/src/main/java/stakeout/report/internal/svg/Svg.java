package stakeout.report.internal.svg;

import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.UUID;

/** Collects the elements of one picture. Lengths are pixels, and y grows downward. */
final class Svg {
  /** Narrow enough that the text can still be read when a phone shrinks the picture. */
  static final int WIDTH = 480;

  static final double SMALL = 12.5;
  static final double NORMAL = 13.5;
  static final String INK = "#1f2933";
  static final String GREY = "#55616d";

  private static final double HEADING = 15;
  private static final double HEADING_LINE = 19;

  /** Which part of a text stands at its position. */
  enum Anchor {
    START,
    MIDDLE,
    END
  }

  private final StringBuilder body = new StringBuilder();
  private final String title;
  private final double top;

  /** Starts a picture under a title, which may take two lines. */
  Svg(String title) {
    this.title = title;
    int fits = (int) ((WIDTH - 16) / (0.56 * HEADING));
    int cut = title.length() <= fits ? -1 : title.lastIndexOf(' ', fits);
    List<String> lines =
        cut < 0 ? List.of(title) : List.of(title.substring(0, cut), title.substring(cut + 1));
    body.append("<g font-weight=\"bold\">");
    for (int line = 0; line < lines.size(); line++) {
      String text = Markup.shorten(lines.get(line), fits);
      text(text, 8, HEADING_LINE * (line + 1), HEADING, Anchor.START, INK);
    }
    body.append("</g>\n");
    this.top = title.isEmpty() ? 12 : HEADING_LINE * lines.size() + 14;
  }

  /** Returns where the room below the title begins. */
  double top() {
    return top;
  }

  /** Estimates a text's width, since no font is at hand. It errs on the wide side. */
  static double width(String text, double size) {
    return size * text.codePoints().mapToDouble(point -> point >= 0x2E80 ? 1 : 0.56).sum();
  }

  static String number(double pixels) {
    long tenths = Math.round(10 * pixels);
    return tenths % 10 == 0 ? Long.toString(tenths / 10) : Double.toString(tenths / 10.0);
  }

  static String point(double x, double y) {
    return number(x) + " " + number(y);
  }

  static String rectangle(double x, double y, double width, double height) {
    return "M" + point(x, y) + "h" + number(width) + "v" + number(height) + "H" + number(x) + "z";
  }

  void text(String text, double x, double y, double size, Anchor anchor, String colour) {
    text(text, "x=\"" + number(x) + "\" y=\"" + number(y) + "\"", size, anchor, colour);
  }

  /** Writes a text with a white edge, so that it can be read on any colour. */
  void haloed(String text, double x, double y, Anchor anchor) {
    body.append("<g stroke=\"#fff\" stroke-width=\"3\" stroke-linejoin=\"round\">");
    text(text, x, y, SMALL - 1, anchor, "#fff");
    body.append("</g>");
    text(text, x, y, SMALL - 1, anchor, INK);
  }

  /** Writes a centred text that reads upward. */
  void upright(String text, double x, double y) {
    String place = "transform=\"translate(" + point(x, y) + ") rotate(-90)\"";
    text(text, place, NORMAL, Anchor.MIDDLE, INK);
  }

  private void text(String text, String place, double size, Anchor anchor, String colour) {
    if (!text.isEmpty()) {
      body.append(
          String.format(
              "<text %s font-size=\"%s\" text-anchor=\"%s\" fill=\"%s\">%s</text>\n",
              place,
              number(size),
              anchor.name().toLowerCase(Locale.ROOT),
              colour,
              Markup.escape(text)));
    }
  }

  void stroke(CharSequence path, String colour, double width) {
    path(path, strokeStyle(colour, width), "");
  }

  static String strokeStyle(String colour, double width) {
    return "fill=\"none\" stroke=\""
        + colour
        + "\" stroke-width=\""
        + number(width)
        + "\" stroke-linecap=\"round\" stroke-linejoin=\"round\"";
  }

  void fill(CharSequence path, String colour) {
    path(path, "fill=\"" + colour + "\" fill-rule=\"evenodd\"", "");
  }

  /** Draws a path. A browser shows the hint under the pointer. */
  void path(CharSequence path, String style, String hint) {
    if (!path.isEmpty()) {
      body.append("<path d=\"").append(path).append("\" ").append(style);
      body.append(hint.isEmpty() ? "/>\n" : "><title>" + Markup.escape(hint) + "</title></path>\n");
    }
  }

  void image(byte[] png, double x, double y, double width, double height) {
    body.append(
        String.format(
            "<image x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" preserveAspectRatio=\"none\""
                + " xlink:href=\"data:image/png;base64,%s\"/>\n",
            number(x),
            number(y),
            number(width),
            number(height),
            Base64.getEncoder().encodeToString(png)));
  }

  /** Draws only within a path, whose holes follow the even-odd rule. */
  void clipped(String path, Runnable drawing) {
    // Pictures share a page, so two may share an id only if they mean the same path by it.
    String id = "clip" + UUID.nameUUIDFromBytes(path.getBytes(StandardCharsets.UTF_8));
    body.append("<clipPath id=\"" + id + "\">");
    path(path, "clip-rule=\"evenodd\"", "");
    body.append("</clipPath><g clip-path=\"url(#" + id + ")\">\n");
    drawing.run();
    body.append("</g>\n");
  }

  Picture finish(double height) {
    long tall = (long) Math.ceil(height);
    return new Picture(
        String.format(
            Locale.ROOT,
            "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\""
                + " viewBox=\"0 0 %1$d %2$d\" width=\"%1$d\" height=\"%2$d\" role=\"img\""
                + " aria-label=\"%3$s\" font-family=\"Helvetica, Arial, sans-serif\">\n"
                + "<rect width=\"%1$d\" height=\"%2$d\" fill=\"#fff\"/>\n%4$s</svg>\n",
            WIDTH,
            tall,
            Markup.escape(title),
            body));
  }
}
