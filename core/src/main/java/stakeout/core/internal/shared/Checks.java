package stakeout.core.internal.shared;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import stakeout.core.InputException;
import stakeout.core.Parameter;
import stakeout.core.Site;

/** Argument checks, whose errors name the parameter, its value and the limit. */
public final class Checks {
  private static final int LISTED = 12;

  private Checks() {}

  public static double finite(String name, double value) {
    if (!Double.isFinite(value)) {
      throw new InputException(name + " is " + value + "; it must be a finite number");
    }
    return value;
  }

  public static double positive(String name, double value) {
    if (!(finite(name, value) > 0)) {
      throw new InputException(name + " is " + show(value) + "; it must be above 0");
    }
    return value;
  }

  public static double nonNegative(String name, double value) {
    if (finite(name, value) < 0) {
      throw new InputException(name + " is " + show(value) + "; it must be 0 or more");
    }
    return value;
  }

  /** Requires a value in (0, limit]. */
  public static double positiveUpTo(String name, double value, double limit) {
    if (!(value > 0 && value <= limit)) {
      throw new InputException(
          name + " is " + show(value) + "; it must be above 0 and at most " + show(limit));
    }
    return value;
  }

  public static int between(String name, int value, int least, int most) {
    if (value < least || value > most) {
      throw new InputException(
          name + " is " + value + "; it must be from " + least + " to " + most);
    }
    return value;
  }

  public static void ordered(String name, double from, double to) {
    if (!(from < to) || !Double.isFinite(to - from)) {
      throw new InputException(
          name
              + " runs from "
              + show(from)
              + " to "
              + show(to)
              + "; give two finite ends, the lower first");
    }
  }

  public static void sameDimension(Site first, Site other) {
    if (first.dimension() != other.dimension()) {
      throw new InputException(
          "the sites "
              + first
              + " and "
              + other
              + " differ in their number of coordinates; make them agree");
    }
  }

  /** Requires one of a model's variables, which count from 0. */
  public static int variable(int variable, int variables) {
    if (variable < 0 || variable >= variables) {
      throw new InputException(
          "variable "
              + (variable + 1)
              + " is used, but the model has "
              + variables
              + "; give the model a `cokriging` part");
    }
    return variable;
  }

  /** Refuses work whose arrays cannot fit in the heap, before it starts. */
  public static void fitsInMemory(double bytes, String work, String remedy) {
    double available = 0.85 * Runtime.getRuntime().maxMemory();
    if (bytes > available) {
      throw new InputException(
          work
              + " needs about "
              + rough(bytes / 1e9)
              + " GB, and "
              + rough(available / 1e9)
              + " GB are available; "
              + remedy
              + ", or raise Java's -Xmx");
    }
  }

  public static InputException unknownParameter(String name, List<Parameter> known) {
    return new InputException(
        "the kernel has no parameter '"
            + name
            + "'; it has "
            + known.stream().map(Parameter::name).toList());
  }

  /** Writes a number for a message, to 12 digits at most. */
  public static String show(double value) {
    return digits(value, 12);
  }

  /** Writes a number for a message, to 3 digits at most. */
  public static String rough(double value) {
    return digits(value, 3);
  }

  private static String digits(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    boolean plain = value == 0 || (Math.abs(value) >= 1e-5 && Math.abs(value) < 1e10);
    return plain
        ? rounded.toPlainString()
        : rounded.toString().replace("E+", "e").replace('E', 'e');
  }

  public static String abbreviate(List<?> items) {
    return items.size() <= LISTED
        ? List.copyOf(items).toString()
        : List.copyOf(items.subList(0, LISTED)) + " and " + (items.size() - LISTED) + " more";
  }
}
