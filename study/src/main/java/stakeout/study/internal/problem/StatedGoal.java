package stakeout.study.internal.problem;

import java.util.Optional;
import stakeout.core.InputException;
import stakeout.core.internal.shared.Checks;
import stakeout.study.internal.spec.OptimizeSpec;
import stakeout.study.internal.spec.Source;

/**
 * The flag or key that settles the number of new sites or of closings, so that a refusal can begin
 * with it.
 */
public record StatedGoal(Source source, double amount) {
  public static Optional<StatedGoal> of(OptimizeSpec spec) {
    return at(spec.at(OptimizeSpec::reach), spec.reach())
        .or(() -> at(spec.at(OptimizeSpec::typicalError), spec.typicalError()))
        .or(() -> at(spec.at(OptimizeSpec::budget), spec.budget()))
        .or(() -> at(spec.at(OptimizeSpec::size), spec.size()))
        .or(() -> at(spec.at(OptimizeSpec::add), spec.add()))
        .or(() -> at(spec.at(OptimizeSpec::remove), spec.remove()));
  }

  private static Optional<StatedGoal> at(Source source, Optional<? extends Number> amount) {
    return amount.map(given -> new StatedGoal(source, given.doubleValue()));
  }

  /** The key {@code typical-error} is the flag {@code --reach}. */
  static String name(Source source) {
    return source.name().replace("--typical-error", "--reach");
  }

  /**
   * Returns a refusal without the remedies that only a study's keys offer, if this goal is a flag.
   */
  public InputException withoutKeys(InputException refusal) {
    String reason = String.valueOf(refusal.getMessage());
    String forFlags = reason.replaceAll(", or [^,;`]*`[^,;]*", "");
    return source.file() != null || forFlags.equals(reason) ? refusal : refusal(forFlags);
  }

  /** Returns the error "--add is 2, but REASON". */
  public InputException refusal(String reason) {
    return source.error(name(source) + " is " + Checks.show(amount) + ", but " + reason);
  }
}
