package stakeout.bayes.internal.simulate;

import java.util.Arrays;
import stakeout.bayes.Simulated;

/** Sums over draws: of each target's squared error, their mean, and the two coverages. */
public final class Tally {
  private static final int SUMMARIES = 3;

  private final double[] sums;
  private final double[] squares;
  private int draws;
  private int failures;
  private int unidentified;

  Tally(int targets) {
    this.sums = new double[targets + SUMMARIES];
    this.squares = new double[targets + SUMMARIES];
  }

  void add(double[] squaredErrors, double coverage, double plugInCoverage) {
    double[] summaries = {
      Arrays.stream(squaredErrors).average().orElseThrow(), coverage, plugInCoverage
    };
    for (int i = 0; i < sums.length; i++) {
      double value = i < targets() ? squaredErrors[i] : summaries[i - targets()];
      sums[i] += value;
      squares[i] += value * value;
    }
    draws++;
  }

  void add(Tally other) {
    Arrays.setAll(sums, i -> sums[i] + other.sums[i]);
    Arrays.setAll(squares, i -> squares[i] + other.squares[i]);
    draws += other.draws;
    failures += other.failures;
    unidentified += other.unidentified;
  }

  void countFailure() {
    failures++;
  }

  void countUnidentified() {
    unidentified++;
  }

  public int targets() {
    return sums.length - SUMMARIES;
  }

  public int failures() {
    return failures;
  }

  public int unidentified() {
    return unidentified;
  }

  public Simulated.Figure at(int index) {
    double mean = sums[index] / draws;
    double spread = Math.max(0, squares[index] / draws - mean * mean);
    return new Simulated.Figure(mean, Math.sqrt(spread / (draws - 1)));
  }

  public Simulated.Figure meanError() {
    return at(targets());
  }

  public Simulated.Figure coverage() {
    return at(targets() + 1);
  }

  public Simulated.Figure plugInCoverage() {
    return at(targets() + 2);
  }
}
