package stakeout.study.internal.command.plan.history;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import stakeout.bayes.History;
import stakeout.bayes.HistorySpaceTime;
import stakeout.bayes.internal.Parameters;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Site;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.internal.Version;
import stakeout.study.internal.resolve.FittedSpec;
import stakeout.study.internal.resolve.HistoryModel;
import stakeout.study.internal.resolve.ResolvedStudy;
import stakeout.study.internal.result.Json;
import stakeout.study.internal.result.Listing;
import stakeout.study.internal.result.Outcome;
import stakeout.study.internal.result.PlainText;
import stakeout.study.internal.result.SavedStudy;
import stakeout.study.internal.result.Wording;
import stakeout.study.internal.spec.DomainSpec;
import stakeout.study.internal.spec.HistorySpec;
import stakeout.study.internal.spec.KernelSum;
import stakeout.study.internal.spec.Property;
import stakeout.study.internal.spec.Setting;
import stakeout.study.internal.spec.Source;
import stakeout.study.internal.spec.StudySpec;

/** The result of {@code fit} on a history: a separable covariance of its anomalies. */
public final class FittedHistory extends Outcome {
  private record SeparableForm(KernelSum.Part space, KernelSum.Part time, HistorySpaceTime fit) {
    String name() {
      return space.type() + " × " + time.type() + " in time";
    }
  }

  private final ResolvedStudy study;
  private final HistoryModel history;
  private final List<SeparableForm> forms;
  private final HistorySpaceTime best;

  public FittedHistory(ResolvedStudy study) {
    super("fit", study);
    this.study = study;
    this.history = study.history().orElseThrow();
    HistorySpec spec = history.spec();
    KernelSum.Part time = shape(spec.time().orElse(KernelSum.of("exponential")));
    Kernel inTime = history.inTime(alone(time)).value();
    this.forms =
        spec.space().map(List::of).orElseGet(history::kernels).stream()
            .map(FittedHistory::shape)
            .map(
                space ->
                    new SeparableForm(
                        space,
                        time,
                        history.learned().spaceTime(history.inSpace(alone(space)).value(), inTime)))
            .sorted(Comparator.comparingDouble(form -> -form.fit.logLikelihood()))
            .toList();
    this.best = forms.get(0).fit;
  }

  /** The fit has its own nugget, which a study states as a white part. */
  private static KernelSum.Part shape(KernelSum kernel) {
    List<KernelSum.Part> parts =
        kernel.parts().stream().filter(part -> !part.type().equals("white")).toList();
    if (parts.size() != 1) {
      throw kernel
          .source()
          .error(
              "the fit of a history takes one kernel with a range here, beside `white`; keep one");
    }
    return parts.get(0);
  }

  private static KernelSum alone(KernelSum.Part part) {
    return new KernelSum(Source.NONE, List.of(part));
  }

  private static double value(Model model, String parameter) {
    return Parameters.get(model, parameter).value();
  }

  private Sheet estimates() {
    List<String> names =
        List.of("range", "variance", "nugget", "common", "time.range", "time.nugget");
    double[] values = {
      value(best.space(), "range"),
      value(best.space(), "variance"),
      best.space().nugget(0),
      best.common(),
      value(best.time(), "range"),
      best.time().nugget(0)
    };
    return Sheet.of(
        names.size(),
        Field.text("name", "parameter", names::get),
        Field.number("value", "estimate", row -> values[row]));
  }

  private Sheet ranking() {
    return Sheet.of(
        forms.size(),
        Field.text("model", "model", row -> forms.get(row).name()),
        new Field.Numbers(
            "logLikelihood", "log-likelihood", 7, row -> forms.get(row).fit.logLikelihood()));
  }

  @Override
  public List<Sheet> tables() {
    return List.of(ranking(), estimates());
  }

  @Override
  public List<Listing> listings() {
    return List.of(
        new Listing("candidates", "Models, the best first", ranking()),
        new Listing("parameters", "Parameters of the best model", estimates()));
  }

  @Override
  protected List<Exhibit> computeExhibits() {
    return List.of();
  }

  @Override
  public List<String> sentences() {
    List<String> sentences = new ArrayList<>(Wording.scale(study));
    sentences.add(
        "Each station's level was taken out, and a covariance that is separable in space and time was fitted to what is left, on the last %d dates at %d stations%s."
            .formatted(
                best.dates(),
                best.stations(),
                best.filled() > 0
                    ? "; "
                        + PlainText.percent(best.filled())
                        + " of those readings were gaps, and were filled first"
                    : ""));
    sentences.add(
        "`common` is the variance that all stations share on a date. `time.range` is in days, and"
            + " `time.nugget` is the share that no later date remembers.");
    if (history.learned().hasFewDates()) {
      sentences.add("So few dates say little about the correlation in time.");
    }
    return sentences;
  }

  @Override
  public Optional<SavedStudy> saved() {
    StudySpec spec =
        study
            .spec()
            .give(
                StudySpec::history,
                history
                    .spec()
                    .give(HistorySpec::space, stated(forms.get(0).space, best.space()))
                    .give(HistorySpec::time, stated(forms.get(0).time, best.time()))
                    .give(HistorySpec::common, best.common()))
            .with(StudySpec::$schema, Optional.empty());
    return Optional.of(
        new SavedStudy(
            spec.give(StudySpec::domain, spec.domain().orElse(DomainSpec.HULL)),
            List.of(
                "The covariance in space and time was fitted by Stakeout "
                    + Version.current()
                    + "."),
            "It holds the fitted covariance, with which `predict` maps any date."));
  }

  private static KernelSum stated(KernelSum.Part form, Model fitted) {
    return new KernelSum(
        Source.NONE,
        List.of(
            new FittedSpec(fitted).part(form, "", true),
            new KernelSum.Part(
                Source.NONE, "white", Map.of("variance", Setting.of(fitted.nugget(0))))));
  }

  @Override
  public void writeFields(Json json) {
    json.integer("rows", history.rows());
    json.text("method", "ml");
    json.object("best", fields -> write(forms.get(0), fields));
    json.objects("candidates", forms, form -> write(form, json));
    writeHistory(json, history);
  }

  private static void write(SeparableForm form, Json json) {
    json.text("kernel", form.space.type());
    json.number("logLikelihood", form.fit.logLikelihood());
    writeScales(json, form.fit.space());
    json.number("common", form.fit.common());
    json.object(
        "time",
        fields -> {
          fields.text("kernel", form.time.type());
          writeScales(fields, form.fit.time());
        });
  }

  private static void writeScales(Json json, Model model) {
    json.number("range", value(model, "range"));
    json.number("variance", value(model, "variance"));
    json.number("nugget", model.nugget(0));
  }

  /** Writes what was read, and the covariance that was learned from it. */
  static void writeHistory(Json json, HistoryModel history) {
    History learned = history.learned();
    List<LocalDateTime> dates = learned.readings().dates();
    json.object(
        "history",
        fields -> {
          fields.integer("stations", learned.readings().places().size());
          fields.integer("dates", dates.size());
          fields.text("first", HistoryModel.show(dates.get(0)));
          fields.text("last", HistoryModel.show(dates.get(dates.size() - 1)));
          fields.text("bin", Property.word(learned.readings().bin()));
          fields.number("share", learned.share());
          fields.flag("tailored", learned.isTailored());
          fields.text("kernel", learned.stationary().kernel().orElseThrow().name());
          writeScales(fields, learned.stationary());
          fields.number("common", learned.commonVariance());
          fields.texts("tooFewReadings", history.scant().stream().map(Site::label).toList());
        });
  }
}
