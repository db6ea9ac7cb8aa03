package stakeout.study.internal.spec;

import com.google.common.base.Splitter;
import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Optional;
import stakeout.core.InputException;
import stakeout.core.internal.shared.Checks;

/** The least and the most that the measured quantity can be. A side that is left out is open. */
public record LimitsSpec(Source source, Optional<Double> low, Optional<Double> high)
    implements Section<LimitsSpec> {
  public static final LimitsSpec NONE = Section.of(LimitsSpec.class);

  public LimitsSpec {
    if (low.isPresent() && high.isPresent() && !(low.get() < high.get())) {
      throw new InputException(
          "%s runs from %s to %s; give the lower limit first, and below the upper"
              .formatted(
                  source.file() == null ? "--limits" : "`limits`",
                  Checks.show(low.get()),
                  Checks.show(high.get())));
    }
  }

  /** Takes an infinite number for an open side. */
  public static LimitsSpec of(double low, double high) {
    return new LimitsSpec(
        Source.NONE,
        Optional.of(low).filter(x -> x != Double.NEGATIVE_INFINITY).map(LimitsSpec::finite),
        Optional.of(high).filter(x -> x != Double.POSITIVE_INFINITY).map(LimitsSpec::finite));
  }

  private static double finite(double limit) {
    return Checks.finite("a side of --limits", limit);
  }

  /** Reads LOW:HIGH, LOW:, :HIGH or none. */
  public static LimitsSpec ofFlag(String text) {
    if (text.strip().equalsIgnoreCase("none")) {
      return NONE;
    }
    List<String> sides = Splitter.on(':').trimResults().splitToList(text);
    if (sides.size() != 2
        || sides.stream().anyMatch(side -> !side.isEmpty() && Doubles.tryParse(side) == null)) {
      throw new InputException(
          "--limits is '" + text + "'; write LOW:HIGH as in 0:100, 0: for one side, or none");
    }
    return of(
        sides.get(0).isEmpty() ? Double.NEGATIVE_INFINITY : Double.parseDouble(sides.get(0)),
        sides.get(1).isEmpty() ? Double.POSITIVE_INFINITY : Double.parseDouble(sides.get(1)));
  }
}
