package stakeout.study.internal.job;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stakeout.bayes.Fit;
import stakeout.bayes.Fitter;
import stakeout.core.Data;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.Parameter;
import stakeout.core.Prior;
import stakeout.core.internal.Parallel;
import stakeout.study.internal.LoadedStudy;
import stakeout.study.internal.file.Node;
import stakeout.study.internal.file.Section;
import stakeout.study.internal.read.Form;
import stakeout.study.internal.read.Measurements;
import stakeout.study.internal.read.ModelReader;
import stakeout.study.internal.read.Stated;
import stakeout.study.internal.result.PlainText;

/**
 * A study's {@code fit} section, and the fit itself, which runs once and only when it is needed.
 */
public final class Fitting {
  /** One form of model with its fit. */
  public record Candidate(Form form, Fit fit) {}

  private record Attempt(Form form, Optional<Fit> fit, Optional<RuntimeException> failure) {}

  private final LoadedStudy study;
  private final Optional<Section> section;
  private final Fitter.Method method;
  private final Form written;
  private @Nullable List<Candidate> ranked;

  /** Reads and checks the section. */
  public Fitting(LoadedStudy study) {
    this.study = study;
    this.section =
        study.root().find("fit").map(node -> node.section("kernels", "method", "cokriging"));
    this.written = Form.written(study.root());
    this.method =
        find("method").filter(node -> node.choice("reml", "ml").equals("ml")).isPresent()
            ? Fitter.Method.ML
            : Fitter.Method.REML;
    find("kernels").ifPresent(list -> list.items().forEach(study.kernels()::read));
    find("cokriging")
        .ifPresent(list -> list.items().forEach(type -> type.choice(Form.fittableTypes())));
  }

  private Optional<Node> find(String key) {
    return section.flatMap(fit -> fit.find(key));
  }

  /** Tells whether the fitted model may have other parameters than the written one. */
  public boolean choosesTheForm() {
    return find("kernels").isPresent()
        || !ModelReader.namesKernel(study.root())
        || (written.cokriging().isEmpty() && study.variables() > 1);
  }

  /** Returns the fits, the best by AIC first. */
  public List<Candidate> candidates() {
    if (ranked == null) {
      ranked = rank();
      study.run().warn(ranked.get(0).fit.warnings());
    }
    return ranked;
  }

  /** Returns the model with the missing parameters fitted from the data. */
  public Model model() {
    return candidates().get(0).fit.model();
  }

  /** Returns the posterior, for {@code prior: data}. */
  public Prior posterior() {
    if (study.needsFit()) {
      return candidates().get(0).fit.posterior();
    }
    return fit(study.stated(), written).posterior();
  }

  /** Returns sentences on a fit that has been made, or none. */
  public List<String> notes() {
    if (ranked == null) {
      return List.of();
    }
    Candidate best = ranked.get(0);
    String parameters =
        best.fit.parameters().stream()
            .map(p -> p.name() + " " + PlainText.number(p.value(), 3))
            .collect(Collectors.joining(", "));
    return List.of(
        "The model was fitted to %s rows by %s: %s, with %s."
            .formatted(measurements().rows(), method, best.form.name(), parameters));
  }

  Measurements measurements() {
    return study
        .data()
        .filter(data -> data.primary().isPresent())
        .orElseThrow(
            () ->
                study.lacks(
                    "data.value", "a fit needs it, as in `data: {file: wells.csv, value: level}`"));
  }

  private List<Candidate> rank() {
    List<Form> forms = forms();
    List<Stated<Model>> models = forms.stream().map(form -> ModelReader.read(form, study)).toList();
    List<Attempt> attempts = Parallel.map(forms.size(), i -> attempt(forms.get(i), models.get(i)));
    List<Candidate> fitted =
        attempts.stream()
            .flatMap(attempt -> attempt.fit.map(fit -> new Candidate(attempt.form, fit)).stream())
            .sorted(Comparator.comparingDouble(candidate -> candidate.fit.aic()))
            .toList();
    if (fitted.isEmpty()) {
      throw attempts.get(0).failure.orElseThrow();
    }
    for (Attempt attempt : attempts) {
      attempt.failure.ifPresent(
          failure ->
              study
                  .run()
                  .warn(
                      "the "
                          + attempt.form.name()
                          + " model could not be fitted: "
                          + failure.getMessage()));
    }
    return fitted;
  }

