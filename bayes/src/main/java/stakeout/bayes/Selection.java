package stakeout.bayes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import stakeout.core.Data;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.Trend;
import stakeout.core.internal.Parallel;

/**
 * Candidate models fitted to the same data and ranked by AIC. A user's own kernel competes like any
 * other.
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
  private static final int ROWS_A_TERM = 10;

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
    if (candidates.isEmpty()) {
      throw new InputException("there are no models to choose among; give at least one");
    }
    List<Fitted<T>> fitted = new ArrayList<>();
    List<Failed<T>> failed = new ArrayList<>();
    for (Selection<T> one :
        Parallel.map(candidates.size(), i -> Selection.<T>attempt(candidates.get(i), fitter))) {
      fitted.addAll(one.ranked);
      failed.addAll(one.failed);
    }
    if (fitted.isEmpty()) {
      throw failed.get(0).cause;
    }
    fitted.sort(Comparator.comparingDouble(each -> each.fit.aic()));
    return new Selection<>(fitted, failed);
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
            .filter(trend -> trend.terms(data.design().dimension()).size() * ROWS_A_TERM <= rows)
            .toList();
    if (trends.size() < 2) {
      return Trend.constant();
    }
    List<Double> scores =
        Parallel.map(trends.size(), k -> bic(model.withTrend(further.apply(trends.get(k))), data));
    return trends.get(scores.indexOf(Collections.min(scores)));
  }

  /** Returns the fit with the least AIC. */
  public Fit best() {
    return ranked.get(0).fit;
  }

  private static <T> Selection<T> attempt(T candidate, Function<? super T, Fit> fitter) {
    try {
      return new Selection<>(List.of(new Fitted<>(candidate, fitter.apply(candidate))), List.of());
    } catch (InputException | NumericalException cause) {
      return new Selection<>(List.of(), List.of(new Failed<>(candidate, cause)));
    }
  }

  private static double bic(Model model, Data data) {
    try {
      Fit fit = Fitter.of(model).method(Fitter.Method.ML).fit(data);
      return -2 * fit.logLikelihood()
          + Math.log(data.values().length) * model.trend(0).terms(data.design().dimension()).size();
    } catch (InputException | NumericalException unfit) {
      // If no trend can be fitted, the fit that follows gives the reason.
      return Double.POSITIVE_INFINITY;
    }
  }
}
