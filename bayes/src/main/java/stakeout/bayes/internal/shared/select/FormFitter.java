package stakeout.bayes.internal.shared.select;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import stakeout.bayes.Fit;
import stakeout.bayes.Fitter;
import stakeout.bayes.ModelMenu;
import stakeout.bayes.internal.fit.Evaluation;
import stakeout.bayes.internal.shared.Parameters;
import stakeout.bayes.internal.shared.Significance;
import stakeout.core.Data;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.Parameter;
import stakeout.core.ParameterRole;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.blup.Conditioning;

/** Fits one form after another to the same data, each from the parameters of a near one. */
record FormFitter(ModelMenu menu, Data data) {

  private static final int DIRECTIONS = 6;
  private static final double TRIAL_RATIO = 0.4;

  /** Fits a form by ML, from a near one or from nothing. */
  Fit fit(ModelForm form, Optional<Trial<ModelForm>> near) {
    UnaryOperator<Fitter> byMl = fitter -> fitter.method(Fitter.Method.ML);
    return near.map(start -> fit(form, start, byMl))
        .orElseGet(() -> byMl.apply(fitter(form.model(menu))).fit(values(form)));
  }

  Fit fit(ModelForm form, Trial<ModelForm> near, UnaryOperator<Fitter> settings) {
    Data values = values(form);
    Model model = form.model(menu);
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
        .estimating(Parameters.fitted(model).stream().map(Parameter::name).toArray(String[]::new));
  }

  /** Carries the near fit's parameters over, if it has each range that the form needs. */
  private Optional<Model> start(ModelForm form, Trial<ModelForm> near, Data values) {
    Model source = near.fit().model();
    Model start = form.model(menu);
    double rescale = spread(values) / spread(values(near.form()));
    for (Parameter wanted : Parameters.fitted(start)) {
      ParameterRole role = start.role(wanted);
      Optional<Parameter> found =
          source.parameters().stream()
              .filter(p -> Parameters.sameOnceFitted(p.name(), wanted.name()))
              .findFirst();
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

  /** Returns −2 ln L in the data's units, plus the form's penalty. */
  double score(ModelForm form, Fit fit) {
    return -2 * form.logLikelihood(fit) + penalty(form);
  }

  /**
   * A parameter costs ln n, as in BIC, and each departure from the plainest form costs a margin. A
   * covariate costs 2, as in AIC, since the user has named it for a reason. Few rows make luck
   * likelier, so the whole grows by n/(n − k − 1) for k parameters, as in AICc.
   */
  private double penalty(ModelForm form) {
    ModelForm plain = ModelForm.plainest(menu);
    int rows = data.values().length;
    int slopes = form.linear() ? data.design().dimension() : 0;
    int transformed = form.transform() == plain.transform() ? 0 : 1;
    int fitted = Parameters.fitted(form.model(menu)).size();
    int more = slopes + transformed + fitted - Parameters.fitted(plain.model(menu)).size();
    int departures =
        transformed + Math.min(1, slopes) + (form.anisotropic() ? 1 : 0) + form.rung(menu);
    int all = fitted + 1 + slopes + transformed + form.covariateTerms(menu);
    return (Math.log(rows) * more
            + Significance.CLEARLY * departures
            + 2 * form.covariateTerms(menu))
        * rows
        / Math.max(1, rows - all - 1);
  }
}
