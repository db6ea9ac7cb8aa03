package stakeout.study.internal.command.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import stakeout.bayes.History;
import stakeout.bayes.HistorySpaceTime;
import stakeout.bayes.Transform;
import stakeout.bayes.internal.shared.Parameters;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.PlainText;
import stakeout.report.internal.shared.table.Rows;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.internal.Version;
import stakeout.study.internal.field.FittedSpec;
import stakeout.study.internal.field.HistoryFitting;
import stakeout.study.internal.inputs.HistoryData;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.result.HistoryFields;
import stakeout.study.internal.result.Json;
import stakeout.study.internal.result.Listing;
import stakeout.study.internal.result.Outcome;
import stakeout.study.internal.result.SavedStudy;
import stakeout.study.internal.result.Wording;
import stakeout.study.internal.spec.DomainSpec;
import stakeout.study.internal.spec.HistorySpec;
import stakeout.study.internal.spec.KernelSum;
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

  private final Problem study;
  private final HistoryData history;
  private final History learned;
  private final List<SeparableForm> forms;
  private final HistorySpaceTime best;

  /** Takes a study whose field is not fitted, since the levels' model is not needed. */
  public FittedHistory(Problem study, HistoryData history) {
    super("fit", study);
    Inputs inputs = study.inputs();
    this.study = study;
    this.history = history;
    this.learned = HistoryFitting.learn(inputs, history);
    HistorySpec spec = history.spec();
    KernelSum.Part time = shape(spec.time().orElse(KernelSum.of("exponential")));
    Kernel inTime = inputs.kernels().inTime(alone(time)).value();
    List<SeparableForm> fitted = new ArrayList<>();
    for (KernelSum kernel : spec.space().map(List::of).orElse(inputs.menu().ofHistory())) {
      KernelSum.Part space = shape(kernel);
      Kernel inSpace = inputs.kernels().resolve(alone(space)).value();
      fitted.add(new SeparableForm(space, time, learned.spaceTime(inSpace, inTime)));
    }
    fitted.sort(Comparator.comparingDouble(form -> -form.fit.logLikelihood()));
    this.forms = fitted;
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

  private Sheet estimates() {
    List<String> names =
        List.of("range", "variance", "nugget", "common", "time.range", "time.nugget");
    double[] values = {
      Parameters.get(best.space(), "range").value(),
      Parameters.get(best.space(), "variance").value(),
      best.space().nugget(0),
      best.common(),
      Parameters.get(best.time(), "range").value(),
      best.time().nugget(0)
    };
    return Sheet.of(
        names.size(),
        Field.text("name", "parameter", names::get),
        Field.number("value", "estimate", row -> values[row]));
  }

  private Sheet ranking() {
    return Rows.of(forms)
        .text("model", "model", SeparableForm::name)
        .number("logLikelihood", "log-likelihood", 7, form -> form.fit.logLikelihood())
        .sheet();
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
    if (study.scale().remaining() != Transform.NONE) {
      sentences.add("The covariance is of the readings' " + study.scale().transform().noun() + ".");
    }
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
    if (learned.hasFewDates()) {
      sentences.add("So few dates say little about the correlation in time.");
    }
    return sentences;
  }

  @Override
  public Optional<SavedStudy> saved() {
    StudySpec spec =
        study
            .spec()
            .giveWithin(HistorySpec::space, stated(forms.get(0).space, best.space()))
            .giveWithin(HistorySpec::time, stated(forms.get(0).time, best.time()))
            .giveWithin(HistorySpec::common, best.common())
            .with(StudySpec::$schema, Optional.empty());
    StudySpec whole = spec.give(StudySpec::domain, spec.domain().orElse(DomainSpec.HULL));
    String comment =
        "The covariance in space and time was fitted by Stakeout " + Version.current() + ".";
    String purpose = "It holds the fitted covariance, with which `predict` maps any date.";
    return Optional.of(new SavedStudy(whole, List.of(comment), purpose));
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
    json.integer("rows", history.count());
    json.text("method", "ml");
    json.object("best", fields -> write(forms.get(0), fields));
    json.objects("candidates", forms, form -> write(form, json));
    HistoryFields.write(json, learned);
  }

  private static void write(SeparableForm form, Json json) {
    json.text("kernel", form.space.type());
    json.number("logLikelihood", form.fit.logLikelihood());
    HistoryFields.writeScales(json, form.fit.space());
    json.number("common", form.fit.common());
    json.object(
        "time",
        fields -> {
          fields.text("kernel", form.time.type());
          HistoryFields.writeScales(fields, form.fit.time());
        });
  }
}
