package stakeout.study.internal.command.review;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import stakeout.core.CoordinateSystem;
import stakeout.core.Kernel;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.table.TableOptions;
import stakeout.report.internal.shared.table.Digits;
import stakeout.study.internal.Run;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.problem.Quantities;
import stakeout.study.internal.problem.Question;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.HistorySpec;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.ProposalsSpec;
import stakeout.study.internal.spec.Section;
import stakeout.study.internal.spec.StudySpec;

/**
 * What a fit to the merged table makes of one quantity.
 *
 * @param differences from the saved model, in words; none if it would stand
 * @param typicalError that of the merged table's stations under the fresh model
 */
record FreshFit(Problem study, List<String> differences, double typicalError) {

  /** A smaller change of the typical error is within what a few more values always make. */
  private static final double NOTABLE = 1.15;

  /** Fits the study again, on a run of its own, since its warnings are the next plan's. */
  static List<FreshFit> of(Problem saved, List<Delivery> each, Path merged, List<String> axes) {
    Run run = new Run(saved.run().services(), saved.run().seed());
    Problem fresh = Problem.of(new Question(study(saved, each.get(0).name(), merged, axes), run));
    List<Problem> fits =
        fresh
            .quantities()
            .map(all -> all.all().stream().map(Quantities.Member::study).toList())
            .orElse(List.of(fresh));
    return IntStream.range(0, fits.size()).mapToObj(k -> beside(each.get(k), fits.get(k))).toList();
  }

  private static StudySpec study(Problem saved, String value, Path merged, List<String> axes) {
    StudySpec spec = saved.spec();
    TableOptions old = spec.table().map(FileSpec::located).orElse(TableOptions.DEFAULT);
    TableOptions options =
        TableOptions.DEFAULT
            .with(
                "coordinates",
                saved.ground().system() == CoordinateSystem.LON_LAT ? "lonlat" : "planar")
            .with("crs", saved.ground().crs().map(Crs::identifier).orElse(old.crs()));
    if (saved.ground().hasDistances() && axes.size() == 2) {
      options = options.with("x", axes.get(0)).with("y", axes.get(1));
    }
    for (String key : List.of("missing", "censored", "stray")) {
      for (String given : old.entries().getOrDefault(key, List.of())) {
        options = options.with(key, given);
      }
    }
    FileSpec file =
        FileSpec.of(merged, old.censored() == null ? options.with("censored", "model") : options);
    DataSpec data = spec.data().orElse(Section.of(DataSpec.class, file)).with(DataSpec::file, file);
    ModelSpec model = spec.model();
    if (saved.fitted().isEmpty() && saved.quantities().isEmpty()) {
      data = data.give(DataSpec::value, value).with(DataSpec::classes, model.classes());
      if (!saved.ground().hasDistances()) {
        data = data.with(DataSpec::inputs, axes);
      }
      model =
          Section.of(ModelSpec.class)
              .give(ModelSpec::choose, ModelSpec.Choice.AUTO)
              .with(ModelSpec::covariates, model.covariates());
    }
    return spec.give(StudySpec::data, data)
        .with(StudySpec::model, model)
        .edit(
            StudySpec::history,
            given -> given.map(dated -> HistorySpec.EMPTY.with(HistorySpec::bin, dated.bin())))
        .with(StudySpec::optimize, Optional.empty())
        .with(StudySpec::proposals, Section.of(ProposalsSpec.class));
  }

  private static FreshFit beside(Delivery delivery, Problem fresh) {
    Problem saved = delivery.study();
    double error = Delivery.typicalError(fresh, fresh.field().map().data().design());
    if (saved.fitted().isEmpty()) {
      return new FreshFit(fresh, List.of(), error);
    }
    List<String> differences = new ArrayList<>();
    BiConsumer<String, Function<Problem, String>> compare =
        (what, form) -> {
          if (!form.apply(fresh).equals(form.apply(saved))) {
            differences.add(
                "the %s %s in place of %s".formatted(what, form.apply(fresh), form.apply(saved)));
          }
        };
    compare.accept("transform", one -> one.scale().transform().toString());
    compare.accept(
        "kernel", one -> one.field().stationary().kernel().map(Kernel::name).orElse("cokriging"));
    compare.accept("trend", one -> one.field().stationary().trend(0).toString());
    // Closed stations keep their rows, so the two models are compared on one network.
    double ratio = error / Delivery.typicalError(saved, fresh.field().map().data().design());
    if (ratio > NOTABLE || ratio < 1 / NOTABLE) {
      differences.add("errors that are " + Digits.change(ratio, "smaller", "larger"));
    }
    return new FreshFit(fresh, differences, error);
  }
}
