package stakeout.study.internal.command.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import stakeout.bayes.Fit;
import stakeout.bayes.FittedParameter;
import stakeout.bayes.LeaveOneOut;
import stakeout.bayes.Selection;
import stakeout.bayes.Transform;
import stakeout.core.Parameter;
import stakeout.core.ParameterRole;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.PlainText;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.internal.evidence.Evidence;
import stakeout.study.internal.resolve.ModelFit;
import stakeout.study.internal.resolve.ResolvedStudy;
import stakeout.study.internal.result.Json;
import stakeout.study.internal.result.Listing;
import stakeout.study.internal.result.Outcome;
import stakeout.study.internal.result.SavedStudy;
import stakeout.study.internal.result.Scales;
import stakeout.study.internal.result.Wording;
import stakeout.study.internal.spec.ModelSpec;

/** The result of {@code fit}. */
public final class Fitted extends Outcome {
  private final ResolvedStudy study;
  private final List<Selection.Fitted<ModelSpec>> candidates;
  private final ModelFit detailed;
  private final Fit best;
  private final LeaveOneOut leftOut;

  public Fitted(ResolvedStudy study) {
    super("fit", study);
    this.study = study;
    this.detailed = study.fitted().orElseThrow().inDetail(study.inputs());
    this.candidates = detailed.ranked();
    this.best = candidates.get(0).fit();
    this.leftOut = best.leaveOneOut();
  }

  private Sheet ranking() {
    IntFunction<Fit> fit = row -> candidates.get(row).fit();
    return Sheet.of(
        candidates.size(),
        Field.text("model", "model", row -> candidates.get(row).candidate().name()),
        new Field.Numbers(
            "logLikelihood", "log-likelihood", 7, row -> fit.apply(row).logLikelihood()),
        Field.number("aic", "AIC", row -> fit.apply(row).aic()),
        Field.number("aicAboveBest", "above the best", row -> fit.apply(row).aic() - best.aic()));
  }

  private static Sheet estimates(List<FittedParameter> rows) {
    return Sheet.of(
        rows.size(),
        Field.text("name", "parameter", row -> rows.get(row).name()),
        Field.number("value", "estimate", row -> rows.get(row).value()),
        new Field.Numbers(
            "standardError",
            "standard error",
            3,
            row -> rows.get(row).standardError().orElse(Double.NaN)),
        Field.text(
            "status",
            "status",
            row -> rows.get(row).status().name().toLowerCase(Locale.ROOT).replace('_', ' ')));
  }

  private Sheet allEstimates() {
    Stream<FittedParameter> trend =
        best.coefficients().stream()
            .map(
                c ->
                    new FittedParameter(
                        "trend: " + c.name(), c.value(), c.standardError(), c.status()));
    return estimates(Stream.concat(best.parameters().stream(), trend).toList());
  }

  private Sheet residuals() {
    List<LeaveOneOut.Case> cases = leftOut.cases();
    List<Field> fields =
        new ArrayList<>(List.of(Field.text("name", "name", row -> cases.get(row).site().label())));
    fields.addAll(Wording.coordinates(study.ground(), row -> Optional.of(cases.get(row).site())));
    fields.add(Field.number("value", "value", row -> cases.get(row).value()));
    fields.add(Field.number("residual", "residual", row -> cases.get(row).residual()));
    fields.add(
        Field.number("standardError", "standard error", row -> cases.get(row).standardError()));
    return new Sheet(cases.size(), fields);
  }

  @Override
  public List<Sheet> tables() {
    return List.of(ranking(), allEstimates());
  }

  @Override
  public List<Listing> listings() {
    return List.of(
        new Listing("candidates", "Models, the best first", ranking()),
        new Listing("parameters", "Parameters of the best model", allEstimates()),
        new Listing("leave-one-out", "Each value predicted from the others", residuals()));
  }

  @Override
  public List<String> sentences() {
    List<String> sentences = new ArrayList<>(Wording.scale(study));
    if (study.scale().remaining() != Transform.NONE) {
      sentences.add(
          "The parameters and the errors here are those of the values' "
              + study.scale().remaining().noun()
              + ".");
    }
    if (!leftOut.cases().isEmpty()) {
      sentences.add(
          "Left out in turn, the values are predicted with a root mean squared error of %s, and %s of them lie within their 95%% intervals."
              .formatted(
                  PlainText.number(leftOut.rootMeanSquaredError(), 3),
                  PlainText.percent(leftOut.coverage())));
    }
    return sentences;
  }

  @Override
  protected List<String> assumptions() {
    return Stream.concat(study.inputs().notes().stream(), detailed.notes().stream()).toList();
  }

  @Override
  protected List<Exhibit> computeExhibits() {
    return new Evidence(study).variogram(best.model()).exhibits();
  }

  @Override
  public Optional<SavedStudy> saved() {
    return Optional.of(FittedStudy.of(study, candidates.get(0).candidate(), best));
  }

  @Override
  public void writeFields(Json json) {
    json.integer("rows", study.inputs().rows());
    json.text("method", best.method().name().toLowerCase(Locale.ROOT));
    json.object("best", fields -> write(candidates.get(0), fields));
    json.objects("candidates", candidates, candidate -> write(candidate, json));
    json.rows("coefficients", estimates(best.coefficients()));
    if (!leftOut.cases().isEmpty()) {
      json.object(
          "leaveOneOut",
          fields -> {
            fields.number("meanError", leftOut.meanError());
            fields.number("rmse", leftOut.rootMeanSquaredError());
            fields.number("meanSquaredStandardised", leftOut.meanSquaredStandardised());
            fields.number("coverage", leftOut.coverage());
          });
    }
    json.rows("variogram", new Evidence(study).variogramSheet(best.model()));
  }

  /** A sum reports its total variance and its first range beside those of its parts. */
  private static void write(Selection.Fitted<ModelSpec> candidate, Json json) {
    Fit fit = candidate.fit();
    List<Parameter> parameters = fit.model().parameters();
    json.text("kernel", candidate.candidate().kernelName());
    candidate.candidate().cokrigingName().ifPresent(name -> json.text("cokriging", name));
    json.number("logLikelihood", fit.logLikelihood());
    json.number("aic", fit.aic());
    json.number("range", Scales.range(fit.model()));
    json.number(
        "variance",
        parameters.stream()
            .filter(p -> fit.model().role(p) == ParameterRole.VARIANCE)
            .mapToDouble(Parameter::value)
            .sum());
    parameters.stream()
        .filter(p -> !p.name().matches("range|variance"))
        .forEach(p -> json.number(p.name(), p.value()));
    json.rows("parameters", estimates(fit.parameters()));
  }
}
