package stakeout.study.internal.check;

import java.util.Arrays;
import java.util.Optional;
import stakeout.geodata.internal.shared.table.Column;

/** Recognises a quantity that is a share of a whole, and so lies between 0 and 100, or 0 and 1. */
public final class Shares {
  private static final String PERCENT =
      "%|pct|pcnt|perc|per"
          + " ?cent(age)?|\\w*prozent|procent|porcentaje|porcentagem|pourcent(age)?|percentuale?";
  private static final String USUALLY_PERCENT = "cover(age)?|rh|rel(ative)? hum(idity)?";
  private static final String FRACTION = "frac(tion)?|proportion|share|prob(ability)?|prevalence";

  /** Percentages that are no shares, and may be negative or above 100. */
  private static final String RATIO =
      "change|diff(erence)?|anomaly|growth|slope|gradient|normal|sat(uration)?|recovery";

  /** Other units, which a name may end in. */
  private static final String LENGTH = "mm|cm|m|km|ft|in|ha|days|depth|thickness";

  private static final int LEAST_IN_A_PILE = 3;
  private static final double SHARE_IN_A_PILE = 0.03;

  /** The value of the whole, with the end of a sentence on how that is known. */
  public record Ceiling(int whole, String reason) {}

  private Shares() {}

  /** Takes the column's numbers, without those that are missing or only bounds. */
  public static Optional<Ceiling> ceiling(Column column, double[] values) {
    if (values.length == 0 || Arrays.stream(values).anyMatch(value -> value < 0 || value > 100)) {
      return Optional.empty();
    }
    ColumnWords words = ColumnWords.of(column);
    int whole = Arrays.stream(values).allMatch(value -> value <= 1) ? 1 : 100;
    long full = Arrays.stream(values).filter(value -> value == whole).count();
    boolean percent = words.has(PERCENT);
    boolean unitless = words.unit().isEmpty() && !words.has(LENGTH);
    if (percent && !words.has(RATIO)) {
      return Optional.of(new Ceiling(100, "it is a percentage"));
    }
    if (full >= Math.max(LEAST_IN_A_PILE, SHARE_IN_A_PILE * values.length)) {
      return Optional.of(
          new Ceiling(whole, "%s of its values are %s and none is more".formatted(full, whole)));
    }
    boolean named =
        (unitless && words.has(USUALLY_PERCENT)) || (whole == 1 && !percent && words.has(FRACTION));
    return named && !words.has(RATIO)
        ? Optional.of(new Ceiling(whole, "its name is that of a share"))
        : Optional.empty();
  }
}
