package stakeout.study.internal.field;

import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import stakeout.bayes.Fitter;
import stakeout.bayes.Selection;
import stakeout.bayes.internal.shared.select.BlockChoice;
import stakeout.core.Data;
import stakeout.core.Functional;
import stakeout.core.Model;
import stakeout.core.Parameter;
import stakeout.core.ParameterRole;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.LazyList;
import stakeout.core.internal.shared.vecchia.CovarianceSolver;
import stakeout.study.internal.ground.GroundMenu;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.inputs.Measurements;
import stakeout.study.internal.inputs.Stated;
import stakeout.study.internal.spec.KernelSum;
import stakeout.study.internal.spec.MeanSpec;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.Setting;
import stakeout.study.internal.spec.Source;

/** The model of a study that names no kernel and has too many rows to fit exactly. */
final class LargeModel {
  private LargeModel() {}

  static Optional<ModelFit> fit(Inputs inputs) {
    ModelSpec written = inputs.spec().model();
    Measurements measured = inputs.measurements();
    if (written.namesKernel()
        || written.time().isPresent()
        || !inputs.spec().fit().kernels().isEmpty()
        || measured.rows() <= BlockChoice.FITTED_ROWS
        || measured.variables() > 1
        || !inputs.menu().offers(GroundMenu.Extra.BLOCKS)) {
      return Optional.empty();
    }
    Data data = measured.data(1);
    if (!CovarianceSolver.approximates(
        inputs.stated().value(),
        data.design().observations(),
        inputs.run().solvers().approximation())) {
      return Optional.empty();
    }
    Function<BlockChoice.Structure, Optional<Model>> models =
        structure -> spec(inputs, structure).map(inputs::stated).map(Stated::value);
    BlockChoice.Result result =
        measured.fitting(
            () -> BlockChoice.of(models, model -> fitter(inputs, model), data, targets(inputs)));
    String reason =
        "Of %s models, this one was chosen by hiding %s stations inside blocks like the map's gaps. It predicts them with a typical error of %s, and the plainest with %s. Its covariance comes from a sample of about %s rows, and its trend from all."
            .formatted(
                result.tried().size(),
                BlockChoice.CASES,
                Checks.rough(result.winner().score()),
                Checks.rough(result.tried().get(0).score()),
                BlockChoice.FITTED_ROWS);
    ModelSpec form = spec(inputs, result.winner().form()).orElseThrow();
    return Optional.of(
        ModelFit.of(
            List.of(new Selection.Fitted<>(form, result.fit())),
            measured.rows(),
            List.of(reason),
            List.of()));
  }

  private static Optional<ModelSpec> spec(Inputs inputs, BlockChoice.Structure structure) {
    ModelSpec written = inputs.spec().model();
    if ((structure.sloped() && written.mean().isPresent())
        || (structure.anisotropic() && inputs.ground().dimension() != 2)) {
      return Optional.empty();
    }
    Map<String, Setting> shared =
        structure.anisotropic() ? Map.of("anisotropy", Setting.of(Map.of())) : Map.of();
    Map<String, Setting> smooth = new TreeMap<>(shared);
    smooth.put("nu", Setting.of(1.5));
    KernelSum.Part rough = new KernelSum.Part(Source.NONE, "exponential", shared);
    KernelSum.Part near = new KernelSum.Part(Source.NONE, "matern", smooth);
    List<KernelSum.Part> parts = structure.twoScales() ? List.of(near, rough) : List.of(rough);
    ModelSpec form = written.give(ModelSpec::kernel, new KernelSum(Source.NONE, parts));
    return Optional.of(
        structure.sloped() ? form.give(ModelSpec::mean, MeanSpec.of(MeanSpec.Shape.LINEAR)) : form);
  }

  private static Fitter fitter(Inputs inputs, Model model) {
    Set<ParameterRole> held = EnumSet.of(ParameterRole.NOISE, ParameterRole.SMOOTHNESS);
    inputs.spec().model().nugget().ifPresent(given -> held.add(ParameterRole.NUGGET));
    Stream<Parameter> free = model.parameters().stream().filter(p -> !held.contains(model.role(p)));
    return FormSelection.fitter(inputs, model, free.toList());
  }

  private static List<Site> targets(Inputs inputs) {
    List<Functional> targets =
        inputs.spec().targets().isEmpty() && inputs.ground().domain().isEmpty()
            ? List.of()
            : inputs.targets();
    return new LazyList<>(
        targets.size(), k -> targets.get(k).atoms(null).get(0).observation().site());
  }
}
