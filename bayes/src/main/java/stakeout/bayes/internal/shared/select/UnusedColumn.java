package stakeout.bayes.internal.shared.select;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import stakeout.bayes.Fit;
import stakeout.bayes.Transform;
import stakeout.bayes.internal.shared.field.LeftOutCheck;
import stakeout.bayes.internal.shared.field.MapRules;
import stakeout.bayes.internal.shared.field.SurveyField;
import stakeout.bayes.internal.shared.field.ValueScale;
import stakeout.core.Data;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.Parallel;

/**
 * A column that was not asked for, and would cut the left-out error by a third as a covariate.
 *
 * @param without that error in the data's units now, on the rows that have the column
 * @param with and with the column
 */
public record UnusedColumn(String name, double without, double with) {
  private static final double WORTH_SAYING = 2.0 / 3;

  /** A cut of a third is worth ln 1.5 a row. A quarter of that shows with the correlations held. */
  private static final double PROMISING = Math.log(1 / WORTH_SAYING) / 4;

  private static final int MOST_FITS = 3;

  /**
   * A column, with the rows that have it. Their sites carry it, and their values are as the choice
   * got them.
   */
  public record Offer(String name, Data data) {}

  private record Screened(String name, Data sample, double gain) {}

  /**
   * Returns the few columns that help most, the best first.
   *
   * @param transform from the data's units to the model's scale, with any that came before the
   *     choice
   */
  public static List<UnusedColumn> among(
      List<Offer> offers, ModelChoice choice, Transform transform) {
    List<Screened> promising =
        Parallel.map(offers.size(), k -> screen(offers.get(k), choice)).stream()
            .filter(column -> column.gain > PROMISING)
            .sorted(Comparator.comparingDouble(column -> -column.gain))
            .limit(MOST_FITS)
            .toList();
    return Parallel.map(promising.size(), k -> tried(promising.get(k), choice, transform)).stream()
        .flatMap(Optional::stream)
        .filter(column -> column.with <= WORTH_SAYING * column.without)
        .sorted(Comparator.comparingDouble(column -> column.with / column.without))
        .toList();
  }

  /** Returns the same cuts from the error of a whole map, since they were found on a sample. */
  public static List<UnusedColumn> against(List<UnusedColumn> columns, LeftOutCheck whole) {
    return columns.stream()
        .map(
            column ->
                new UnusedColumn(
                    column.name, whole.rmse(), whole.rmse() * column.with / column.without))
        .toList();
  }

  private static Screened screen(Offer offer, ModelChoice choice) {
    Trial<ModelForm> winner = choice.winner();
    Data sample = Subsample.of(offer.data, Stepwise.MOST_ROWS);
    Data values = winner.form().transform().apply(sample);
    Model now = winner.fit().model();
    Model richer = now.withTrend(winner.form().toggling(offer.name).trend(choice.menu()));
    double gain = FormFitter.profile(richer, values) - FormFitter.profile(now, values);
    return new Screened(
        offer.name, sample, Double.isFinite(gain) ? gain / values.values().length : 0);
  }

  private static Optional<UnusedColumn> tried(
      Screened column, ModelChoice choice, Transform transform) {
    Trial<ModelForm> winner = choice.winner();

    try {
      Fit fit =
          new FormFitter(choice.menu(), column.sample)
              .fit(winner.form().toggling(column.name), winner, UnaryOperator.identity());
      Data data = winner.form().transform().apply(column.sample);
      return Optional.of(
          new UnusedColumn(
              column.name,
              leftOutError(choice.fit().model(), data, transform),
              leftOutError(fit.model(), data, transform)));
    } catch (InputException | NumericalException unfit) {
      // A column that is the value itself, in other units, leaves nothing to fit.
      return Optional.empty();
    }
  }

  private static double leftOutError(Model model, Data data, Transform transform) {
    return new SurveyField(
            model,
            data,
            ValueScale.inDataUnits(transform),
            MapRules.of(MapRules.Trust.CHECKED),
            Solvers.dense(),
            List.of())
        .validation()
        .rmse();
  }
}
