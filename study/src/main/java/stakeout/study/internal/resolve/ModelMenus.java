package stakeout.study.internal.resolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import stakeout.bayes.internal.select.ModelMenu;
import stakeout.core.Model;
import stakeout.kernels.StationaryKernel;
import stakeout.study.internal.ground.InputSpace;
import stakeout.study.internal.spec.CovariateSpec;
import stakeout.study.internal.spec.KernelSum;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.Setting;
import stakeout.study.internal.spec.Source;

/** Says what {@code choose: auto} may try on a study's ground and data. */
record ModelMenus(ResolvedStudy study) {
  /** Returns the menu, and notes the kernel that each shape's name stands for. */
  ModelMenu menu(Map<String, KernelSum> kernels) {
    List<List<ModelMenu.Shape>> shapes = new ArrayList<>();
    for (List<KernelSum> ladder : ladders()) {
      ladder.forEach(kernel -> kernels.put(name(kernel), kernel));
      shapes.add(ladder.stream().map(this::shape).toList());
    }
    return new ModelMenu(
        shapes,
        study.scale().candidates(),
        study.spec().model().covariates().stream().map(CovariateSpec::name).toList(),
        study.covariates().rasters());
  }

  private List<List<KernelSum>> ladders() {
    KernelSum exponential = KernelSum.of("exponential");
    KernelSum gaussian = KernelSum.of("gaussian");
    if (study.fitting().hasSlopes()) {
      return List.of(List.of(matern(2.5), gaussian));
    }
    if (study.ground() instanceof InputSpace) {
      return List.of(List.of(matern(2.5), gaussian), List.of(matern(1.5), exponential));
    }
    if (!study.ground().families().isEmpty()) {
      return List.of(
          List.of(exponential, matern(1.5)),
          List.of(KernelSum.of("tail-up")),
          List.of(KernelSum.of("tail-down")),
          List.of(KernelSum.of("tail-up", "exponential")),
          List.of(KernelSum.of("tail-up", "tail-down")));
    }
    List<KernelSum> smoother = List.of(exponential, matern(1.5), matern(2.5), gaussian);
    return study.ground().dimension() > 3
        ? List.of(smoother)
        : List.of(smoother, List.of(KernelSum.of("spherical")));
  }

  static KernelSum matern(double nu) {
    return new KernelSum(
        Source.NONE,
        List.of(new KernelSum.Part(Source.NONE, "matern", Map.of("nu", Setting.of(nu)))));
  }

  private static String name(KernelSum kernel) {
    return kernel.parts().stream()
        .map(
            part ->
                part.type()
                    + Optional.ofNullable(part.settings().get("nu"))
                        .map(nu -> " " + nu.text())
                        .orElse(""))
        .collect(Collectors.joining(" + "));
  }

  private ModelMenu.Shape shape(KernelSum kernel) {
    Model model =
        new ModelResolver(study.spec().model().give(ModelSpec::kernel, kernel), study)
            .resolve()
            .value();
    boolean hasDirections =
        study.ground().dimension() == 2
            && study.spec().model().noiseOnDerivatives().isEmpty()
            && !(study.ground() instanceof InputSpace)
            && study.ground().families().isEmpty();
    return new ModelMenu.Shape(
        name(kernel),
        model,
        hasDirections && model.kernel().orElseThrow() instanceof StationaryKernel round
            ? Optional.of(Model.of(round.withAnisotropy(0, 1)).withNoise(model.noise(0)))
            : Optional.empty());
  }
}
