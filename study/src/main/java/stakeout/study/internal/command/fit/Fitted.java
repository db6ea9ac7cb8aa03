package stakeout.study.internal.command.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import stakeout.bayes.Fit;
import stakeout.bayes.FittedParameter;
import stakeout.bayes.LeaveOneOut;
import stakeout.bayes.Selection;
import stakeout.bayes.Transform;
import stakeout.core.Parameter;
import stakeout.core.ParameterRole;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.table.PlainText;
import stakeout.report.internal.shared.table.Rows;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.internal.evidence.Evidence;
import stakeout.study.internal.field.ModelFit;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.result.Json;
import stakeout.study.internal.result.Listing;
import stakeout.study.internal.result.Outcome;
import stakeout.study.internal.result.PlaceColumns;
import stakeout.study.internal.result.SavedStudy;
import stakeout.study.internal.result.Scales;
import stakeout.study.internal.result.Wording;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.Property;

/** The result of {@code fit}. */
public final class Fitted extends Outcome {
  private final Problem study;

  private final ModelFit detailed;
  private final Fit best;
  private final LeaveOneOut leftOut;

  public Fitted(Problem study) {
    super("fit", study);
    this.study = study;
    this.detailed = study.fitted().orElseThrow().inDetail(study.inputs());

    this.best = detailed.fit();
    this.leftOut = best.leaveOneOut();
  }

  private Sheet ranking() {
    return Rows.of(detailed.ranked())
        .text("model", "model", one -> one.candidate().name())
        .number("logLikelihood", "log-likelihood", 7, one -> one.fit().logLikelihood())
        .number("aic", "AIC", one -> one.fit().aic())
        .number("aicAboveBest", "above the best", one -> one.fit().aic() - best.aic())
        .sheet();
  }

  private static Sheet estimates(List<FittedParameter> rows) {
    return Rows.of(rows)
        .text("name", "parameter", FittedParameter::name)
        .number("value", "estimate", FittedParameter::value)
        .number("standardError", "standard error", 3, p -> p.standardError().orElse(Double.NaN))
        .text("status", "status", p -> Property.word(p.status()).replace('-', ' '))
        .sheet();
  }

  private Sheet allEstimates() {
    List<FittedParameter> all = new ArrayList<>(best.parameters());
    for (FittedParameter c : best.coefficients()) {
      all.add(new FittedParameter("trend: " + c.name(), c.value(), c.standardError(), c.status()));
    }
    return estimates(all);
  }

  private Sheet residuals() {
    Rows<LeaveOneOut.Case> table =
        Rows.of(leftOut.cases()).text("name", "name", one -> one.site().label());
    return PlaceColumns.add(table, study.ground(), LeaveOneOut.Case::site)
        .number("value", "value", LeaveOneOut.Case::value)
        .number("residual", "residual", LeaveOneOut.Case::residual)
        .number("standardError", "standard error", LeaveOneOut.Case::standardError)
        .sheet();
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
    return Optional.of(FittedStudy.of(study, detailed.ranked().get(0).candidate(), best));
  }

  @Override
  public void writeFields(Json json) {
    json.integer("rows", study.inputs().rows());
    json.text("method", best.method().name().toLowerCase(Locale.ROOT));
    json.object("best", fields -> write(detailed.ranked().get(0), fields));
    json.objects("candidates", detailed.ranked(), candidate -> write(candidate, json));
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
