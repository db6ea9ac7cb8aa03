package stakeout.study.internal.problem;

import com.google.inject.TypeLiteral;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import stakeout.bayes.ParameterPrior;
import stakeout.bayes.PriorFamily;
import stakeout.core.Parameter;
import stakeout.core.Prior;
import stakeout.geodata.internal.shared.text.Spelling;
import stakeout.study.internal.Services;
import stakeout.study.internal.field.FormSelection;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.spec.PriorSpec;
import stakeout.study.internal.spec.Source;
import stakeout.study.internal.spec.StudySpec;
import stakeout.study.internal.spec.Tuple;

/** Makes the prior, and checks the names of parameters. */
final class PriorResolver {
  private PriorResolver() {}

  /**
   * Returns the prior if it is not the posterior, after refusing a faulty one or a faulty {@code
   * estimated}.
   */
  static Optional<Prior> stated(Inputs inputs) {
    StudySpec spec = inputs.spec();
    Optional<Prior> stated =
        spec.prior().filter(prior -> prior.from().isEmpty()).map(laws -> resolve(laws, inputs));
    if (stated.isEmpty() && spec.prior().isPresent() && !inputs.hasValues()) {
      throw spec.at(StudySpec::prior)
          .error("`prior: data` needs `data` with a `value`; add that, or give the prior's form");
    }
    List<String> estimated = spec.estimated().orElse(List.of());
    for (int i = 0; i < estimated.size(); i++) {
      checkName(spec.at(StudySpec::estimated).item(i), estimated.get(i), inputs);
    }
    return stated;
  }

  private static Prior resolve(PriorSpec spec, Inputs inputs) {
    Map<String, PriorFamily> families =
        Services.byName(
            inputs.run().services().all(new TypeLiteral<Set<PriorFamily>>() {}), PriorFamily::type);
    List<ParameterPrior> parts = new ArrayList<>();
    for (Map.Entry<String, Map<String, Tuple>> law : spec.laws().entrySet()) {
      Source at = spec.source().of(law.getKey());
      checkName(at, law.getKey(), inputs);
      at.allow(families.keySet());
      at.requireOne(families.keySet().toArray(String[]::new));
      Map.Entry<String, Tuple> form = law.getValue().entrySet().iterator().next();
      PriorFamily family = Objects.requireNonNull(families.get(form.getKey()));
      Tuple numbers = form.getValue();
      ParameterPrior part =
          numbers.source().build(() -> family.create(law.getKey(), numbers.array()));
      if (!inputs.needsFit()) {
        numbers.source().build(() -> part.scenarios(inputs.stated().value(), 3));
      }
      parts.add(part);
    }
    Source at = spec.source();
    return at.build(() -> parts.stream().reduce(ParameterPrior::and))
        .orElseThrow(() -> at.expected("`data`, or a prior for some parameter"));
  }

  /** Refuses a name that is no parameter of the model. A fit may still choose another kernel. */
  static void checkName(Source at, String name, Inputs inputs) {
    List<Parameter> parameters = inputs.stated().value().parameters();
    boolean open = inputs.needsFit() && new FormSelection(inputs).choosesTheForm();
    if (!open && parameters.stream().noneMatch(parameter -> parameter.matches(name))) {
      List<String> names =
          parameters.stream()
              .map(Parameter::name)
              .flatMap(
                  own -> Stream.of(own.replace("range", "theta"), own.replace("theta", "range")))
              .distinct()
              .toList();
      throw at.error(Spelling.unknown("parameter", name, names));
    }
  }
}
