package stakeout.study.internal.read;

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
import stakeout.study.internal.LoadedStudy;
import stakeout.study.internal.Services;
import stakeout.study.internal.file.Node;
import stakeout.study.internal.file.Spelling;

/** Reads {@code prior}. */
public final class PriorReader {
  private PriorReader() {}

  /** Refuses a faulty section, without fitting anything. */
  public static void check(LoadedStudy study) {
    Optional<Node> prior = study.root().find("prior");
    if (prior.filter(Node::isSection).isPresent()) {
      read(prior.get(), study);
    } else if (prior.isPresent()) {
      prior.get().choice("data");
      if (study.data().flatMap(Measurements::primary).isEmpty()) {
        throw prior
            .get()
            .error("`prior: data` needs `data` with a `value`; add that, or give the prior's form");
      }
    }
  }

  /** Tells whether the prior gives this parameter its values, so that it needs no fit. */
  public static boolean covers(LoadedStudy study, Parameter parameter) {
    return study
        .root()
        .find("prior")
        .filter(Node::isSection)
        .filter(p -> p.openSection().entries().stream().anyMatch(e -> parameter.matches(e.key())))
        .isPresent();
  }

  public static Prior read(Node prior, LoadedStudy study) {
    if (prior.is("data")) {
      return study.fitting().posterior();
    }
    Map<String, PriorFamily> families =
        Services.byName(
            study.run().services().all(new TypeLiteral<Set<PriorFamily>>() {}), PriorFamily::type);
    List<ParameterPrior> parts = new ArrayList<>();
    for (Node parameter : prior.openSection().entries()) {
      checkName(parameter, parameter.key(), study);
      Node family = parameter.section(families.keySet()).oneOf(families.keySet());
      ParameterPrior part =
          family.build(
              () ->
                  Objects.requireNonNull(families.get(family.key()))
                      .create(parameter.key(), family.numbers()));
      if (!study.needsFit()) {
        family.check(() -> part.scenarios(study.stated().value(), 3));
      }
      parts.add(part);
    }
    return prior.build(
        () ->
            parts.stream()
                .reduce(ParameterPrior::and)
                .orElseThrow(() -> prior.expected("`data`, or a prior for some parameter")));
  }

  /** Refuses a name that is no parameter of the model. A fit may still choose another kernel. */
  public static void checkName(Node at, String name, LoadedStudy study) {
    List<Parameter> parameters = study.stated().value().parameters();
    boolean open = study.needsFit() && study.fitting().choosesTheForm();
    if (!open && parameters.stream().noneMatch(parameter -> parameter.matches(name))) {
      List<String> names =
          parameters.stream()
              .flatMap(
                  p ->
                      Stream.of(
                          p.name().replace("range", "theta"), p.name().replace("theta", "range")))
              .distinct()
              .toList();
      throw at.error(Spelling.unknown("parameter", name, names));
    }
  }
}
