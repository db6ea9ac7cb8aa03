package stakeout.cokriging.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import stakeout.core.Covariance;
import stakeout.core.InputException;
import stakeout.core.Parameter;
import stakeout.core.ParameterRole;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.Indices;
import stakeout.kernels.internal.shared.Variances;

/** The linear model of coregionalisation: a sum of independent structures. */
public final class Coregionalisation implements Covariance {
  private final List<Structure> parts;
  private final List<Term> terms;

  private Coregionalisation(List<Structure> parts) {
    this.parts = parts;
    this.terms = parts.stream().map(Structure::term).toList();
  }

  public static Coregionalisation of(List<Structure> parts) {
    Checks.between("the number of `parts`", parts.size(), 1, 100);
    Coregionalisation model = new Coregionalisation(List.copyOf(parts));
    for (int k = 1; k < parts.size(); k++) {
      if (parts.get(k).variables() != model.variables()) {
        throw new InputException(
            "the matrix of part "
                + (k + 1)
                + " has "
                + parts.get(k).variables()
                + " rows, but that of part 1 has "
                + model.variables()
                + "; give each a row for every variable");
      }
    }
    for (int v = 0; v < model.variables(); v++) {
      Checks.positive("the variance of variable " + (v + 1) + " over all parts", model.total(v));
    }
    return model;
  }

  private double total(int variable) {
    return parts.stream().mapToDouble(part -> part.variance(variable)).sum();
  }

  @Override
  public int variables() {
    return parts.get(0).variables();
  }

  @Override
  public List<Term> terms() {
    parts.forEach(Structure::check);
    return terms;
  }

  @Override
  public List<Parameter> parameters() {
    return IntStream.range(0, parts.size())
        .boxed()
        .flatMap(k -> parts.get(k).parameters().stream().map(p -> p.within(name(k))))
        .toList();
  }

  @Override
  public ParameterRole role(Parameter parameter) {
    return IntStream.range(0, parts.size())
        .mapToObj(k -> Variances.role(parts.get(k).kernel(), name(k), parameter))
        .flatMap(Optional::stream)
        .findFirst()
        .orElse(ParameterRole.conventional(parameter));
  }

  /**
   * A plain {@code variance} or {@code variance2} is a total, which the parts share as they did.
   */
  @Override
  public Covariance with(String parameter, double value) {
    for (int v = 0; v < variables(); v++) {
      if (parameter.equals(Structure.varianceName(v))) {
        int variable = v;
        double factor = Checks.positive(parameter, value) / total(v);
        return of(
            parts.stream()
                .map(part -> part.with(parameter, factor * part.variance(variable)))
                .toList());
      }
    }
    int owner = owner(parameter);
    String prefix = name(owner) + ".";
    List<Structure> changed = new ArrayList<>(parts);
    changed.set(
        owner,
        parts
            .get(owner)
            .with(
                parameter.startsWith(prefix) ? parameter.substring(prefix.length()) : parameter,
                value));
    return new Coregionalisation(List.copyOf(changed));
  }

  private int owner(String parameter) {
    int[] owners =
        Indices.where(
            parts.size(),
            k ->
                parts.get(k).parameters().stream()
                    .anyMatch(p -> p.within(name(k)).matches(parameter)));
    if (owners.length == 0) {
      throw Checks.unknownParameter(parameter, parameters());
    }
    if (owners.length > 1) {
      throw new InputException(
          "several parts of the model have a '"
              + parameter
              + "'; name one, as in "
              + name(owners[0])
              + "."
              + parameter);
    }
    return owners[0];
  }

  private static String name(int part) {
    return "part" + (part + 1);
  }
}
