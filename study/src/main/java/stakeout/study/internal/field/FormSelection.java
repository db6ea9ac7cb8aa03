package stakeout.study.internal.field;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import stakeout.bayes.Fit;
import stakeout.bayes.Fitter;
import stakeout.bayes.Selection;
import stakeout.core.Data;
import stakeout.core.Model;
import stakeout.core.Parameter;
import stakeout.core.ParameterRole;
import stakeout.core.internal.shared.blup.Diagonal;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.inputs.Measurements;
import stakeout.study.internal.inputs.SolverChoice;
import stakeout.study.internal.inputs.Stated;
import stakeout.study.internal.spec.CokrigingSpec;
import stakeout.study.internal.spec.FitSpec;
import stakeout.study.internal.spec.KernelSum;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.Section;
import stakeout.study.internal.spec.StudySpec;

/**
 * Fits the forms that a study's {@code model} and {@code fit} name, or the usual ones, and ranks
 * them by AIC.
 */
public final class FormSelection {
  private static final List<CokrigingSpec.Family> USUAL_COUPLINGS =
      List.of(CokrigingSpec.Family.GENERALIZED_MARKOV, CokrigingSpec.Family.PROPORTIONAL);

  private final Inputs inputs;
  private final FitSpec spec;
  private final ModelSpec written;

  public FormSelection(Inputs inputs) {
    this.inputs = inputs;
    this.spec = inputs.spec().fit();
    this.written = inputs.spec().model();
  }

  /** Tells whether the fitted model may have other parameters than the written one. */
  public boolean choosesTheForm() {
    return !spec.kernels().isEmpty()
        || !written.namesKernel()
        || (written.cokriging().isEmpty() && inputs.variables() > 1);
  }

  ModelFit fit() {
    List<ModelSpec> forms = forms();
    Map<ModelSpec, Stated<Model>> models = Maps.toMap(forms, inputs::stated);
    // Otherwise the memory would choose among the forms.
    models.forEach(
        (form, stated) ->
            SolverChoice.checkFit(
                inputs.run().solvers().approximation(), inputs.rows(), free(form, stated).size()));
    Selection<ModelSpec> selection =
        Selection.of(forms, form -> fit(form, Objects.requireNonNull(models.get(form))));
    List<String> failures =
        selection.failed().stream()
            .map(
                failed ->
                    "the %s model could not be fitted: %s"
                        .formatted(failed.candidate().name(), failed.cause().getMessage()))
            .toList();
    return ModelFit.of(selection.ranked(), inputs.rows(), List.of(), failures);
  }

  private List<ModelSpec> forms() {
    if (written.isCoregionalisation()) {
      return List.of(written);
    }
    Measurements data = inputs.measurements();
    if (data.variables() > 2) {
      throw inputs
          .spec()
          .at(StudySpec::data)
          .error("a joint fit takes one `secondary` column; for more, give the model an `lmc`");
    }
    if (data.variables() == 1
        && (!spec.cokriging().isEmpty() || written.cokriging().isPresent())
        && lacksCoupling(inputs.stated())) {
      throw inputs
          .spec()
          .at(StudySpec::data)
          .error("a joint fit needs the second variable; add `secondary` with its column");
    }
    List<KernelSum> kernels =
        spec.kernels().isEmpty()
            ? written.kernel().map(List::of).orElse(inputs.menu().usual())
            : spec.kernels();
    List<ModelSpec> couplings = List.of(written);
    if (data.variables() > 1 && (!spec.cokriging().isEmpty() || written.cokriging().isEmpty())) {
      couplings =
          (spec.cokriging().isEmpty() ? USUAL_COUPLINGS : spec.cokriging())
              .stream()
                  .map(
                      type ->
                          written.give(ModelSpec::cokriging, Section.of(CokrigingSpec.class, type)))
                  .toList();
    }
    List<ModelSpec> forms = new ArrayList<>();
    for (KernelSum kernel : kernels) {
      couplings.forEach(coupling -> forms.add(coupling.give(ModelSpec::kernel, kernel)));
    }
    return forms;
  }

  private static boolean lacksCoupling(Stated<Model> stated) {
    Model model = stated.value();
    return model.parameters().stream()
        .filter(p -> stated.missing().contains(p.name()))
        .map(model::role)
        .anyMatch(Set.of(ParameterRole.COUPLING, ParameterRole.SECONDARY_VARIANCE)::contains);
  }

  /** Returns the parameters that are not fitted, since they belong to unmeasured variables. */
  private Set<String> unmeasured(ModelSpec form, Model model) {
    int measured = inputs.measurements().variables();
    Set<String> names = new HashSet<>();
    if (measured == 1 && form.cokriging().isPresent() && !form.isCoregionalisation()) {
      model.parameters().forEach(p -> names.add(p.name()));
      ModelSpec primary = form.with(ModelSpec::cokriging, Optional.empty());
      inputs.stated(primary).value().parameters().forEach(p -> names.remove(p.name()));
    }
    // A study has keys for two nuggets only.
    for (int v = Math.min(measured, 2); v < model.covariance().variables(); v++) {
      names.add(Diagonal.nugget(v));
    }
    return names;
  }

  /**
   * What the file gives is held. If it gives everything, the scales and variances are fitted anew.
   */
  private List<Parameter> free(ModelSpec form, Stated<Model> stated) {
    Model model = stated.value();
    boolean anew = stated.missing().isEmpty();
    Set<ParameterRole> refitted = EnumSet.of(ParameterRole.RANGE, ParameterRole.RATE);
    if (!written.isCoregionalisation()) {
      refitted.addAll(
          List.of(
              ParameterRole.VARIANCE, ParameterRole.SECONDARY_VARIANCE, ParameterRole.COUPLING));
    } else if (anew) {
      inputs
          .run()
          .warn("the matrices of the `lmc` are held as given; leave out `matrix` to fit them");
    }
    Set<String> unmeasured = unmeasured(form, model);
    return model.parameters().stream()
        .filter(p -> model.role(p) != ParameterRole.NOISE)
        .filter(
            p -> !stated.given().contains(p.name()) || (anew && refitted.contains(model.role(p))))
        .filter(p -> !unmeasured.contains(p.name()))
        .toList();
  }

  Fit fit(ModelSpec form, Stated<Model> stated) {
    Model model = stated.value();
    Measurements data = inputs.measurements();
    List<Parameter> free = free(form, stated);
    boolean nuggetIsFree = free.stream().anyMatch(p -> p.name().equals(Diagonal.nugget(0)));
    if (!nuggetIsFree) {
      data.requireRoomForRepeats(model);
    }
    Data values = data.data(model.covariance().variables());
    return data.fitting(() -> fitter(inputs, model, free).fit(values));
  }

  static Fitter fitter(Inputs inputs, Model model, List<Parameter> free) {
    Fitter.Method method = inputs.spec().fit().method().orElse(Fitter.Method.REML);
    String[] names = free.stream().map(Parameter::name).toArray(String[]::new);
    return inputs.run().fitter(Fitter.of(model)).method(method).estimating(names);
  }
}
