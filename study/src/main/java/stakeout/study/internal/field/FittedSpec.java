package stakeout.study.internal.field;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stakeout.bayes.internal.shared.Parameters;
import stakeout.core.Covariance;
import stakeout.core.Model;
import stakeout.core.Parameter;
import stakeout.core.ParameterRole;
import stakeout.study.internal.spec.CokrigingSpec;
import stakeout.study.internal.spec.KernelSum;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.Setting;
import stakeout.study.internal.spec.Source;
import stakeout.study.internal.spec.Tuple;

/** Writes a fitted model's parameters into the section that gave its form. */
public record FittedSpec(Model model) {
  private static final Set<ParameterRole> ELLIPSE =
      Set.of(ParameterRole.ANGLE, ParameterRole.RATIO);
  private static final Set<String> COUPLING =
      Set.of("rho", "correlation", "alpha", "variance2", "nugget2");

  public ModelSpec of(ModelSpec form) {
    return form.edit(ModelSpec::kernel, given -> given.map(sum -> kernel(sum, "", true)))
        .edit(ModelSpec::time, given -> given.map(sum -> kernel(sum, "time.", true)))
        .give(ModelSpec::nugget, model.nugget(0))
        .edit(ModelSpec::cokriging, given -> given.map(this::cokriging));
  }

  private KernelSum kernel(KernelSum sum, String prefix, boolean withVariance) {
    List<KernelSum.Part> parts = sum.parts();
    return sum.with(
        KernelSum::parts,
        parts.size() == 1
            ? List.of(part(parts.get(0), prefix, withVariance))
            : IntStream.range(0, parts.size())
                .mapToObj(i -> part(parts.get(i), prefix + "part" + (i + 1) + ".", true))
                .toList());
  }

  /** Returns one kernel with the values of the parameters that have a prefix. */
  public KernelSum.Part part(KernelSum.Part form, String prefix, boolean withVariance) {
    Map<String, List<Parameter>> byKind =
        model.covariance().parameters().stream()
            .filter(p -> Parameters.part(p.name()).equals(prefix) && !COUPLING.contains(p.kind()))
            .filter(
                p ->
                    withVariance
                        || !(model.role(p).isVariance() || model.role(p) == ParameterRole.COUPLING))
            .collect(
                Collectors.groupingBy(Parameter::kind, LinkedHashMap::new, Collectors.toList()));
    Map<String, Setting> settings = new LinkedHashMap<>(form.settings());
    Map<String, Setting> ellipse = new LinkedHashMap<>();
    byKind.forEach(
        (kind, same) -> {
          List<Setting> values = same.stream().map(p -> Setting.of(p.value())).toList();
          settings.keySet().removeIf(same.get(0)::matches);
          (ELLIPSE.contains(model.role(same.get(0))) ? ellipse : settings)
              .put(kind, values.size() == 1 ? values.get(0) : Setting.of(values));
        });
    if (!ellipse.isEmpty()) {
      settings.put("anisotropy", Setting.of(ellipse));
    }
    return new KernelSum.Part(form.source(), form.type(), ImmutableMap.copyOf(settings));
  }

  private CokrigingSpec cokriging(CokrigingSpec form) {
    List<CokrigingSpec.Structure> parts = new ArrayList<>();
    for (CokrigingSpec.Structure part : form.parts()) {
      List<Tuple> matrix = part.matrix().isEmpty() ? matrix(parts.size()) : part.matrix();
      parts.add(
          part.with(CokrigingSpec.Structure::matrix, matrix)
              .with(
                  CokrigingSpec.Structure::kernel,
                  kernel(part.kernel(), "part" + (parts.size() + 1) + ".", false)));
    }
    Optional<KernelSum> residual =
        form.type() == CokrigingSpec.Family.GENERALIZED_MARKOV
            ? Optional.of(kernel(form.residualOrDefault(), "residual.", false))
            : Optional.empty();
    return new CokrigingSpec(
        form.source(),
        form.type(),
        value("rho"),
        value("correlation"),
        value("alpha"),
        value("variance2"),
        residual,
        List.copyOf(parts),
        value("nugget2"),
        form.noise2(),
        form.mean2());
  }

  private List<Tuple> matrix(int part) {
    Covariance.Term term = model.covariance().terms().get(part);
    int size = model.covariance().variables();
    IntFunction<List<Double>> row =
        i -> IntStream.range(0, size).mapToObj(j -> term.coefficient(i, j)).toList();
    return IntStream.range(0, size).mapToObj(i -> new Tuple(Source.NONE, row.apply(i))).toList();
  }

  private Optional<Double> value(String name) {
    return model.parameters().stream()
        .filter(p -> p.name().equals(name))
        .map(Parameter::value)
        .findAny();
  }
}
