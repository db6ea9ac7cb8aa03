package stakeout.kernels.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.Parameter;
import stakeout.core.ParameterRole;
import stakeout.core.internal.shared.Checks;

/** The parameters of a kernel made of others. Each is named after its part: {@code part2.theta}. */
record Parts(String prefix, List<Kernel> kernels) {
  List<Parameter> parameters() {
    return IntStream.range(0, kernels.size())
        .boxed()
        .flatMap(i -> kernels.get(i).parameters().stream().map(p -> p.within(prefix + (i + 1))))
        .toList();
  }

  /** Changes a parameter given by its full name, or by a short one that only one part has. */
  List<Kernel> with(String parameter, double value) {
    List<Kernel> changed = new ArrayList<>(kernels);
    List<Integer> owners = new ArrayList<>();
    for (int i = 0; i < kernels.size(); i++) {
      String own = prefix + (i + 1) + ".";
      if (parameter.startsWith(own)) {
        changed.set(i, kernels.get(i).with(parameter.substring(own.length()), value));
        return List.copyOf(changed);
      }
      if (kernels.get(i).parameters().stream().anyMatch(p -> p.matches(parameter))) {
        owners.add(i);
      }
    }
    if (owners.isEmpty()) {
      throw Checks.unknownParameter(parameter, parameters());
    }
    if (owners.size() > 1) {
      throw new InputException(
          "several parts of the kernel have a '"
              + parameter
              + "'; name one, as in "
              + prefix
              + (owners.get(0) + 1)
              + "."
              + parameter);
    }
    changed.set(owners.get(0), kernels.get(owners.get(0)).with(parameter, value));
    return List.copyOf(changed);
  }

  String name(String joint) {
    return kernels.stream().map(Kernel::name).collect(Collectors.joining(joint));
  }

  ParameterRole role(Parameter parameter) {
    for (int i = 0; i < kernels.size(); i++) {
      for (Parameter own : kernels.get(i).parameters()) {
        if (own.within(prefix + (i + 1)).name().equals(parameter.name())) {
          return kernels.get(i).role(own);
        }
      }
    }
    return ParameterRole.conventional(parameter);
  }
}
