package stakeout.report.internal.svg;

import java.util.List;

/** The rectangle in which data are drawn, with the positions that its sides span. */
record Frame(Range x, Range y, double left, double top, double width, double height) {
  static final double RIGHT_MARGIN = 18;

  private static final String RULE = "#9aa5b1";

  /** Returns the room that an upright axis needs for its labels and title. */
  static double leftMargin(Ruler ruler, Range positions, double height) {
    return Ruler.widest(upTicks(ruler, positions, height)) + (ruler.title().isEmpty() ? 16 : 36);
  }

  private static List<Ruler.Tick> upTicks(Ruler ruler, Range positions, double height) {
    return ruler.ticks(positions, (int) Math.max(2, Math.min(7, height / 36)));
  }

  double across(double position) {
    return left + width * x.share(position);
  }

  double down(double position) {
    return top + height * (1 - y.share(position));
  }

  double right() {
    return left + width;
  }

  double bottom() {
    return top + height;
  }

  /** Returns the path through points, with a gap at any that is not finite. */
  String path(double[] xs, double[] ys) {
    StringBuilder path = new StringBuilder();
    boolean drawing = false;
    double lastX = 0;
    double lastY = 0;
    for (int i = 0; i < xs.length; i++) {
      double pixelX = across(xs[i]);
      double pixelY = down(ys[i]);
      if (!Double.isFinite(pixelX + pixelY)) {
        drawing = false;
      } else if (!drawing
          || i == xs.length - 1
          || Math.abs(pixelX - lastX) + Math.abs(pixelY - lastY) >= 0.4) {
        path.append(drawing ? "L" : "M").append(Svg.point(pixelX, pixelY));
        path.append(drawing ? "" : "h0");
        drawing = true;
        lastX = pixelX;
        lastY = pixelY;
      }
    }
    return path.toString();
  }

  void drawGrid(Svg svg, Ruler up) {
    StringBuilder lines = new StringBuilder();
    for (Ruler.Tick tick : upTicks(up, y, height)) {
      lines.append("M" + Svg.point(left, down(tick.position())) + "h" + Svg.number(width));
    }
    svg.stroke(lines, "#e4e8ec", 1);
  }

  /** Draws the border, ticks and titles, and returns where the room below them begins. */
  double drawAxes(Svg svg, Ruler along, Ruler up) {
    StringBuilder rules = new StringBuilder();
    for (Ruler.Tick tick : upTicks(up, y, height)) {
      double at = down(tick.position());
      rules.append("M" + Svg.point(left, at) + "h-4");
      svg.text(tick.label(), left - 7, at + 4.3, Svg.SMALL, Svg.Anchor.END, Svg.GREY);
    }
    svg.stroke(rules, RULE, 1);
    String upTitle = Markup.shorten(up.title(), (int) Math.max(10, (height + 70) / 7));
    svg.upright(upTitle, left - leftMargin(up, y, height) + 18, top + height / 2);
    return drawAxis(svg, along);
  }

  /** Does the same without an upright axis. */
  double drawAxis(Svg svg, Ruler along) {
    StringBuilder rules = new StringBuilder(Svg.rectangle(left, top, width, height));
    for (Ruler.Tick tick : along.ticksAcross(x, width)) {
      double at = across(tick.position());
      double centre = Math.min(at, Svg.WIDTH - Svg.width(tick.label(), Svg.SMALL) / 2);
      rules.append("M" + Svg.point(at, bottom()) + "v4");
      svg.text(tick.label(), centre, bottom() + 18, Svg.SMALL, Svg.Anchor.MIDDLE, Svg.GREY);
    }
    svg.stroke(rules, RULE, 1);
    String title = Markup.shorten(along.title(), 56);
    svg.text(title, left + width / 2, bottom() + 37, Svg.NORMAL, Svg.Anchor.MIDDLE, Svg.INK);
    return bottom() + (title.isEmpty() ? 28 : 46);
  }
}
