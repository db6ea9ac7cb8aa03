package stakeout.study.internal.resolve;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Parameter;
import stakeout.study.internal.spec.KernelSum;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.Source;

/** Makes the model that a {@code model} section describes. */
record ModelResolver(ModelSpec spec, ResolvedStudy study) {
  /** Without a kernel it has an exponential one, all missing. */
  Stated<Model> resolve() {
    if (spec.isCoregionalisation() && spec.kernel().isPresent()) {
      throw spec.at(ModelSpec::kernel)
          .error("`lmc` takes its kernels from its `parts`; remove `kernel`");
    }
    KernelSum form = spec.kernel().orElse(KernelSum.of("exponential"));
    Stated<Kernel> kernel =
        spec.time()
            .map(time -> study.kernels().separable(form, time))
            .orElseGet(() -> study.kernels().resolve(form));
    Stated<Model> stated =
        spec.cokriging()
            .map(joint -> new JointModel(joint, study).resolve(kernel, spec.trend(1)))
            .orElseGet(() -> kernel.as(Model.of(kernel.value())));
    stated =
        stated.as(
            stated.value().withTrend(study.covariates().addedTo(spec.trend(0), spec.covariates())));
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

  /** Returns the model as written, which may lack only what a prior or the caller will set. */
  Model unfitted(Predicate<Parameter> setLater) {
    Stated<Model> stated = study.stated();
    List<String> unknown =
        stated.value().parameters().stream()
            .filter(
                p ->
                    stated.missing().contains(p.name())
                        && study.spec().prior().filter(prior -> prior.covers(p)).isEmpty())
            .filter(setLater.negate())
            .map(p -> p.name().replace("range", "theta or range"))
            .toList();
    String remedy = ", or add `data` with a `value` to fit it from";
    if (!stated.missing().isEmpty() && !spec.namesKernel()) {
      throw study
          .spec()
          .lacks("model.kernel", "give one, such as {type: exponential, range: 100}" + remedy);
    }
    if (!unknown.isEmpty()) {
      throw spec.source()
          .error("the model lacks " + String.join(", ", unknown) + "; give that" + remedy);
    }
    if (study.data().filter(measured -> measured.variables() > study.variables()).isPresent()) {
      study
          .run()
          .warn(
              "a secondary column of the data is not used, since the model has no variable for it");
    }
    return stated.value();
  }
}
