package stakeout.bayes;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import stakeout.bayes.internal.shared.field.MapRules;
import stakeout.bayes.internal.shared.field.SurveyField;
import stakeout.bayes.internal.shared.field.ValueScale;
import stakeout.bayes.internal.shared.select.Chooser;
import stakeout.bayes.internal.shared.select.ModelChoice;
import stakeout.bayes.internal.shared.select.ModelForm;
import stakeout.bayes.internal.shared.select.Stepwise;
import stakeout.core.Approximation;
import stakeout.core.Data;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.Solvers;
import stakeout.core.Trend;

/**
 * Candidate models fitted to the same data and ranked by a score, which is AIC unless another is
 * given. A user's own kernel competes like any other.
 *
 * <pre>{@code
 * Fit best = Selection.ofKernels(List.of(mine, Kernels.exponential(1)), Trend.constant(), data).best();
 * }</pre>
 *
 * @param <T> what describes a candidate, such as its kernel
 * @param ranked the candidates that could be fitted, the best first
 * @param failed the others, in the order given
 */
public record Selection<T>(List<Fitted<T>> ranked, List<Failed<T>> failed) {
  /** Judges a candidate by its fit. The least score wins. Several threads may call it at once. */
  @FunctionalInterface
  public interface Score<T> {
    /**
     * Returns the score. An {@link InputException} or a {@link NumericalException} rules the
     * candidate out.
     */
    double of(T candidate, Fit fit);
  }

  /** A candidate with its fit. */
  public record Fitted<T>(T candidate, Fit fit) {}

  /** A candidate with the reason that it could not be fitted. */
  public record Failed<T>(T candidate, RuntimeException cause) {}

  /** Keeps copies of the lists. */
  public Selection {
    ranked = List.copyOf(ranked);
    failed = List.copyOf(failed);
  }

  /**
   * Fits the candidates in parallel. The fits should share their data, trend and method. If none
   * can be fitted, the first one's exception is thrown.
   */
  public static <T> Selection<T> of(List<T> candidates, Function<? super T, Fit> fitter) {
    return of(candidates, fitter, (candidate, fit) -> fit.aic());
  }

  /** The same, ranked by any score. */
  public static <T> Selection<T> of(
      List<T> candidates, Function<? super T, Fit> fitter, Score<? super T> score) {
    if (candidates.isEmpty()) {
      throw new InputException("there are no models to choose among; give at least one");
    }
    return new Chooser<T>(
            candidates, (candidate, near) -> fitter.apply(candidate), score, () -> false)
        .selection();
  }

  /**
   * Chooses from a menu as {@code plan} does, one feature at a time, by a penalised likelihood in
   * the data's units. The winner is fitted by REML, and its variances are raised by 1 + 2k/n for
   * its k parameters. The spread is even.
   */
  public static FittedField choose(ModelMenu menu, Data data) {
    return field(
        Stepwise.choose(menu, data, Optional.empty(), () -> false, fitter -> fitter), data);
  }

  /**
   * The same, by your own score. It is given each model's transform, and its ML fit on that scale
   * to the same 500 or fewer of the values.
   */
  public static FittedField choose(ModelMenu menu, Data data, Score<Transform> score) {
    return field(
        Stepwise.choose(menu, data, Optional.of(score), () -> false, fitter -> fitter), data);
  }

  private static FittedField field(ModelChoice choice, Data data) {
    ModelForm form = choice.winner().form();
    return new SurveyField(
        choice.model(true),
        form.transform().apply(data),
        ValueScale.inDataUnits(form.transform()),
        MapRules.of(
            choice.trust(form.transform()), choice.plainer(), Optional.of(choice.fit()::posterior)),
        Solvers.dense().using(Approximation.automatic()),
        List.of("The model chosen is " + form + "."));
  }

  /** Fits each kernel with this trend and a nugget, by REML. */
  public static Selection<Kernel> ofKernels(List<Kernel> kernels, Trend trend, Data data) {
    return of(kernels, kernel -> Fitter.of(Model.of(kernel).withTrend(trend)).fit(data));
  }

  /**
   * Chooses between a constant and a linear trend, where there are ten rows for each term.
   * Restricted likelihoods of different trends cannot be compared, so it goes by the BIC of ML
   * fits.
   */
  public static Trend trend(Model model, Data data) {
    return trend(model, data, trend -> trend);
  }

  /** As above, with the same further terms, such as covariates, beside either. */
  public static Trend trend(Model model, Data data, UnaryOperator<Trend> further) {
    int rows = data.values().length;
    List<Trend> trends =
        Stream.of(Trend.constant(), Trend.linear())
            .filter(
                trend ->
                    trend.terms(data.design().dimension()).size() * Stepwise.ROWS_A_TERM <= rows)
            .toList();
    if (trends.size() < 2) {
      return Trend.constant();
    }
    int dimension = data.design().dimension();
    try {
      Function<Trend, Fit> fitter =
          trend ->
              Fitter.of(model.withTrend(further.apply(trend))).method(Fitter.Method.ML).fit(data);
      Score<Trend> bic =
          (trend, fit) ->
              -2 * fit.logLikelihood()
                  + Math.log(rows) * fit.model().trend(0).terms(dimension).size();
      return of(trends, fitter, bic).ranked.get(0).candidate;
    } catch (InputException | NumericalException unfit) {
      // If no trend can be fitted, the fit that follows gives the reason.
      return Trend.constant();
    }
  }

  /** Returns the fit with the least score. */
  public Fit best() {
    return ranked.get(0).fit;
  }
}
