package stakeout.bayes.internal.shared.select;

import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import stakeout.bayes.Fit;
import stakeout.bayes.Fitter;
import stakeout.bayes.ModelMenu;
import stakeout.bayes.Selection;
import stakeout.bayes.Transform;
import stakeout.core.Data;

/**
 * Chooses a model one feature at a time: covariates, the transform, the kernel, anisotropy and a
 * slope. Each step keeps what it has unless a richer form has a lower penalised score.
 */
public final class Stepwise {

  /** More rows than this seldom change the choice, and each costs its square. */
  static final int MOST_ROWS = 500;

  /** This many rows settle a range and a nugget far more closely than a design can notice. */
  private static final int MOST_FOR_PARAMETERS = 3000;

  /** Fewer rows than this for each term of a trend give a slope that is mostly luck. */
  public static final int ROWS_A_TERM = 10;

  /** A covariate that the user names needs fewer. */
  private static final int ROWS_A_COVARIATE = 4;

  /** A direction cannot be told from fewer rows. */
  private static final int ROWS_FOR_ANISOTROPY = 20;

  private final ModelMenu menu;
  private final Chooser<ModelForm> chooser;
  private final int rows;
  private final int dimension;

  private Stepwise(
      ModelMenu menu,
      Data sample,
      Optional<Selection.Score<Transform>> own,
      BooleanSupplier outOfTime) {
    FormFitter fitter = new FormFitter(menu, sample);
    Selection.Score<ModelForm> score =
        own.isEmpty() ? fitter::score : (form, fit) -> own.get().of(form.transform(), fit);
    this.menu = menu;
    this.rows = sample.values().length;
    this.dimension = sample.design().dimension();
    this.chooser = new Chooser<>(List.of(ModelForm.plainest(menu)), fitter::fit, score, outOfTime);
  }

  /**
   * Chooses, and fits the winner to all the data by REML. Out of time, it keeps the best so far.
   *
   * @param score one to take the place of the penalised likelihood
   * @param settings what that last fit, which alone may be large, should be told
   */
  public static ModelChoice choose(
      ModelMenu menu,
      Data data,
      Optional<Selection.Score<Transform>> score,
      BooleanSupplier outOfTime,
      UnaryOperator<Fitter> settings) {
    Stepwise steps = new Stepwise(menu, Subsample.of(data, MOST_ROWS), score, outOfTime);
    Chooser<ModelForm> chooser = steps.chooser;
    double least = StatUtils.min(data.values());
    steps.stepThroughCovariates();
    if (chooser.round(
        menu.transforms().stream()
            .filter(transform -> transform.admits(least))
            .map(steps.best()::with))) {
      steps.stepThroughCovariates();
    }
    steps.climbShapes();
    if (steps.tryAnisotropy()) {
      steps.climbShapes();
    }
    steps.trySlope();
    UnaryOperator<Fitter> last =
        fitter -> settings.apply(fitter.method(Fitter.Method.REML).onSample(MOST_FOR_PARAMETERS));
    Fit fit = new FormFitter(menu, data).fit(steps.best(), chooser.leader(), last);
    return new ModelChoice(
        menu, chooser.leaders(), fit, chooser.trials(), steps.rows, chooser.finished());
  }

  private ModelForm best() {
    return chooser.leader().form();
  }

  /** Adds or drops one covariate at a time. */
  private void stepThroughCovariates() {
    boolean gained = true;
    while (gained) {
      gained =
          chooser.round(
              menu.covariates().stream()
                  .map(best()::toggling)
                  .filter(form -> (form.covariateTerms(menu) + 1) * ROWS_A_COVARIATE <= rows));
    }
  }

  private void climbShapes() {
    chooser.climb(
        menu.shapes().stream().map(ladder -> ladder.stream().map(best()::with).toList()).toList());
  }

  private boolean tryAnisotropy() {
    return rows >= ROWS_FOR_ANISOTROPY
        && best().shape().anisotropic().isPresent()
        && chooser.round(Stream.of(best().withAnisotropy()));
  }

  private void trySlope() {
    int terms = 1 + dimension + best().covariateTerms(menu);
    if (terms * ROWS_A_TERM <= rows) {
      chooser.round(Stream.of(best().withSlope()));
    }
  }
}
