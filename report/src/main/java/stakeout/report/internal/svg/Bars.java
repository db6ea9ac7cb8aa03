package stakeout.report.internal.svg;

import java.util.List;
import stakeout.report.internal.shared.table.Digits;

/** Named shares as bars, in the order given. */
public record Bars(String title, List<String> names, double[] shares) {
  private static final double ROW = 24;
  private static final int LONGEST_NAME = 18;

  public Picture draw() {
    Svg svg = new Svg(title);
    List<String> labels = names.stream().map(name -> Markup.shorten(name, LONGEST_NAME)).toList();
    double left =
        20 + labels.stream().mapToDouble(label -> Svg.width(label, Svg.NORMAL)).max().orElse(0);
    double longest = Math.max(Double.MIN_NORMAL, Range.of(shares).high());
    for (int i = 0; i < shares.length; i++) {
      double top = svg.top() + ROW * i;
      double length = 1 + (Svg.WIDTH - left - 60) * shares[i] / longest;
      String share = shares[i] < 0.001 ? "under 0.1%" : Digits.of(100 * shares[i], 2) + "%";
      svg.text(labels.get(i), left - 8, top + 13, Svg.NORMAL, Svg.Anchor.END, Svg.INK);
      svg.fill(Svg.rectangle(left, top, length, ROW - 7), "#0072b2");
      svg.text(share, left + length + 6, top + 13, Svg.SMALL, Svg.Anchor.START, Svg.GREY);
    }
    return svg.finish(svg.top() + ROW * shares.length + 4);
  }
}
