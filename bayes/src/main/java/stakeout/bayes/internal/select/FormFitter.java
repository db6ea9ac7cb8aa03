package stakeout.bayes.internal.select;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import stakeout.bayes.Fit;
import stakeout.bayes.Fitter;
import stakeout.bayes.Transform;
import stakeout.bayes.internal.fit.Evaluation;
import stakeout.core.Data;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.Parameter;
import stakeout.core.ParameterRole;
import stakeout.core.internal.algebra.LinearAlgebra;
import stakeout.core.internal.blup.Conditioning;

/** Fits one form after another to the same data, each from the parameters of a near one. */
record FormFitter(ModelMenu menu, Data data) {

  private static final int DIRECTIONS = 6;
  private static final double TRIAL_RATIO = 0.4;

  /** Fits a form from nothing, by ML. */
  Trial fit(ModelForm form) {
    return scored(form, fitter(menu.model(form)).method(Fitter.Method.ML).fit(values(form)));
  }

  /** Fits a form from a near one by ML, unless the data cannot bear it. */
  Optional<Trial> fit(ModelForm form, Trial near) {
    try {
      return Optional.of(scored(form, fit(form, near, fitter -> fitter.method(Fitter.Method.ML))));
    } catch (InputException | NumericalException unfit) {
      return Optional.empty();
    }
  }

  Fit fit(ModelForm form, Trial near, UnaryOperator<Fitter> settings) {
    Data values = values(form);
    Model model = menu.model(form);
    Optional<Fitter> warm = start(form, near, values).map(start -> fitter(start).fromModel());
    try {
      return settings.apply(warm.orElseGet(() -> fitter(model))).fit(values);
    } catch (NumericalException singularAtTheStart) {
      if (warm.isEmpty()) {
        throw singularAtTheStart;
      }
      return settings.apply(fitter(model)).fit(values);
    }
  }

  private Data values(ModelForm form) {
    return form.transform().apply(data);
  }

  private static Fitter fitter(Model model) {
    return Fitter.of(model)
        .estimating(free(model).stream().map(Parameter::name).toArray(String[]::new));
  }

  static List<Parameter> free(Model model) {
    return model.parameters().stream()
        .filter(p -> model.role(p) != ParameterRole.NOISE)
        .filter(p -> model.role(p) != ParameterRole.SMOOTHNESS)
        .toList();
  }

  /** Carries the near fit's parameters over, if it has each range that the form needs. */
  private Optional<Model> start(ModelForm form, Trial near, Data values) {
    Model source = near.model();
    Model start = menu.model(form);
    double rescale = spread(values) / spread(values(near.form()));
    for (Parameter wanted : free(start)) {
      ParameterRole role = start.role(wanted);
      Optional<Parameter> found =
          source.parameters().stream().filter(p -> same(p.name(), wanted.name())).findFirst();
      if (found.isPresent()) {
        double factor = role.isVariance() || role.isDiagonal() ? rescale : 1;
        start = start.with(found.get().name(), factor * found.get().value());
      } else if (role != ParameterRole.ANGLE && role != ParameterRole.RATIO) {
        return Optional.empty();
      }
    }
    return Optional.of(
        form.anisotropic() && !near.form().anisotropic() ? bestDirection(start, values) : start);
  }

  /** A fit turns a rate into a range. */
  private static boolean same(String fitted, String written) {
    return fitted.equals(written) || fitted.equals(written.replace("theta", "range"));
  }

  private static double spread(Data values) {
    return StatUtils.variance(values.values());
  }

  /** The angle has no slope where the ratio is 1, so a climb needs a direction to start in. */
  private static Model bestDirection(Model round, Data values) {
    double range =
        round.parameters().stream()
            .filter(p -> round.role(p) == ParameterRole.RANGE)
            .findFirst()
            .orElseThrow()
            .value();
    Model stretched =
        round.with("ratio", TRIAL_RATIO).with("range", range / Math.sqrt(TRIAL_RATIO));
    List<Model> turned =
        IntStream.range(0, DIRECTIONS)
            .mapToObj(k -> stretched.with("angle", 180.0 * k / DIRECTIONS))
            .toList();
    double[] likelihoods = turned.stream().mapToDouble(m -> profile(m, values)).toArray();
    return turned.get(
        IntStream.range(0, DIRECTIONS)
            .boxed()
            .max(Comparator.comparingDouble(k -> likelihoods[k]))
            .orElseThrow());
  }

  /** Returns ln L with the correlations held, and the trend and the overall variance fitted. */
  static double profile(Model model, Data values) {
    try {
      Data distinct = values.distinct(model);
      double size = distinct.values().length;
      Conditioning system =
          Conditioning.of(
              model,
              distinct.design().observations(),
              LinearAlgebra.forWork(100 * size * size * size));
      Evaluation evaluation = Evaluation.of(system, distinct.values(), false);
      return evaluation.logLikelihood(evaluation.bestFactor());
    } catch (InputException | NumericalException unfit) {
      return Double.NEGATIVE_INFINITY;
    }
  }

  private Trial scored(ModelForm form, Fit fit) {
    double logLikelihood = fit.logLikelihood() + logJacobian(form.transform(), fit.data().values());
    return new Trial(form, fit.model(), logLikelihood, -2 * logLikelihood + penalty(form));
  }

  /**
   * A parameter costs ln n, as in BIC, and each departure from the plainest form costs a margin. A
   * covariate costs 2, as in AIC, since the user has named it for a reason. Few rows make luck
   * likelier, so the whole grows by n/(n − k − 1) for k parameters, as in AICc.
   */
  private double penalty(ModelForm form) {
    ModelForm plain = menu.plainest();
    int rows = data.values().length;
    int slopes = form.linear() ? data.design().dimension() : 0;
    int transformed = form.transform() == plain.transform() ? 0 : 1;
    int fitted = free(menu.model(form)).size();
    int more = slopes + transformed + fitted - free(menu.model(plain)).size();
    int departures =
        transformed + Math.min(1, slopes) + (form.anisotropic() ? 1 : 0) + menu.rung(form.shape());
    int all = fitted + 1 + slopes + transformed + form.covariates().size();
    return (Math.log(rows) * more + Stepwise.CLEARLY * departures + 2 * form.covariates().size())
        * rows
        / Math.max(1, rows - all - 1);
  }

  /**
   * Returns Σ ln(dy/dz), which puts likelihoods on the data's own scale. A square root has no slope
   * at zero, so a zero stands for all values below half of the least positive one.
   */
  private static double logJacobian(Transform transform, double[] y) {
    double least = Arrays.stream(y).filter(value -> value > 0).min().orElse(1);
    return switch (transform) {
      case NONE -> 0;
      case LOG -> -Arrays.stream(y).sum();
      case SQRT -> -Arrays.stream(y).map(v -> Math.log(v > 0 ? 2 * v : least / Math.sqrt(2))).sum();
    };
  }
}
