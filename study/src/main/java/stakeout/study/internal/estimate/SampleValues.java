package stakeout.study.internal.estimate;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import stakeout.core.InputException;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.geodata.internal.shared.table.Censored;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Detections;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.geodata.internal.shared.text.Spelling;
import stakeout.report.internal.shared.exhibit.Quantity;
import stakeout.report.internal.shared.table.Digits;
import stakeout.study.internal.Run;
import stakeout.study.internal.spec.FileSpec;

/**
 * A sample's values, with NaN for a site that was not reached. With no model to place it, a
 * non-detect is known only to lie between 0 and its limit.
 *
 * @param values with half its limit for each non-detect
 * @param least with 0 for each
 * @param most with the limit
 * @param censored whether any is only a bound, whatever stands in for it
 */
record SampleValues(
    Quantity quantity, double[] values, double[] least, double[] most, boolean censored) {

  static SampleValues read(FileSpec file, String name, Run run) {
    Censored rule = file.options().censored();
    boolean bracketed = rule == null || rule == Censored.MODEL;
    Table table = run.table(file).unreported();
    Column column = table.measurements(name);
    Quantity quantity = new Quantity(column.name(), column.unit().orElse(""));
    int[] censored = Indices.where(table.rowCount(), column::isCensored);
    Detections read =
        censored.length > 0 && bracketed
            ? run.table(file.edit(FileSpec::options, options -> options.with("censored", "model")))
                .column(name)
                .detections()
            : new Detections(column.numbers(), new boolean[table.rowCount()]);
    double[] most = read.values();
    for (int row : censored) {
      if (Double.isNaN(most[row]) || (bracketed && !(read.below()[row] && most[row] > 0))) {
        throw new InputException(
            "%s: '%s' is '%s', which no interval can allow for, and leaving it out would bias the estimate; write a number or an upper limit such as <0.5, or give --censored limit"
                .formatted(table.where(row), column.name(), Spelling.shown(column.text(row))));
      }
    }
    for (int row = 0; row < most.length; row++) {
      if (Double.isNaN(most[row]) && !column.isMissing(row)) {
        run.warn(
            "%s: numbers in '%s' such as %s were taken as codes for a missing value; if they are real, give --missing none"
                .formatted(table.where(row), column.name(), column.text(row)));
        break;
      }
    }
    if (censored.length > 0) {
      run.note(
          "'%s' has %s. ".formatted(column.name(), Digits.count(censored.length, "non-detect"))
              + (bracketed
                  ? "The figures take half of each limit, and the intervals allow for anything from"
                      + " 0 to the limit."
                  : "The rule of --censored stands in for them, and the intervals do not allow for"
                      + " its error."));
    }
    return new SampleValues(
        quantity,
        Vectors.of(most.length, row -> read.below()[row] ? most[row] / 2 : most[row]),
        Vectors.of(most.length, row -> read.below()[row] ? 0 : most[row]),
        most,
        censored.length > 0);
  }

  /** Returns 1 where the value is above a threshold, and 0 where it is not. */
  SampleValues above(double threshold) {
    UnaryOperator<double[]> marks =
        all ->
            Arrays.stream(all)
                .map(value -> Double.isNaN(value) ? value : value > threshold ? 1 : 0)
                .toArray();
    return new SampleValues(
        quantity, marks.apply(values), marks.apply(least), marks.apply(most), censored);
  }

  boolean hasNonDetects() {
    return !Arrays.equals(least, most);
  }
}
