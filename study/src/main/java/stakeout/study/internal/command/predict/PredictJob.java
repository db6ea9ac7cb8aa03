package stakeout.study.internal.command.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import stakeout.bayes.Fit;
import stakeout.bayes.internal.shared.field.HistoryField;
import stakeout.bayes.internal.shared.field.KrigedField;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.ErrorSurface;
import stakeout.core.Functional;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.Predictor;
import stakeout.core.Prior;
import stakeout.core.SignedMeasure;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.report.internal.shared.table.Digits;
import stakeout.study.internal.Blame;
import stakeout.study.internal.field.FieldFit;
import stakeout.study.internal.field.ModelFit;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.spec.StudySpec;

/** The {@code predict} command. */
public final class PredictJob {
  private static final int SCENARIOS = 32;

  /** About the memory that one weight takes. */
  private static final int ATOM_BYTES = 40;

  private final Problem study;
  private final List<Functional> targets;
  private final List<Prior.Scenario> scenarios;
  private final Solvers solvers;
  private final boolean withWeights;

  private PredictJob(List<Functional> targets, Problem study, boolean withWeights) {

    this.study = study;
    this.targets = targets;
    this.scenarios = study.scenarios(study.model(), SCENARIOS);
    this.withWeights = withWeights;
    this.solvers =
        study
            .run()
            .solvers()
            .using(study.run().solvers().approximation().forTargets(targets.size()));
  }

  public static Predicted run(List<Functional> targets, Problem study, boolean withWeights) {
    List<Design> designs = study.inputs().someDesigns();
    PredictJob job = new PredictJob(targets, study, withWeights);
    List<Forecast> forecasts = new ArrayList<>();
    for (Design design : designs) {
      forecasts.add(
          design.name().equals(StudySpec.DATA) && study.fitted().isPresent()
              ? job.ofTheData(study.field())
              : Blame.onDesign(design, () -> job.forecast(design, Optional.empty())));
    }
    return new Predicted(study, forecasts);
  }

  private Forecast ofTheData(KrigedField field) {
    if (field instanceof HistoryField dated) {
      return new HistoryForecast(study.inputs(), dated).at(targets, withWeights);
    }
    study.inputs().measurements().requireRoomForRepeats(scenarios.get(0).model());
    Data data = field.data();
    return Blame.onDesign(data.design(), () -> forecast(data.design(), Optional.of(data)));
  }

  /** Every figure is a mean over the prior's scenarios, of which there is one without a prior. */
  private Forecast forecast(Design design, Optional<Data> data) {
    if (withWeights && !design.isContinuous()) {
      Checks.fitsInMemory(
          (double) ATOM_BYTES * design.observations().size() * targets.size() * scenarios.size(),
          "a weight for each observation and target",
          "list fewer `targets`");
    }
    double[] errors = new double[targets.size()];
    double[] means = new double[targets.size()];
    List<SignedMeasure> weights = new ArrayList<>();
    String solver = "";
    study.run().doing("predicting at " + Digits.count(targets.size(), "target"));
    for (Prior.Scenario scenario : scenarios) {
      Predictor plain = predictor(scenario.model(), design);
      Predictor predictor = plain.interpolating();
      solver = predictor.solver();
      study.run().solved("the predictions", solver);
      Optional<Predictor.Estimates> estimates =
          data.map(values -> predictor.estimate(targets, values));
      double[] own =
          estimates.map(Predictor.Estimates::errors).orElseGet(() -> predictor.errors(targets));
      add(errors, scenario.weight(), corrected(own, scenario.model(), design, plain));
      estimates.ifPresent(found -> add(means, scenario.weight(), found.means()));
      for (int t = 0; withWeights && t < targets.size(); t++) {
        SignedMeasure share = predictor.weights(targets.get(t)).times(scenario.weight());
        if (t == weights.size()) {
          weights.add(share);
        } else {
          weights.set(t, weights.get(t).plus(share));
        }
      }
      study.run().warn(plain.warnings());
    }
    return new Forecast(
        design,
        solver,
        study.errors(targets, errors),
        data.map(values -> shown(study.field().means(targets, means))),
        weights);
  }

  /** A slope or a second variable is no direction, even where the value is. */
  private double[] shown(double[] means) {
    return Vectors.of(
        means.length,
        t ->
            targets.get(t) instanceof Observation point
                    && (!point.isValue() || point.variable() > 0)
                ? means[t]
                : study.inputs().shown(means[t]));
  }

  /** An approximate fit has ordered and conditioned its data already. */
  private Predictor predictor(Model model, Design design) {
    Fit fit = study.fitted().flatMap(FieldFit::fit).map(ModelFit::fit).orElse(null);
    boolean ready =
        fit != null
            && fit.solver().equals("vecchia")
            && fit.model().equals(model)
            && design.name().equals(StudySpec.DATA)
            && fit.data().design().observations().equals(design.observations());
    return fit != null && ready ? fit.predictor() : solvers.predictor(model, design);
  }

  private double[] corrected(double[] errors, Model model, Design design, Predictor plain) {
    if (study.spec().estimated().isPresent()) {
      ErrorSurface surface = study.measure().surface(model, design, study.run().solvers());
      double[] corrected = surface.errors(targets);
      double[] known = plain.errors(targets);
      // A value that was measured exactly has no error, whatever the parameters are.
      Arrays.setAll(
          errors, t -> errors[t] == 0 ? 0 : errors[t] + Math.max(0, corrected[t] - known[t]));
      study.run().warn(surface.warnings());
    }
    return errors;
  }

  private static void add(double[] sums, double weight, double[] values) {
    for (int t = 0; t < sums.length; t++) {
      sums[t] += weight * values[t];
      if (!Double.isFinite(sums[t])) {
        throw new NumericalException(
            "the result at target " + t + " overflows; rescale the values or the coordinates");
      }
    }
  }
}
