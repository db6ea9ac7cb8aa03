package stakeout.study.internal.plot;

import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Bands of equal, round width, from pale yellow through green to deep blue. Lightness falls evenly
 * in the Oklab space, so equal steps look equal, in grey too.
 */
public final class ColourScale {
  private static final int MOST_BANDS = 20;

  private final String title;
  private final Range range;
  private final int[] colours;

  private ColourScale(String title, Range range, int bands) {
    this.title = title;
    this.range = range;
    this.colours = IntStream.range(0, bands).map(band -> colour(band / (bands - 1.0))).toArray();
  }

  /** Returns a scale that covers the values. Maps that are to be compared share one. */
  public static ColourScale covering(String title, Range values) {
    Range wide = values.drawable();
    double step = Ruler.roundStep(wide.length() / MOST_BANDS).doubleValue();
    double first = Math.floor(wide.low() / step + 1e-6);
    double last = Math.ceil(wide.high() / step - 1e-6);
    return new ColourScale(title, new Range(first * step, last * step), (int) (last - first));
  }

  /** Returns a value's band, or −1 for NaN. */
  int band(double value) {
    // The allowance keeps round-off from speckling a flat area that lies on a band's edge.
    int band = (int) (range.share(value) * colours.length + 1e-6);
    return Double.isNaN(value) ? -1 : Math.max(0, Math.min(colours.length - 1, band));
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
    for (Ruler.Tick tick : Ruler.linear("").ticksAcross(range, width)) {
      double x = left + width * range.share(tick.position());
      rules.append("M" + Svg.point(x, top + 33) + "v4");
      svg.text(tick.label(), x, top + 50, Svg.SMALL, Svg.Anchor.MIDDLE, Svg.GREY);
    }
    svg.stroke(rules, Svg.GREY, 0.6);
    return top + 56;
  }

  /** Returns the sRGB colour at a share of the scale, by Björn Ottosson's definition of Oklab. */
  private static int colour(double share) {
    double lightness = 0.975 - 0.565 * share;
    double chroma = 0.055 + 0.06 * Math.sqrt(share);
    double hue = Math.toRadians(103 + 172 * share);
    double a = chroma * Math.cos(hue);
    double b = chroma * Math.sin(hue);
    double l = Math.pow(lightness + 0.3963377774 * a + 0.2158037573 * b, 3);
    double m = Math.pow(lightness - 0.1055613458 * a - 0.0638541728 * b, 3);
    double s = Math.pow(lightness - 0.0894841775 * a - 1.2914855480 * b, 3);
    return (channel(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s) << 16)
        | (channel(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s) << 8)
        | channel(-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s);
  }

  private static int channel(double linear) {
    double encoded =
        linear <= 0.0031308 ? 12.92 * linear : 1.055 * Math.pow(linear, 1 / 2.4) - 0.055;
    return (int) Math.round(255 * Math.max(0, Math.min(1, encoded)));
  }
}
