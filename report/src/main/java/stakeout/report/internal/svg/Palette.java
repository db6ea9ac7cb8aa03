package stakeout.report.internal.svg;

/** Runs of colour whose lightness changes evenly, so that equal steps look equal, in grey too. */
public enum Palette {
  /** From pale yellow through green to deep blue. */
  COOL,
  /** From cream to dark brown. */
  EARTH,
  /** From white to deep green. */
  GREEN,
  /** From white through blue to deep purple. */
  PURPLE,
  /** From blue through white to red, for values on both sides of a middle. */
  DIVERGING;

  /** Returns the sRGB colour at a share of the run. */
  int colour(double share) {
    // The two middle bands are alike, so that nearly no change shows no sign.
    double side = Math.max(0, Math.abs(2 * share - 1) - 0.08) / 0.92;
    return switch (this) {
      case COOL -> oklab(0.975 - 0.565 * share, 0.055 + 0.06 * Math.sqrt(share), 103 + 172 * share);
      case EARTH -> oklab(0.98 - 0.53 * share, 0.01 + 0.065 * Math.sqrt(share), 100 - 35 * share);
      case GREEN ->
          oklab(0.985 - 0.52 * share, 0.005 + 0.11 * Math.pow(share, 0.6), 135 + 25 * share);
      case PURPLE ->
          oklab(0.98 - 0.54 * share, 0.01 + 0.125 * Math.pow(share, 0.7), 235 + 65 * share);
      case DIVERGING -> oklab(0.98 - 0.36 * side, 0.12 * side, share < 0.5 ? 250 : 45);
    };
  }

  /** Converts by Björn Ottosson's definition of the Oklab space. */
  private static int oklab(double lightness, double chroma, double degrees) {
    double hue = Math.toRadians(degrees);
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
