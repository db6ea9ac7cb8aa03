package stakeout.bayes;

import java.util.Comparator;
import java.util.stream.IntStream;
import stakeout.bayes.internal.simulate.Tally;

/**
 * The errors that a {@link Simulation} met. A draw whose fit failed is counted, and is in no mean.
 */
public final class Simulated {
  /** A mean over the draws, with its Monte Carlo standard error. */
  public record Figure(double value, double error) {}

  private final Tally tally;

  Simulated(Tally tally) {
    this.tally = tally;
  }

  /** Returns the empirical mean squared error at each target. */
  public double[] errors() {
    return IntStream.range(0, tally.targets()).mapToDouble(t -> tally.at(t).value()).toArray();
  }

  /** Returns MEMSE: the greatest of the {@link #errors()}. */
  public Figure memse() {
    return IntStream.range(0, tally.targets())
        .mapToObj(tally::at)
        .max(Comparator.comparingDouble(Figure::value))
        .orElseThrow();
  }

  /** Returns IEMSE: the mean of the {@link #errors()}. */
  public Figure iemse() {
    return tally.meanError();
  }

  /**
   * Returns the share of the targets that lay within prediction ± 1.96·√AMSE_b, with the fitted
   * parameters. Targets that the design observes exactly do not count.
   */
  public Figure coverage() {
    return tally.coverage();
  }

  /** Returns the same share for the narrower intervals ± 1.96·√MSPE. */
  public Figure plugInCoverage() {
    return tally.plugInCoverage();
  }

  /** Returns the number of draws whose fit failed. */
  public int failures() {
    return tally.failures();
  }

  /** Returns the number of fits that had no finite AMSE, so that their intervals used MSPE. */
  public int unidentified() {
    return tally.unidentified();
  }
}
