package stakeout.bayes.internal.history;

import java.util.Arrays;
import java.util.List;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;

/**
 * Readings less their stations' levels. A station that was read once has a level and no anomaly.
 *
 * @param levels NaN for a station that has no anomaly
 */
record Anomalies(ReadingTable table, double[] levels, LinearAlgebra algebra) {

  Anomalies about(double[] others) {
    return new Anomalies(table, others, algebra);
  }

  /** Returns the first date of a block, when the dates are cut into so many. */
  int start(int block, int blocks) {
    return (int) ((long) block * table.dates().size() / blocks);
  }

  /** Returns the moments with each gap filled by its date's mean: a start for EM. */
  Moments rough() {
    return Moments.of(
        0,
        table.dates().size(),
        levels.length,
        date -> {
          double[] row = table.anomalies(date, levels);
          double mean = Arrays.stream(row).filter(Double::isFinite).average().orElse(0);
          return Arrays.stream(row).map(z -> Double.isNaN(z) ? mean : z).toArray();
        },
        algebra);
  }

  /**
   * Returns the moments of each block of dates, as a covariance expects them given the readings.
   */
  List<Moments> expected(Matrix covariance, int blocks) {
    GapFiller filler = new GapFiller(covariance, algebra);
    return Parallel.map(
        blocks,
        BlockValidation.bytesOfATask(covariance),
        block -> {
          GapFiller.Expectation expectation = filler.new Expectation();
          Moments moments =
              Moments.of(
                  start(block, blocks),
                  start(block + 1, blocks),
                  levels.length,
                  date -> expectation.fill(table.anomalies(date, levels)),
                  algebra);
          moments.products().add(1, expectation.errors());
          return moments;
        });
  }

  /** Returns the correlation of a station's anomalies on successive dates, over all stations. */
  double persistence() {
    double products = 0;
    double squares = 0;
    double[] last = table.anomalies(0, levels);
    for (int date = 1; date < table.dates().size(); date++) {
      double[] row = table.anomalies(date, levels);
      for (int i = 0; i < row.length; i++) {
        if (!Double.isNaN(row[i] + last[i])) {
          products += row[i] * last[i];
          squares += (row[i] * row[i] + last[i] * last[i]) / 2;
        }
      }
      last = row;
    }
    return squares > 0 ? products / squares : 0;
  }
}
