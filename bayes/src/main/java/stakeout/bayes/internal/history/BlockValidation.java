package stakeout.bayes.internal.history;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.Matrix;

/**
 * Cross-validation over blocks of dates: each block is hidden in turn, the covariance is learned
 * from the others, and each of its readings is rebuilt from the other stations on the same date.
 * Blocks, since neighbouring dates are alike.
 */
final class BlockValidation {
  static final int BLOCKS = 5;

  /** Degrees of freedom. Real errors have heavy tails, and one storm should not decide a model. */
  private static final double TAILS = 5;

  private static final int DATES_A_BLOCK = 200;
  private static final double[] SHARES = {0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9, 0.97};

  /** Hidden dates, with the levels and the covariance that were learned without them. */
  record Holdout(int from, int to, double[] levels, Matrix covariance) {}

  /**
   * A blend, and how it did.
   *
   * @param squares each station's sum of squared errors
   * @param logScore −2 ln L of the errors under Student's t with their promised variances
   */
  record Trial(boolean tailored, double share, double[] squares, int[] counts, double logScore) {
    /** Logarithms give each station's relative gain the same say, however noisy it is. */
    double loss() {
      return IntStream.range(0, counts.length)
          .filter(i -> squares[i] > 0)
          .mapToDouble(i -> counts[i] * Math.log(squares[i]))
          .sum();
    }

    Trial plus(Trial other) {
      return new Trial(
          tailored,
          share,
          Matrix.column(squares).add(1, Matrix.column(other.squares)).data,
          IntStream.range(0, counts.length).map(i -> counts[i] + other.counts[i]).toArray(),
          logScore + other.logScore);
    }
  }

  private final Anomalies anomalies;
  private final List<Moments> blocks;
  private final Moments all;
  private final Matrix stationary;
  private final List<Matrix> tailored;

  BlockValidation(
      Anomalies anomalies,
      List<Moments> blocks,
      Matrix stationary,
      Function<Moments, Matrix> tailor) {
    this.anomalies = anomalies;
    this.blocks = blocks;
    this.all = Moments.sum(blocks);
    this.stationary = stationary;
    this.tailored =
        Parallel.map(
            blocks.size(),
            bytesOfATask(stationary),
            b -> tailor.apply(all.plus(-1, blocks.get(b))));
  }

  Moments all() {
    return all;
  }

  /** Returns about the memory that work on one block of dates holds. */
  static double bytesOfATask(Matrix covariance) {
    return 8.0 * 8 * covariance.data.length;
  }

  /**
   * Tailoring changes the promised variances most, so the log score judges it. The share then rises
   * while the squared error falls.
   */
  Trial best() {
    Trial best =
        Stream.of(trial(false, 0), trial(true, 0))
            .min(Comparator.comparingDouble(Trial::logScore))
            .orElseThrow();
    for (double share : SHARES) {
      Trial next = trial(best.tailored, share);
      if (!(next.loss() < best.loss())) {
        break;
      }
      best = next;
    }
    return best;
  }

  List<Holdout> holdouts(Trial trial) {
    return Parallel.map(
        blocks.size(),
        bytesOfATask(stationary),
        block -> holdout(block, trial.tailored, trial.share));
  }

  private Holdout holdout(int block, boolean tailor, double share) {
    Moments rest = all.plus(-1, blocks.get(block));
    return new Holdout(
        anomalies.start(block, blocks.size()),
        anomalies.start(block + 1, blocks.size()),
        rest.recentred(anomalies.levels()),
        rest.covariance().scale(share).add(1 - share, tailor ? tailored.get(block) : stationary));
  }

  private Trial trial(boolean tailor, double share) {
    return Parallel.map(
            blocks.size(), bytesOfATask(stationary), block -> trial(block, tailor, share))
        .stream()
        .reduce(Trial::plus)
        .orElseThrow();
  }

  private Trial trial(int block, boolean tailor, double share) {
    Holdout holdout = holdout(block, tailor, share);
    GapFiller filler = new GapFiller(holdout.covariance, anomalies.algebra());
    double[] squares = new double[stationary.rows];
    int[] counts = new int[squares.length];
    double logScore = 0;
    for (int date : ReadingTable.sample(holdout.from, holdout.to, DATES_A_BLOCK)) {
      GapFiller.LeftOutRow row =
          filler.leaveOneOut(anomalies.table().anomalies(date, holdout.levels));
      for (int i = 0; i < squares.length; i++) {
        double square = row.residuals()[i] * row.residuals()[i];
        if (!Double.isNaN(square)) {
          squares[i] += square;
          counts[i]++;
          double variance = row.variances()[i];
          logScore +=
              Math.log(variance) + (TAILS + 1) * Math.log1p(square / variance / (TAILS - 2));
        }
      }
    }
    return new Trial(tailor, share, squares, counts, logScore);
  }
}
