package stakeout.report.internal.svg;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import stakeout.report.internal.shared.table.Digits;

/** An axis: its title, and how its ticks are chosen and written. */
public record Ruler(String title, Kind kind) {
  /** What the numbers on an axis are. */
  public enum Kind {
    LINEAR,
    COUNT,
    LOGARITHMIC,
    /** Days since 1970. */
    DATE,
    LONGITUDE,
    LATITUDE
  }

  /** A tick, at a position on the axis's own scale. */
  public record Tick(double position, String label) {}

  public static Ruler linear(String title) {
    return new Ruler(title, Kind.LINEAR);
  }

  public static Ruler count(String title) {
    return new Ruler(title, Kind.COUNT);
  }

  public static Ruler logarithmic(String title) {
    return new Ruler(title, Kind.LOGARITHMIC);
  }

  /** Returns a value's position: itself, or its logarithm. */
  double position(double value) {
    return kind == Kind.LOGARITHMIC ? Math.log10(value) : value;
  }

  /** Returns round ticks, at most about this many, within a range of positions. */
  List<Tick> ticks(Range positions, int most) {
    if (kind == Kind.DATE) {
      return dates(positions, most);
    }
    if (kind != Kind.LOGARITHMIC) {
      return multiples(positions, most, kind == Kind.COUNT).stream()
          .map(value -> new Tick(value, label(value)))
          .toList();
    }
    List<Double> values = new ArrayList<>();
    if (positions.length() < 1) {
      Range plain = new Range(Math.pow(10, positions.low()), Math.pow(10, positions.high()));
      values.addAll(multiples(plain, most, false));
    } else if (3 * positions.length() <= most + 1) {
      for (int power = (int) Math.floor(positions.low()); power <= positions.high(); power++) {
        for (int lead : new int[] {1, 2, 5}) {
          values.add(lead * Math.pow(10, power));
        }
      }
    } else {
      multiples(positions, most, true).forEach(power -> values.add(Math.pow(10, power)));
    }
    return values.stream()
        .map(value -> new Tick(Math.log10(value), label(value)))
        .filter(tick -> positions.padded(1e-9).contains(tick.position()))
        .toList();
  }

  /** Returns the ticks whose labels fit side by side in a width. */
  List<Tick> ticksAcross(Range positions, double width) {
    for (int most = 8; ; most--) {
      List<Tick> ticks = ticks(positions, most);
      if (most == 1 || ticks.size() * (widest(ticks) + 16) <= width + 16) {
        return ticks;
      }
    }
  }

  static double widest(List<Tick> ticks) {
    return ticks.stream().mapToDouble(tick -> Svg.width(tick.label(), Svg.SMALL)).max().orElse(0);
  }

  /** Returns the least of 1, 2 or 5 times a power of ten that is no smaller than a length. */
  static BigDecimal roundStep(double length) {
    int power = (int) Math.floor(Math.log10(length));
    double lead = length / Math.pow(10, power) - 1e-9;
    return BigDecimal.valueOf(lead <= 1 ? 1 : lead <= 2 ? 2 : lead <= 5 ? 5 : 10, -power);
  }

  /** Returns the starts of years or of months where the range holds enough, and else days. */
  private static List<Tick> dates(Range days, int most) {
    double month = 365.2425 / 12;
    double unit = days.length() > 30 * month ? 12 * month : days.length() > 2.5 * month ? month : 1;
    List<Tick> ticks = new ArrayList<>();
    for (double count : multiples(new Range(days.low() / unit, days.high() / unit), most, true)) {
      LocalDate date =
          unit == 1
              ? LocalDate.EPOCH.plusDays((long) count)
              : LocalDate.EPOCH.plusMonths(Math.round(count * unit / month));
      String label = date.toString();
      int cut = unit == 1 ? 0 : unit > month ? "-01-01".length() : "-01".length();
      ticks.add(new Tick((double) date.toEpochDay(), label.substring(0, label.length() - cut)));
    }
    return ticks;
  }

  private static List<Double> multiples(Range range, int most, boolean whole) {
    BigDecimal step = roundStep(Math.max(whole ? 1 : 0, range.length() / most));
    long first = (long) Math.ceil(range.low() / step.doubleValue() - 1e-9);
    long last = (long) Math.floor(range.high() / step.doubleValue() + 1e-9);
    List<Double> values = new ArrayList<>();
    for (long index = first; index <= last; index++) {
      values.add(step.multiply(BigDecimal.valueOf(index)).doubleValue());
    }
    return values;
  }

  private String label(double value) {
    return switch (kind) {
      case LONGITUDE -> degrees(Math.IEEEremainder(value, 360), "E", "W");
      case LATITUDE -> degrees(value, "N", "S");
      default -> Digits.of(value, 12).replace('-', '−');
    };
  }

  private static String degrees(double angle, String positive, String negative) {
    String side = angle == 0 || Math.abs(angle) == 180 ? "" : angle > 0 ? positive : negative;
    return Digits.of(Math.abs(angle), 10) + "°" + side;
  }
}
