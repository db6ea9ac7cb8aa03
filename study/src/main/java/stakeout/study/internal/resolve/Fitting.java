package stakeout.study.internal.resolve;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stakeout.bayes.Fit;
import stakeout.bayes.Fitter;
import stakeout.bayes.Selection;
import stakeout.core.Data;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Parameter;
import stakeout.core.ParameterRole;
import stakeout.core.Prior;
import stakeout.core.internal.blup.Diagonal;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.study.internal.ground.InputSpace;
import stakeout.study.internal.spec.CokrigingSpec;
import stakeout.study.internal.spec.CovariateSpec;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.FitSpec;
import stakeout.study.internal.spec.KernelSum;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.Section;
import stakeout.study.internal.spec.StudySpec;

/**
 * A study's {@code fit} section, and the fit itself, which runs once and only when it is needed.
 */
public final class Fitting {
  private final ResolvedStudy study;
  private final FitSpec spec;
  private final ModelSpec written;
  private final Supplier<Optional<ChosenModel>> chosen;
  private @Nullable List<Selection.Fitted<ModelSpec>> ranked;

  private Optional<String> reason = Optional.empty();

  /** Checks the section. */
  Fitting(ResolvedStudy study) {
    this.study = study;
    this.spec = study.spec().fit();
    this.written = study.spec().model();
    this.chosen =
        Suppliers.memoize(
            () -> written.isChosen() ? Optional.of(new ChosenModel(study)) : Optional.empty());
    if (!(study.ground() instanceof InputSpace) && study.history().isEmpty()) {
      study.spec().data().ifPresent(this::warnOfUnlikeAxes);
    }
    for (CovariateSpec covariate : written.covariates()) {
      if (study
          .spec()
          .data()
          .flatMap(DataSpec::value)
          .filter(covariate.name()::equalsIgnoreCase)
          .isPresent()) {
        throw covariate
            .source()
            .error(
                "the covariate '%s' is the column to be mapped; name one that is known where there is no station, or give the raster another name"
                    .formatted(covariate.name()));
      }
    }
    spec.kernels().forEach(study.kernels()::resolve);
    if (spec.cokriging().contains(CokrigingSpec.Family.LMC)) {
      throw spec.at(FitSpec::cokriging)
          .error("an `lmc` needs its parts; give it as the model's `cokriging`");
    }
  }

  private void warnOfUnlikeAxes(DataSpec data) {
    Table table = study.run().table(data.file());
    List<String> axes = InputSpace.unlikeAxes(table);
    boolean scaledByAxis =
        study.stated().value().parameters().stream().anyMatch(p -> p.name().endsWith("]"));
    if (!axes.isEmpty() && !scaledByAxis) {
      study
          .run()
          .warn(
              "%s: the spans of %s differ tenfold or more, but the model has one range for them all; if they are a simulator's inputs, name them as `inputs` under `data`, or with --inputs"
                  .formatted(table.source(), String.join(", ", axes)));
    }
  }

  private Fitter.Method method() {
    return spec.method().orElse(Fitter.Method.REML);
  }

  /** Tells whether the fitted model may have other parameters than the written one. */
  public boolean choosesTheForm() {
    return !spec.kernels().isEmpty()
        || !written.namesKernel()
        || (written.cokriging().isEmpty() && study.variables() > 1);
  }

  /** Returns the model that {@code choose: auto} asks for. */
  public Optional<ChosenModel> chosen() {
    return chosen.get();
  }

  /** Returns the fits, the best by AIC first; or the one fit of a chosen model. */
  public List<Selection.Fitted<ModelSpec>> candidates() {
    if (ranked == null && chosen().isPresent()) {
      Fit fit = chosen().get().choice().fit();
      ranked = List.of(new Selection.Fitted<>(chosen().get().spec(), fit));
      study.run().warn(fit.warnings());
    }
    if (ranked == null) {
      LargeModel.of(study)
          .ifPresent(
              large -> {
                ranked = List.of(large.fitted());
                reason = Optional.of(large.reason());
                study.run().solved("the fit", large.fitted().fit().solver());
                study.run().warn(large.fitted().fit().warnings());
              });
    }
    if (ranked == null) {
      Map<ModelSpec, Stated<Model>> models = new LinkedHashMap<>();
      List<ModelSpec> forms = forms();
      forms.forEach(form -> models.put(form, new ModelResolver(form, study).resolve()));
      // Otherwise the memory would choose among the forms.
      models.forEach((form, stated) -> SolverChoice.checkFit(study, free(form, stated).size()));
      Selection<ModelSpec> selection =
          Selection.of(forms, form -> fit(form, Objects.requireNonNull(models.get(form))));
      selection
          .failed()
          .forEach(
              failed ->
                  study
                      .run()
                      .warn(
                          "the %s model could not be fitted: %s"
                              .formatted(failed.candidate().name(), failed.cause().getMessage())));
      ranked = selection.ranked();
      study.run().warn(ranked.get(0).fit().warnings());
    }
    return ranked;
  }

