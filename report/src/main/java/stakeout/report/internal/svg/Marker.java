package stakeout.report.internal.svg;

import java.util.regex.Pattern;

/** The symbol of a kind of site. Kinds differ in shape, so that they survive a grey print. */
public enum Marker {
  SITE("", 3.4, Svg.INK, "#fff"),
  ADDED("m0 -1.15l1.05 1.85h-2.1z", 6.8, "#e8420e", "#fff"),
  CLOSED(
      "m0 -0.32l0.68 -0.68l0.32 0.32l-0.68 0.68l0.68 0.68l-0.32 0.32l-0.68 -0.68l-0.68 0.68"
          + "l-0.32 -0.32l0.68 -0.68l-0.68 -0.68l0.32 -0.32z",
      5.2,
      "#c2187a",
      "#fff"),
  SECONDARY("m-1 -1h2v2h-2z", 3, "#fff", Svg.INK),
  DERIVATIVE("m0 -1l1 1l-1 1l-1 -1z", 6, "#f5a300", Svg.INK);

  private static final Pattern LENGTH = Pattern.compile("-?[0-9.]+");

  private final String unitShape;
  private final double radius;
  private final String fill;
  private final String edge;

  Marker(String unitShape, double radius, String fill, String edge) {
    this.unitShape = unitShape;
    this.radius = radius;
    this.fill = fill;
    this.edge = edge;
  }

  /** Returns the outline around the current point, at a share of the usual size. */
  String shape(double share) {
    double size = radius * share;
    if (this == SITE) {
      // An arc's flags are no lengths, so a circle cannot be scaled number by number.
      String arc = "a" + Svg.point(size, size) + " 0 1 0 ";
      String across = Svg.number(Math.round(10 * size) / 5.0);
      return "m-" + Svg.number(size) + " 0" + arc + across + " 0" + arc + "-" + across + " 0z";
    }
    return LENGTH
        .matcher(unitShape)
        .replaceAll(length -> Svg.number(size * Double.parseDouble(length.group())));
  }

  public String colour() {
    return fill;
  }

  String style(double share, String colour) {
    String width = Svg.number(Math.min(1, share * share));
    return "fill=\"" + colour + "\" stroke=\"" + edge + "\" stroke-width=\"" + width + "\"";
  }

  /** Returns the share of the usual size at which this many symbols leave a picture readable. */
  static double shareFor(int count) {
    return Math.max(0.28, Math.min(1, Math.pow(70.0 / Math.max(1, count), 0.25)));
  }
}
