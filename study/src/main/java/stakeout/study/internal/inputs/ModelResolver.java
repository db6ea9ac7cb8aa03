package stakeout.study.internal.inputs;

import java.util.Optional;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.study.internal.ground.TrendColumns;
import stakeout.study.internal.spec.KernelSum;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.Source;

/** Makes the model that a {@code model} section describes. */
public record ModelResolver(KernelResolver kernels, TrendColumns covariates) {
  /** Without a kernel it has an exponential one, all missing. */
  Stated<Model> resolve(ModelSpec spec) {
    if (spec.isCoregionalisation() && spec.kernel().isPresent()) {
      throw spec.at(ModelSpec::kernel)
          .error("`lmc` takes its kernels from its `parts`; remove `kernel`");
    }
    KernelSum form = spec.kernel().orElse(KernelSum.of("exponential"));
    Stated<Kernel> kernel =
        spec.time()
            .map(time -> kernels.separable(form, time))
            .orElseGet(() -> kernels.resolve(form));
    Stated<Model> stated =
        spec.cokriging()
            .map(
                joint ->
                    new JointModel(
                        joint, kernels, covariates.ground().dimension(), measuredVariables()))
            .map(joint -> joint.resolve(kernel, spec.trend(1)))
            .orElseGet(() -> kernel.as(Model.of(kernel.value())));
    stated =
        stated.as(stated.value().withTrend(covariates.addedTo(spec.trend(0), spec.covariates())));
    stated = set(stated, spec.nugget(), spec.at(ModelSpec::nugget));
    if (spec.noiseOnDerivatives().isPresent()) {
      Model quiet = stated.value();
      stated =
          stated
              .as(
                  spec.at(ModelSpec::noiseOnDerivatives)
                      .build(() -> quiet.withNoiseOnDerivatives(spec.noiseOnDerivatives().get())))
              .giving("noiseOnDerivatives");
    }
    return set(stated, spec.noise(), spec.at(ModelSpec::noise));
  }

  /** Returns a model with the parameter set that a key names. */
  static Stated<Model> set(Stated<Model> model, Optional<Double> value, Source at) {
    return value
        .map(
            given -> model.as(at.build(() -> model.value().with(at.key(), given))).giving(at.key()))
        .orElse(model);
  }

  private int measuredVariables() {
    return 1 + covariates.inputs().study().data().map(data -> data.secondary().size()).orElse(0);
  }
}