  /** Returns the model with the missing parameters fitted from the data. */
  public Model model() {
    return chosen().map(ChosenModel::model).orElseGet(() -> candidates().get(0).fit().model());
  }

  /** Returns the posterior, for {@code prior: data}. */
  public Prior posterior() {
    if (study.needsFit()) {
      return candidates().get(0).fit().posterior();
    }
    return fit(written, study.stated()).posterior();
  }

  /** Returns the best fit, if one has been made. */
  public Optional<Selection.Fitted<ModelSpec>> made() {
    return Optional.ofNullable(ranked).map(fits -> fits.get(0));
  }

  /** Returns how the model of a large survey was chosen, if one was. */
  public Optional<String> reason() {
    return reason;
  }

  public Measurements measurements() {
    return study
        .data()
        .filter(data -> data.primary().isPresent())
        .orElseThrow(
            () ->
                study
                    .spec()
                    .lacks(
                        "data.value",
                        "a fit needs it, as in `data: {file: wells.csv, value: level}`"));
  }

  private List<ModelSpec> forms() {
    if (written.isCoregionalisation()) {
      return List.of(written);
    }
    Measurements data = measurements();
    if (data.variables() > 2) {
      throw study
          .spec()
          .at(StudySpec::data)
          .error("a joint fit takes one `secondary` column; for more, give the model an `lmc`");
    }
    if (data.variables() == 1
        && (!spec.cokriging().isEmpty() || written.cokriging().isPresent())
        && lacksCoupling(study.stated())) {
      throw study
          .spec()
          .at(StudySpec::data)
          .error("a joint fit needs the second variable; add `secondary` with its column");
    }
    List<KernelSum> kernels =
        spec.kernels().isEmpty()
            ? written.kernel().map(List::of).orElseGet(this::usualKernels)
            : spec.kernels();
    List<ModelSpec> couplings = List.of(written);
    if (data.variables() > 1 && (!spec.cokriging().isEmpty() || written.cokriging().isEmpty())) {
      couplings =
          (spec.cokriging().isEmpty()
                  ? List.of(
                      CokrigingSpec.Family.GENERALIZED_MARKOV, CokrigingSpec.Family.PROPORTIONAL)
                  : spec.cokriging())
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
    int measured = measurements().variables();
    Set<String> names = new HashSet<>();
    if (measured == 1 && form.cokriging().isPresent() && !form.isCoregionalisation()) {
      model.parameters().forEach(p -> names.add(p.name()));
      ModelSpec primary = form.with(ModelSpec::cokriging, Optional.empty());
      new ModelResolver(primary, study)
          .resolve()
          .value()
          .parameters()
          .forEach(p -> names.remove(p.name()));
    }
    // A study has keys for two nuggets only.
    for (int v = Math.min(measured, 2); v < model.covariance().variables(); v++) {
      names.add(Diagonal.nugget(v));
    }
    return names;
  }

  boolean hasSlopes() {
    return measurements().series().stream().anyMatch(series -> series.derivative().total() > 0);
  }

  private List<KernelSum> usualKernels() {
    String usual = "exponential spherical matern";
    if (hasSlopes() || study.ground() instanceof InputSpace) {
      usual = "matern gaussian";
    } else if (!study.ground().families().isEmpty()) {
      usual = "exponential tail-up tail-down tail-up+exponential tail-up+tail-down";
    } else if (study.ground().dimension() > 3) {
      usual = "exponential matern";
    }
    return Stream.of(usual.split(" ")).map(sum -> KernelSum.of(sum.split("\\+"))).toList();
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
      study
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

  private Fit fit(ModelSpec form, Stated<Model> stated) {
    Model model = stated.value();
    Measurements data = measurements();
    List<Parameter> free = free(form, stated);
    boolean nuggetIsFree = free.stream().anyMatch(p -> p.name().equals(Diagonal.nugget(0)));
    Data values = nuggetIsFree ? data.data(model.covariance().variables()) : data.data(model);
    Fitter fitter =
        study
            .run()
            .fitter(Fitter.of(model))
            .method(method())
            .estimating(free.stream().map(Parameter::name).toArray(String[]::new));
    return onColumn(data, () -> fitter.fit(study.scale().further().apply(values)));
  }

  /** Runs a fit, and names the file and the column in its complaints. */
  static <T> T onColumn(Measurements data, Supplier<T> fit) {
    try {
      return fit.get();
    } catch (InputException fault) {
      throw new InputException(
          "%s, column '%s': %s"
              .formatted(
                  data.table().source(),
                  data.primary().orElseThrow().column().name(),
                  fault.getMessage()),
          fault);
    }
  }
}
