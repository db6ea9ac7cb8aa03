package stakeout.study.internal.field;

import java.util.List;
import java.util.Optional;
import stakeout.bayes.Selection;
import stakeout.bayes.Transform;
import stakeout.bayes.internal.shared.field.FieldMap;
import stakeout.bayes.internal.shared.field.GapCheck;
import stakeout.bayes.internal.shared.field.KrigedField;
import stakeout.bayes.internal.shared.field.MapRules;
import stakeout.bayes.internal.shared.field.SurveyField;
import stakeout.bayes.internal.shared.field.ValueScale;
import stakeout.bayes.internal.shared.select.ModelChoice;
import stakeout.core.CoordinateSystem;
import stakeout.core.Domain;
import stakeout.core.Model;
import stakeout.core.Prior;
import stakeout.study.internal.Run;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.ground.GroundMenu;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.inputs.Measurements;
import stakeout.study.internal.inputs.ValueLimits;
import stakeout.study.internal.spec.ModelSpec;

/**
 * A study's fitted field, with the fit behind it.
 *
 * @param fit that of a survey's values or of a history's levels; none if their model is stated or
 *     assumed
 */
public record FieldFit(KrigedField field, Optional<ModelFit> fit) {
  /** Fits the field of a study that has values. */
  public static FieldFit of(Inputs inputs) {
    return inputs
        .history()
        .map(history -> HistoryFitting.fit(inputs, history))
        .orElseGet(() -> survey(inputs));
  }

  private static FieldFit survey(Inputs inputs) {
    Optional<ModelFit> fit =
        inputs.needsFit() ? Optional.of(ModelFit.of(inputs)) : Optional.empty();
    Optional<ChosenModel> chosen = fit.flatMap(ModelFit::chosen);
    Model model = fit.map(ModelFit::model).orElse(inputs.stated().value());
    ValueScale scale = chosen.map(winner -> winner.scale(inputs.scale())).orElse(inputs.scale());
    MapRules rules = rules(inputs, fit, scale);
    Measurements measured = inputs.measurements().on(scale.transform());
    // Without these, errors depend on the places alone, and the values may disagree.
    if (rules.spreading().local().isPresent()
        || rules.trust().heedsTheCheck()
        || scale.remaining() != Transform.NONE
        || inputs.spec().threshold().isPresent()) {
      measured.requireRoomForRepeats(model);
    }
    return new FieldFit(
        new SurveyField(
            model,
            measured.data(model.covariance().variables()),
            scale,
            rules,
            inputs.run().solvers(),
            fit.map(ModelFit::notes).orElse(List.of())),
        fit);
  }

  /**
   * Returns the rules for a model that was fitted beside the chosen one, and is held to its check.
   */
  static MapRules checkedRules(Inputs inputs, ValueScale scale) {
    MapRules usual = rules(inputs, Optional.empty(), scale);
    return new MapRules(
        MapRules.Trust.CHECKED,
        FieldMap.Spreading.NONE,
        usual.low(),
        usual.high(),
        Optional.empty(),
        Optional.empty(),
        usual.targets(),
        usual.settings());
  }

  private static MapRules rules(Inputs inputs, Optional<ModelFit> fit, ValueScale scale) {
    Optional<ChosenModel> chosen = fit.flatMap(ModelFit::chosen);
    Optional<ModelChoice> choice = chosen.map(ChosenModel::choice);
    MapRules.Trust heeding =
        choice.map(made -> made.trust(scale.transform())).orElse(MapRules.Trust.CHECKED);
    // The check is of values at places, and says nothing of a slope or an average.
    boolean ofValues =
        inputs.spec().targets().stream()
            .allMatch(target -> target.average().isEmpty() && target.derivative().isEmpty());
    ValueLimits limits = inputs.measurements().limits();
    // The gaps are the domain's, so that a prediction does not depend on what else is asked for.
    Optional<Domain> domain = inputs.ground().domain();
    return new MapRules(
        inputs.spec().model().checked().orElse(chosen.isPresent() && ofValues)
            ? heeding
            : chosen.isPresent() ? MapRules.Trust.FLOORED : MapRules.Trust.STATED,
        spreading(inputs, choice.map(ModelChoice::allowance).orElse(1.0)),
        limits.low(),
        limits.high(),
        choice.flatMap(ModelChoice::plainer),
        fit.map(made -> made.fit()::posterior),
        () ->
            domain.map(all -> all.quadrature(GapCheck.CASES, List.of()).nodes()).orElse(List.of()),
        inputs.run()::fitter);
  }

  private static FieldMap.Spreading spreading(Inputs inputs, double allowance) {
    ModelSpec spec = inputs.spec().model();
    Ground ground = inputs.ground();
    boolean local =
        spec.spread()
            .map(spread -> spread == ModelSpec.Spread.LOCAL)
            .orElse(spec.isChosen() && ground.menu().offers(GroundMenu.Extra.LOCAL_SPREAD));
    return !local || ground.dimension() > 3
        ? FieldMap.Spreading.NONE
        : new FieldMap.Spreading(
            allowance,
            Optional.of(ground.dimension() == 2 ? ground.system() : CoordinateSystem.PLANAR),
            spec.covariates().stream()
                .flatMap(covariate -> inputs.covariates().features(covariate.name()).stream())
                .toList());
  }

  public Optional<ChosenModel> chosen() {
    return fit.flatMap(ModelFit::chosen);
  }

  /** Tells a run what its user should know of this field. */
  public void tell(Run run) {
    fit.ifPresent(made -> made.tell(run));
  }

  /**
   * Returns a survey's fits as {@code fit} lists them. A model that is stated whole is fitted anew.
   */
  public ModelFit inDetail(Inputs inputs) {
    ModelFit detailed = fit.orElseGet(() -> ModelFit.of(inputs));
    if (chosen().isPresent()) {
      ModelSpec form = chosen().get().spec(inputs.spec().model(), field.hasLocalSpread());
      Selection.Fitted<ModelSpec> only = new Selection.Fitted<>(form, detailed.fit());
      detailed = ModelFit.of(List.of(only), inputs.rows(), List.of(), List.of());
    }
    detailed.tell(inputs.run());
    return detailed;
  }

  /** Returns the posterior, for {@code prior: data}. */
  public Prior posterior(Inputs inputs) {
    fit.ifPresent(made -> inputs.run().warn(made.fit().warnings()));
    return fit.map(ModelFit::fit)
        .orElseGet(() -> new FormSelection(inputs).fit(inputs.spec().model(), inputs.stated()))
        .posterior();
  }
}