  private Attempt attempt(Form form, Stated<Model> model) {
    try {
      return new Attempt(form, Optional.of(fit(model, form)), Optional.empty());
    } catch (InputException | NumericalException failure) {
      return new Attempt(form, Optional.empty(), Optional.of(failure));
    }
  }

  private List<Form> forms() {
    if (written.isCoregionalisation()) {
      return List.of(written);
    }
    Measurements data = measurements();
    if (data.variables() > 2) {
      throw study
          .root()
          .get("data")
          .error("a joint fit takes one `secondary` column; for more, give the model an `lmc`");
    }
    if (data.variables() == 1
        && find("cokriging").or(written::cokriging).isPresent()
        && study.stated().missing().stream()
            .anyMatch(name -> name.matches("rho|correlation|variance2"))) {
      throw study
          .root()
          .get("data")
          .error("a joint fit needs the second variable; add `secondary` with its column");
    }
    List<Node> kernels =
        find("kernels")
            .map(Node::items)
            .or(() -> written.kernel().map(List::of))
            .orElseGet(this::usualKernels);
    List<Optional<Node>> couplings = List.of(written.cokriging());
    if (data.variables() > 1 && (find("cokriging").isPresent() || written.cokriging().isEmpty())) {
      couplings =
          find("cokriging")
              .orElseGet(() -> Form.implied("[generalized-markov, proportional]", study))
              .items()
              .stream()
              .map(Optional::of)
              .toList();
    }
    List<Form> forms = new ArrayList<>();
    for (Node kernel : kernels) {
      couplings.forEach(coupling -> forms.add(new Form(Optional.of(kernel), coupling)));
    }
    return forms;
  }

  private List<Node> usualKernels() {
    String usual = "[exponential, spherical, matern]";
    if (measurements().series().stream().anyMatch(series -> series.derivative().total() > 0)) {
      usual = "[matern, gaussian]";
    } else if (!study.ground().families().isEmpty()) {
      usual = "[exponential, tail-up, tail-down, [tail-up, exponential], [tail-up, tail-down]]";
    } else if (study.ground().dimension() > 3) {
      usual = "[exponential, matern]";
    }
    return Form.implied(usual, study).items();
  }

  /**
   * What the file gives is held. If it gives everything, the scales and variances are fitted anew.
   */
  private Fit fit(Stated<Model> stated, Form form) {
    Model model = stated.value();
    Measurements data = measurements();
    boolean anew = stated.missing().isEmpty();
    String refitted =
        form.isCoregionalisation() ? "theta|range" : "theta|range|variance2?|rho|correlation";
    List<Parameter> free =
        model.parameters().stream()
            .filter(p -> !p.name().startsWith("noise"))
            .filter(p -> !stated.given().contains(p.name()) || (anew && p.kind().matches(refitted)))
            .filter(
                p ->
                    data.variables() > 1
                        || !p.name()
                            .matches("nugget\\d+|variance2|rho|correlation|alpha|residual\\..*"))
            .filter(p -> !p.name().matches("nugget([3-9]|\\d\\d+)"))
            .toList();
    boolean nuggetIsFree = free.stream().anyMatch(p -> p.name().equals("nugget"));
    Data values = nuggetIsFree ? data.data(model.covariance().variables()) : data.data(model);
    try {
      return Fitter.of(model)
          .method(method)
          .estimating(free.stream().map(Parameter::name).toArray(String[]::new))
          .fit(values);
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
