package stakeout.study.internal.command.plan;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import stakeout.core.InputException;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.study.internal.Run;
import stakeout.study.internal.check.Arc;
import stakeout.study.internal.check.Directions;
import stakeout.study.internal.check.Shares;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.LimitsSpec;
import stakeout.study.internal.spec.StudySpec;

/** The step of a plan that tells what kind of quantity was measured. */
final class PlanValues {
  private PlanValues() {}

  static StudySpec recognised(StudySpec asked, Run run) {
    DataSpec data = asked.data().orElseThrow();
    Table table = run.table(data.file()).unreported();
    if (asked.history().isEmpty()) {
      data = ofASurvey(data, table, run);
    } else {
      data = ofAHistory(data, table, run);
    }
    return asked.give(
        StudySpec::data,
        data.edit(DataSpec::limits, given -> given.filter(any -> !any.equals(LimitsSpec.NONE)))
            .edit(DataSpec::direction, given -> given.filter(any -> any != DataSpec.Angle.NONE)));
  }

  private static DataSpec ofASurvey(DataSpec asked, Table table, Run run) {
    Column column = table.measurements(asked.value().orElseThrow());
    DataSpec data = modellingNonDetects(asked, table, List.of(column));
    double[] exact = exactValues(column);

    boolean limited = data.limits().filter(given -> !given.equals(LimitsSpec.NONE)).isPresent();
    if (data.direction().isEmpty() && !limited && Directions.are(column, exact)) {
      data = data.give(DataSpec::direction, DataSpec.Angle.DEGREES);
      run.note(
          "'%s' is taken as a direction in degrees, so 359 lies beside 1, and above means clockwise. If it is none, give --direction none."
              .formatted(column.name()));
    }
    return data.limits().isEmpty() && !data.isDirection()
        ? data.with(DataSpec::limits, limits(column, exact, run))
        : data;
  }

  /** A wide table has no one column to recognise. */
  private static DataSpec ofAHistory(DataSpec data, Table table, Run run) {
    Optional<Column> column =
        table.find(data.value().orElseThrow()).map(found -> table.measurements(found.name()));
    column.filter(any -> data.direction().isEmpty()).ifPresent(PlanValues::refuseWrappingReadings);
    return modellingNonDetects(data, table, column.map(List::of).orElseGet(table::columns))
        .edit(
            DataSpec::limits,
            given -> given.or(() -> column.flatMap(own -> limits(own, exactValues(own), run))));
  }

  private static void refuseWrappingReadings(Column column) {
    double[] values = exactValues(column);
    PlanJob.require(
        !Directions.are(column, values)
            || StatUtils.max(values) - StatUtils.min(values) <= Arc.TURN / 2,
        "'%s' holds directions that wrap at 360°, which a history cannot take; select one date with --where, plan for their sine and cosine in turn, or if they are no directions, give --direction none"
            .formatted(column.name()));
  }

  private static DataSpec modellingNonDetects(DataSpec data, Table table, List<Column> values) {
    Predicate<Column> censored =
        column -> IntStream.range(0, table.rowCount()).anyMatch(column::isCensored);
    return table.options().censored() == null && values.stream().anyMatch(censored)
        ? data.edit(
            DataSpec::file,
            file -> file.edit(FileSpec::options, options -> options.with("censored", "model")))
        : data;
  }

  /** Returns the numbers that are no bounds. */
  private static double[] exactValues(Column column) {
    try {
      double[] all = column.numbers();
      return IntStream.range(0, all.length)
          .filter(row -> !Double.isNaN(all[row]) && !column.isCensored(row))
          .mapToDouble(row -> all[row])
          .toArray();
    } catch (InputException text) {
      // The rows may be of several quantities, and that has a better message later.
      return new double[0];
    }
  }

  private static Optional<LimitsSpec> limits(Column column, double[] values, Run run) {
    Optional<Shares.Ceiling> ceiling = Shares.ceiling(column, values);
    ceiling.ifPresent(
        found ->
            run.note(
                "'%s' is taken to lie between 0 and %s, since %s. If it does not, give --limits LOW:HIGH or --limits none."
                    .formatted(column.name(), found.whole(), found.reason())));
    return ceiling.map(found -> LimitsSpec.of(0, found.whole()));
  }
}
