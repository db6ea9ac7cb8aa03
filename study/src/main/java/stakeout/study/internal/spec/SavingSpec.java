package stakeout.study.internal.spec;

import com.google.common.primitives.Doubles;
import java.util.Optional;
import stakeout.core.internal.shared.Checks;
import stakeout.geodata.internal.shared.text.Spelling;

/** The key {@code save}: an amount, or a share of all the running costs such as {@code 30%}. */
public record SavingSpec(Source source, @Bare Optional<Double> amount, @Bare Optional<String> share)
    implements Section<SavingSpec> {

  public static SavingSpec ofFlag(String text) {
    Optional<Double> amount = Optional.ofNullable(Doubles.tryParse(text.strip()));
    return new SavingSpec(Source.NONE, amount, Optional.of(text).filter(any -> amount.isEmpty()));
  }

  /** Returns the amount where all the stations cost this much, or NaN if it is no number. */
  public double outOf(double total) {
    return amount
        .or(
            () ->
                share
                    .map(String::strip)
                    .filter(text -> text.endsWith("%"))
                    .map(text -> Doubles.tryParse(text.substring(0, text.length() - 1).strip()))
                    .map(percent -> percent * total / 100))
        .orElse(Double.NaN);
  }

  public String shown() {
    return amount.map(Checks::show).orElseGet(() -> "'" + Spelling.shown(share.orElse("")) + "'");
  }
}
