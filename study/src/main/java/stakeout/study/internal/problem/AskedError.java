package stakeout.study.internal.problem;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import stakeout.bayes.internal.shared.field.ValueScale;
import stakeout.report.internal.shared.table.Digits;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.spec.OptimizeSpec;

/**
 * An error to reach, in the unit in which it was asked for. Of a share and of logarithms, 1 or more
 * is the percentage shown, and less is as in the JSON.
 */
public record AskedError(double figure, Unit unit) {
  /** How a figure follows from a value of the criterion. */
  enum Unit {
    VALUE,
    PERCENT,
    ROOT,
    PERCENT_OF_ROOT,
    PERCENT_OF_LOGARITHMS
  }

  private static final int MOST_DIGITS = 12;

  public static Optional<AskedError> of(Inputs inputs) {
    OptimizeSpec goal = inputs.spec().optimize().orElseThrow();
    return goal.reach()
        .map(value -> new AskedError(value, Unit.VALUE))
        .or(
            () ->
                goal.typicalError()
                    .map(figure -> new AskedError(figure, unit(figure >= 1, inputs))));
  }

  private static Unit unit(boolean percent, Inputs inputs) {
    Optional<CombinedFigure> combined = inputs.spec().quantities().map(CombinedFigure::of);
    if (combined.filter(figure -> figure != CombinedFigure.ERRORS).isPresent()) {
      return percent ? Unit.PERCENT : Unit.VALUE;
    }
    if (inputs.spec().model().assumed().isPresent() || combined.isPresent()) {
      return percent ? Unit.PERCENT_OF_ROOT : Unit.ROOT;
    }
    if (inputs.spec().aimsAtTheMean()) {
      return percent && inputs.spec().threshold().isPresent() ? Unit.PERCENT_OF_ROOT : Unit.ROOT;
    }
    if (inputs.spec().threshold().isPresent()) {
      return percent ? Unit.PERCENT : Unit.VALUE;
    }
    return percent && inputs.scale().isRelative() ? Unit.PERCENT_OF_LOGARITHMS : Unit.ROOT;
  }

  /** Returns the value of the criterion that is to be reached. */
  public double value() {
    return switch (unit) {
      case VALUE -> figure;
      case PERCENT -> figure / 100;
      case ROOT -> Math.pow(figure, 2);
      case PERCENT_OF_ROOT -> Math.pow(figure / 100, 2);
      case PERCENT_OF_LOGARITHMS -> Math.pow(Math.log1p(figure / 100), 2);
    };
  }

  /**
   * Returns a higher value of the criterion in this unit, with digits enough to tell it from the
   * one asked for.
   */
  public String told(double value) {
    double higher =
        switch (unit) {
          case VALUE -> value;
          case PERCENT -> 100 * value;
          case ROOT -> Math.sqrt(value);
          case PERCENT_OF_ROOT -> 100 * Math.sqrt(value);
          case PERCENT_OF_LOGARITHMS -> ValueScale.LOGARITHMS.told(Math.sqrt(value));
        };
    int digits = 3;
    while (digits < MOST_DIGITS
        && BigDecimal.valueOf(higher).round(new MathContext(digits)).doubleValue() <= figure) {
      digits++;
    }
    return Digits.of(higher, digits) + (unit == Unit.VALUE || unit == Unit.ROOT ? "" : "%");
  }
}
