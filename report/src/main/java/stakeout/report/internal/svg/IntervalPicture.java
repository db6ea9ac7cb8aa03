package stakeout.report.internal.svg;

import java.util.List;
import java.util.stream.Stream;

/** Named figures with their intervals, a row for each, on one axis. */
public record IntervalPicture(
    String title, String axis, List<String> names, double[] values, double[] lows, double[] highs) {
  private static final double ROW = 22;
  private static final int LONGEST_NAME = 22;
  private static final String COLOUR = "#0072b2";

  public Picture draw() {
    Svg svg = new Svg(title);
    List<String> labels = names.stream().map(name -> Markup.shorten(name, LONGEST_NAME)).toList();
    double left =
        20 + labels.stream().mapToDouble(label -> Svg.width(label, Svg.NORMAL)).max().orElse(0);
    Range across = Range.over(Stream.of(values, lows, highs)).drawable().padded(0.05);
    Frame frame =
        new Frame(
            across,
            new Range(values.length - 0.5, -0.5),
            left,
            svg.top(),
            Svg.WIDTH - left - Frame.RIGHT_MARGIN,
            ROW * values.length);
    for (int i = 0; i < values.length; i++) {
      double y = svg.top() + ROW * (i + 0.5);
      svg.text(labels.get(i), left - 8, y + 4.3, Svg.NORMAL, Svg.Anchor.END, Svg.INK);
      svg.stroke(
          "M" + Svg.point(frame.across(lows[i]), y) + "H" + Svg.number(frame.across(highs[i])),
          COLOUR,
          2);
      svg.path(
          "M" + Svg.point(frame.across(values[i]), y) + Marker.SITE.shape(1.3),
          Marker.SITE.style(1, COLOUR),
          "");
    }
    return svg.finish(frame.drawAxis(svg, Ruler.linear(axis)));
  }
}
