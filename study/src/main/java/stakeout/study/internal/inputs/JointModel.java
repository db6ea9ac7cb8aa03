package stakeout.study.internal.inputs;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.commons.math3.linear.MatrixUtils;
import stakeout.cokriging.Cokriging;
import stakeout.core.Covariance;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Parameter;
import stakeout.core.ParameterRole;
import stakeout.core.Trend;
import stakeout.study.internal.spec.CokrigingSpec;
import stakeout.study.internal.spec.KernelSum;
import stakeout.study.internal.spec.Tuple;

/** Makes the model of several variables that {@code model.cokriging} describes. */
final class JointModel {
  private final CokrigingSpec spec;
  private final KernelResolver kernels;
  private final int dimension;
  private final int measuredVariables;
  private final Set<String> given = new TreeSet<>();
  private final Set<String> missing = new TreeSet<>();

  JointModel(CokrigingSpec spec, KernelResolver kernels, int dimension, int measuredVariables) {
    this.spec = spec;
    this.kernels = kernels;
    this.dimension = dimension;
    this.measuredVariables = measuredVariables;
  }

  /** The caller adds the primary's mean, nugget and noise. */
  Stated<Model> resolve(Stated<Kernel> primary, Trend others) {
    Covariance covariance =
        spec.source()
            .buildFromKeys(
                () -> {
                  Covariance made = covariance(primary);
                  made.checkDimension(dimension);
                  return made;
                });
    Model model = Model.of(covariance);
    for (int variable = 1; variable < covariance.variables(); variable++) {
      model = model.withTrend(variable, others);
    }
    Stated<Model> stated =
        ModelResolver.set(
            new Stated<>(model, given, missing), spec.nugget2(), spec.at(CokrigingSpec::nugget2));
    return ModelResolver.set(stated, spec.noise2(), spec.at(CokrigingSpec::noise2));
  }

  private Covariance covariance(Stated<Kernel> primary) {
    return switch (spec.type()) {
      case LMC -> coregionalisation();
      case GENERALIZED_MARKOV -> markov(include("", primary));
      case PROPORTIONAL ->
          Cokriging.proportional(include("", primary), correlation(), variance2(1));
      case NS1 -> Cokriging.ns1(include("", primary), correlation(), variance2(1));
      case NS2 ->
          Cokriging.ns2(
              include("", primary), correlation(), number("alpha", spec.alpha(), 1), variance2(1));
      case NS3 -> Cokriging.ns3(include("", primary), correlation(), variance2(1));
    };
  }

  private Covariance markov(Kernel kernel) {
    double rho = number("rho", spec.rho(), 0);
    double variance =
        kernel.parameters().stream()
            .filter(p -> kernel.role(p) == ParameterRole.VARIANCE)
            .mapToDouble(Parameter::value)
            .sum();
    return Cokriging.generalizedMarkov(
        kernel,
        rho,
        variance2(1 + 2 * rho * rho * variance),
        include("residual.", kernels.resolve(spec.residualOrDefault())));
  }

  private Covariance coregionalisation() {
    if (spec.parts().isEmpty()) {
      throw spec.source().lacks("parts");
    }
    List<Cokriging.Part> parts = new ArrayList<>();
    for (CokrigingSpec.Structure part : spec.parts()) {
      Kernel kernel = include("part" + (parts.size() + 1) + ".", kernels.resolve(part.kernel()));
      double[][] rows =
          part.matrix().isEmpty()
              ? placeholder(part)
              : part.matrix().stream().map(Tuple::array).toArray(double[][]::new);
      parts.add(part.at(CokrigingSpec.Structure::matrix).build(() -> Cokriging.part(kernel, rows)));
    }
    Covariance covariance = Cokriging.lmc(parts.toArray(Cokriging.Part[]::new));
    for (int k = 0; k < parts.size(); k++) {
      String prefix = "part" + (k + 1) + ".";
      List<String> entries =
          covariance.parameters().stream()
              .filter(p -> p.name().startsWith(prefix))
              .filter(
                  p ->
                      covariance.role(p).isVariance()
                          || covariance.role(p) == ParameterRole.COUPLING)
              .map(Parameter::name)
              .toList();
      entries.forEach(given::remove);
      (spec.parts().get(k).matrix().isEmpty() ? missing : given).addAll(entries);
    }
    // A white part whose matrix is fitted is the nugget, and a second could not be told from it.
    if (spec.parts().stream()
        .anyMatch(part -> part.matrix().isEmpty() && part.kernel().equals(KernelSum.of("white")))) {
      given.addAll(List.of("nugget", "nugget2"));
    }
    return covariance;
  }

  /** Returns the identity, with a row for each variable of the data, for a fit to replace. */
  private double[][] placeholder(CokrigingSpec.Structure part) {
    if (measuredVariables < 2) {
      throw part.source()
          .error(
              "this part has no `matrix`; give one, or add `data` with a `value` and a `secondary`"
                  + " to fit it from");
    }
    return MatrixUtils.createRealIdentityMatrix(measuredVariables).getData();
  }

  private Kernel include(String prefix, Stated<Kernel> kernel) {
    kernel.given().forEach(name -> given.add(prefix + name));
    kernel.missing().forEach(name -> missing.add(prefix + name));
    return kernel.value();
  }

  private double correlation() {
    return number("correlation", spec.correlation(), 0);
  }

  private double variance2(double placeholder) {
    return number("variance2", spec.variance2(), placeholder);
  }

  private double number(String name, Optional<Double> value, double placeholder) {
    (value.isPresent() ? given : missing).add(name);
    return value.orElse(placeholder);
  }
}
