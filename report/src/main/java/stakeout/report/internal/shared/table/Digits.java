package stakeout.report.internal.shared.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as people read them. */
public final class Digits {
  /** A map's error is never known to within a tenth, so a third digit of it would be noise. */
  public static final int SUPPORTED = 2;

  private Digits() {}

  /** Rounds to significant digits, but keeps the whole part of a number below a billion. */
  public static String of(double value, int significant) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "–" : value > 0 ? "∞" : "−∞";
    }
    double size = Math.abs(value);
    boolean plain = size == 0 || (size >= 1e-4 && size < 1e9);
    int whole = plain && size >= 1 ? (int) Math.log10(size) + 1 : 0;
    BigDecimal rounded =
        BigDecimal.valueOf(value)
            .round(new MathContext(Math.max(significant, whole)))
            .stripTrailingZeros();
    if (plain) {
      return rounded.toPlainString();
    }
    int exponent = rounded.precision() - rounded.scale() - 1;
    return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** Rounds to significant digits, those of the whole part too, and writes them all: "1.0". */
  public static String rounded(double value, int significant) {
    if (value == 0 || !Double.isFinite(value)) {
      return of(value, significant);
    }
    BigDecimal kept = BigDecimal.valueOf(value).round(new MathContext(significant));
    String brief = of(kept.doubleValue(), significant);
    return brief.contains("e")
        ? brief
        : kept.setScale(kept.scale() + significant - kept.precision()).toPlainString();
  }

  /** Writes the {@link #SUPPORTED} digits of a figure with its unit, which may be empty. */
  public static String withUnit(double value, String unit) {
    return rounded(value, SUPPORTED) + (unit.isEmpty() || unit.equals("%") ? "" : " ") + unit;
  }

  /** Writes the change by a factor as a percentage: "0.3% less", "12% more". */
  public static String change(double factor) {
    return change(factor, "less", "more");
  }

  /** Writes it in other words for a fall and a rise. */
  public static String change(double factor, String fall, String rise) {
    double percent = 100 * Math.abs(factor - 1);
    String size = percent < 0.05 ? "under 0.1" : rounded(percent, percent < 1 ? 1 : 2);
    return size + "% " + (factor <= 1 ? fall : rise);
  }

  /** Writes a count with its noun: "1 site", "2,500 sites". */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }
}
