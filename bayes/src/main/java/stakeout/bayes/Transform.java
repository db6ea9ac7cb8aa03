package stakeout.bayes;

import java.util.Arrays;
import java.util.Locale;
import stakeout.core.Data;
import stakeout.core.InputException;
import stakeout.core.internal.shared.Checks;

/** The scale y on which measured values z are modelled as Gaussian. */
public enum Transform {
  /** y = z. */
  NONE,
  /** y = √z. Every y below zero stands for z = 0, so no prediction is negative. */
  SQRT,
  /** y = ln z. */
  LOG;

  /** Tells whether a value has a place on this scale. */
  public boolean admits(double value) {
    return this == NONE || value > 0 || (this == SQRT && value == 0);
  }

  /** Returns y. */
  public double apply(double value) {
    if (!admits(value)) {
      throw new InputException(
          "the value %s has no %s; use the transform %s"
              .formatted(Checks.show(value), noun(), value == 0 ? "sqrt" : "none"));
    }
    return switch (this) {
      case NONE -> value;
      case SQRT -> Math.sqrt(value);
      case LOG -> Math.log(value);
    };
  }

  /** Returns the data on this scale. */
  public Data apply(Data data) {
    return Data.of(data.design(), Arrays.stream(data.values()).map(this::apply).toArray());
  }

  /** Returns z. */
  public double invert(double transformed) {
    return switch (this) {
      case NONE -> transformed;
      case SQRT -> transformed > 0 ? transformed * transformed : 0;
      case LOG -> Math.exp(transformed);
    };
  }

  /** Returns what y is of z, such as "logarithm". */
  public String noun() {
    return switch (this) {
      case NONE -> "value";
      case SQRT -> "square root";
      case LOG -> "logarithm";
    };
  }

  /** Returns the name that flags and study files use. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
