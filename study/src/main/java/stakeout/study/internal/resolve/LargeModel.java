package stakeout.study.internal.resolve;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import stakeout.bayes.Fitter;
import stakeout.bayes.Selection;
import stakeout.bayes.internal.select.BlockChoice;
import stakeout.core.Data;
import stakeout.core.Functional;
import stakeout.core.Model;
import stakeout.core.Parameter;
import stakeout.core.ParameterRole;
import stakeout.core.Site;
import stakeout.core.internal.Checks;
import stakeout.core.internal.LazyList;
import stakeout.core.internal.vecchia.CovarianceSolver;
import stakeout.study.internal.spec.KernelSum;
import stakeout.study.internal.spec.MeanSpec;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.Setting;
import stakeout.study.internal.spec.Source;

/** The model of a study that names no kernel and has too many rows to fit exactly. */
public record LargeModel(Selection.Fitted<ModelSpec> fitted, String reason) {
  static Optional<LargeModel> of(ResolvedStudy study) {
    ModelSpec written = study.spec().model();
    Measurements measured = study.fitting().measurements();
    if (written.namesKernel()
        || written.isChosen()
        || written.time().isPresent()
        || !study.spec().fit().kernels().isEmpty()
        || measured.rows() <= BlockChoice.FITTED_ROWS
        || measured.variables() > 1
        || !study.ground().families().isEmpty()) {
      return Optional.empty();
    }
    Data data = study.scale().further().apply(measured.data(1));
    if (!CovarianceSolver.approximates(
        study.stated().value(),
        data.design().observations(),
        study.run().solvers().approximation())) {
      return Optional.empty();
    }
    BlockChoice.Result result =
        Fitting.onColumn(
            measured,
            () ->
                BlockChoice.of(
                    structure ->
                        spec(study, structure)
                            .map(form -> new ModelResolver(form, study).resolve().value()),
                    model -> fitter(study, model),
                    data,
                    targets(study)));
    return Optional.of(
        new LargeModel(
            new Selection.Fitted<>(
                spec(study, result.winner().structure()).orElseThrow(), result.fit()),
            "Of %s models, this one was chosen by hiding %s stations inside blocks like the map's gaps. It predicts them with a typical error of %s, and the plainest with %s. Its covariance comes from a sample of about %s rows, and its trend from all."
                .formatted(
                    result.tried().size(),
                    BlockChoice.CASES,
                    Checks.rough(result.winner().error()),
                    Checks.rough(result.tried().get(0).error()),
                    BlockChoice.FITTED_ROWS)));
  }

  private static Optional<ModelSpec> spec(ResolvedStudy study, BlockChoice.Structure structure) {
    ModelSpec written = study.spec().model();
    if ((structure.sloped() && written.mean().isPresent())
        || (structure.anisotropic() && study.ground().dimension() != 2)) {
      return Optional.empty();
    }
    Map<String, Setting> shared =
        structure.anisotropic() ? Map.of("anisotropy", Setting.of(Map.of())) : Map.of();
    Map<String, Setting> smooth = new TreeMap<>(shared);
    smooth.put("nu", Setting.of(1.5));
    KernelSum.Part rough = new KernelSum.Part(Source.NONE, "exponential", shared);
    ModelSpec form =
        written.give(
            ModelSpec::kernel,
            new KernelSum(
                Source.NONE,
                structure.twoScales()
                    ? List.of(new KernelSum.Part(Source.NONE, "matern", smooth), rough)
                    : List.of(rough)));
    return Optional.of(
        structure.sloped() ? form.give(ModelSpec::mean, MeanSpec.of(MeanSpec.Shape.LINEAR)) : form);
  }

  private static Fitter fitter(ResolvedStudy study, Model model) {
    Set<ParameterRole> held = EnumSet.of(ParameterRole.NOISE, ParameterRole.SMOOTHNESS);
    study.spec().model().nugget().ifPresent(given -> held.add(ParameterRole.NUGGET));
    return study
        .run()
        .fitter(Fitter.of(model))
        .method(study.spec().fit().method().orElse(Fitter.Method.REML))
        .estimating(
            model.parameters().stream()
                .filter(p -> !held.contains(model.role(p)))
                .map(Parameter::name)
                .toArray(String[]::new));
  }

  private static List<Site> targets(ResolvedStudy study) {
    List<Functional> targets =
        study.spec().targets().isEmpty() && study.ground().domain().isEmpty()
            ? List.of()
            : study.targets();
    return new LazyList<>(
        targets.size(), k -> targets.get(k).atoms(null).get(0).observation().site());
  }
}
