package stakeout.bayes.internal.select;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import stakeout.bayes.Fit;
import stakeout.bayes.Fitter;
import stakeout.core.Data;
import stakeout.core.internal.Parallel;

/**
 * Chooses a model one feature at a time: covariates, the transform, the kernel, anisotropy and a
 * slope. Each step keeps what it has unless a richer form has a lower penalised score.
 */
public final class Stepwise {
  /** "Positive" evidence on the scale of Kass and Raftery (1995), in units of −2 ln L. */
  public static final double CLEARLY = 2;

  /** More rows than this seldom change the choice, and each costs its square. */
  static final int MOST_ROWS = 500;

  /** This many rows settle a range and a nugget far more closely than a design can notice. */
  private static final int MOST_FOR_PARAMETERS = 3000;

  /** Fewer rows than this for each term of a trend give a slope that is mostly luck. */
  private static final int ROWS_A_TERM = 10;

  /** A covariate that the user names needs fewer. */
  private static final int ROWS_A_COVARIATE = 4;

  /** A direction cannot be told from fewer rows. */
  private static final int ROWS_FOR_ANISOTROPY = 20;

  private final ModelMenu menu;
  private final FormFitter fitter;
  private final BooleanSupplier outOfTime;
  private final List<Trial> trials = new ArrayList<>();
  private final List<Trial> path = new ArrayList<>();
  private final int rows;
  private Trial best;
  private boolean finished = true;

  private Stepwise(ModelMenu menu, Data sample, BooleanSupplier outOfTime) {
    this.menu = menu;
    this.fitter = new FormFitter(menu, sample);
    this.outOfTime = outOfTime;
    this.rows = sample.values().length;
    this.best = fitter.fit(menu.plainest());
    trials.add(best);
    path.add(best);
  }

  /**
   * Chooses, and fits the winner to all the data by REML. Out of time, it keeps the best so far.
   *
   * @param settings what that last fit, which alone may be large, should be told
   */
  public static ModelChoice choose(
      ModelMenu menu, Data data, BooleanSupplier outOfTime, UnaryOperator<Fitter> settings) {
    Stepwise steps = new Stepwise(menu, Subsample.of(data, MOST_ROWS), outOfTime);
    steps.stepThroughCovariates();
    if (steps.tryAll(menu.transforms().stream().map(steps.best.form()::with))) {
      steps.stepThroughCovariates();
    }
    steps.climbShapes();
    if (steps.tryAnisotropy()) {
      steps.climbShapes();
    }
    steps.trySlope();
    Fit fit =
        new FormFitter(menu, data)
            .fit(
                steps.best.form(),
                steps.best,
                fitter ->
                    settings.apply(
                        fitter.method(Fitter.Method.REML).onSample(MOST_FOR_PARAMETERS)));
    return new ModelChoice(
        menu, List.copyOf(steps.path), fit, List.copyOf(steps.trials), steps.rows, steps.finished);
  }

  /** Adds or drops one covariate at a time. */
  private void stepThroughCovariates() {
    boolean gained = true;
    while (gained) {
      gained =
          tryAll(
              menu.covariates().stream()
                  .map(best.form()::toggling)
                  .filter(form -> (form.covariates().size() + 1) * ROWS_A_COVARIATE <= rows));
    }
  }

  private void climbShapes() {
    Trial start = best;
    record(
        Parallel.map(menu.shapes().size(), k -> climb(menu.shapes().get(k), start)).stream()
            .flatMap(List::stream));
  }

  private List<Trial> climb(List<ModelMenu.Shape> ladder, Trial start) {
    List<Trial> climbed = new ArrayList<>();
    Trial last = start;
    for (ModelMenu.Shape shape : ladder) {
      if (!shape.equals(start.form().shape())) {
        Optional<Trial> next = attempt(start.form().with(shape), last);
        next.ifPresent(climbed::add);
        if (next.isPresent() && next.get().logLikelihood() > last.logLikelihood()) {
          last = next.get();
        } else if (ladder.indexOf(shape) > ladder.indexOf(start.form().shape())) {
          break;
        }
      }
    }
    return climbed;
  }

  private boolean tryAnisotropy() {
    return rows >= ROWS_FOR_ANISOTROPY
        && best.form().shape().anisotropic().isPresent()
        && tryAll(Stream.of(best.form().withAnisotropy()));
  }

  private void trySlope() {
    int terms = 1 + fitter.data().design().dimension() + best.form().covariates().size();
    if (terms * ROWS_A_TERM <= rows) {
      tryAll(Stream.of(best.form().withSlope()));
    }
  }

  private boolean tryAll(Stream<ModelForm> candidates) {
    List<ModelForm> forms =
        candidates.filter(form -> trials.stream().noneMatch(t -> t.form().equals(form))).toList();
    Trial near = best;
    return record(
        Parallel.map(forms.size(), k -> attempt(forms.get(k), near)).stream()
            .flatMap(Optional::stream));
  }

  private Optional<Trial> attempt(ModelForm form, Trial near) {
    if (outOfTime.getAsBoolean()) {
      finished = false;
      return Optional.empty();
    }
    return fitter.fit(form, near);
  }

  /** Tells whether one of these is the new best. */
  private boolean record(Stream<Trial> tried) {
    Trial before = best;
    tried.forEach(trials::add);
    best = trials.stream().min(Comparator.comparingDouble(Trial::score)).orElseThrow();
    return !best.equals(before) && path.add(best);
  }
}
