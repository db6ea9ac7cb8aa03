package stakeout.report.internal.svg;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Bands of equal, round width, in the colours of a palette. */
public final class ColourScale {
  private static final int MOST_BANDS = 20;

  private final String title;
  private final Range range;
  private final int[] colours;

  private ColourScale(String title, Range range, int bands, Palette palette) {
    this.title = title;
    this.range = range;
    this.colours =
        IntStream.range(0, bands).map(band -> palette.colour(band / (bands - 1.0))).toArray();
  }

  /** Returns a scale that covers some values. Maps that are to be compared share one. */
  public static ColourScale covering(String title, Range values, Palette palette) {
    Range wide = values.drawable();
    double step = Ruler.roundStep(wide.length() / MOST_BANDS).doubleValue();
    double first = Math.floor(wide.low() / step + 1e-6);
    double last = Math.ceil(wide.high() / step - 1e-6);
    return new ColourScale(
        title, new Range(first * step, last * step), (int) (last - first), palette);
  }

  public String title() {
    return title;
  }

  public Range range() {
    return range;
  }

  /** Returns the bands' colours as CSS writes them, from the lowest up. */
  public List<String> swatches() {
    return IntStream.range(0, colours.length).mapToObj(this::hex).toList();
  }

  /** Returns the round values that a key of this width has room to label. */
  public List<Ruler.Tick> ticks(double width) {
    return Ruler.linear("").ticksAcross(range, width);
  }

  /** Returns each value's band, or −1 for NaN. */
  int[] bands(double... values) {
    int[] bands = new int[values.length];
    double low = range.low();
    double perUnit = colours.length / range.length();
    for (int i = 0; i < values.length; i++) {
      // The allowance keeps round-off from speckling a flat area that lies on a band's edge.
      int band = (int) ((values[i] - low) * perUnit + 1e-6);
      bands[i] = Double.isNaN(values[i]) ? -1 : Math.max(0, Math.min(colours.length - 1, band));
    }
    return bands;
  }

  int[] colours() {
    return colours.clone();
  }

  String hex(int band) {
    return String.format(Locale.ROOT, "#%06x", colours[band]);
  }

  /** Draws the key from a height on, and returns where the room below it begins. */
  double draw(Svg svg, double top) {
    double left = 60;
    double width = Svg.WIDTH - 2 * left;
    String heading = Markup.shorten(title, 62);
    svg.text(heading, Svg.WIDTH / 2.0, top + 14, Svg.NORMAL, Svg.Anchor.MIDDLE, Svg.INK);
    for (int band = 0; band < colours.length; band++) {
      double from = width * band / colours.length;
      svg.fill(Svg.rectangle(left + from, top + 22, width - from, 11), hex(band));
    }
    StringBuilder rules = new StringBuilder(Svg.rectangle(left, top + 22, width, 11));
    for (Ruler.Tick tick : ticks(width)) {
      double x = left + width * range.share(tick.position());
      rules.append("M" + Svg.point(x, top + 33) + "v4");
      svg.text(tick.label(), x, top + 50, Svg.SMALL, Svg.Anchor.MIDDLE, Svg.GREY);
    }
    svg.stroke(rules, Svg.GREY, 0.6);
    return top + 56;
  }
}
