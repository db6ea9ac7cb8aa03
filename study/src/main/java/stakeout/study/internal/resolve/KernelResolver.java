package stakeout.study.internal.resolve;

import com.google.inject.TypeLiteral;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import stakeout.core.Kernel;
import stakeout.core.KernelFamily;
import stakeout.core.Parameter;
import stakeout.core.ParameterRole;
import stakeout.kernels.Kernels;
import stakeout.study.internal.Services;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.spec.KernelSum;
import stakeout.study.internal.spec.Setting;

/** Makes a kernel, and adapts it to the study's ground. */
final class KernelResolver {
  private final Ground ground;
  private final Map<String, KernelFamily> families;

  KernelResolver(Services services, Ground ground) {
    List<KernelFamily> all = new ArrayList<>(services.all(new TypeLiteral<Set<KernelFamily>>() {}));
    all.addAll(ground.families());
    this.ground = ground;
    this.families = Services.byName(all, KernelFamily::type);
  }

  Stated<Kernel> resolve(KernelSum spec) {
    List<Stated<Kernel>> parts = spec.parts().stream().map(this::part).toList();
    if (parts.size() == 1) {
      return parts.get(0);
    }
    Kernel sum =
        spec.source()
            .build(() -> Kernels.sum(parts.stream().map(Stated::value).toArray(Kernel[]::new)));
    Stated<Kernel> stated = new Stated<>(sum, Set.of(), Set.of());
    for (int i = 0; i < parts.size(); i++) {
      stated = stated.including("part" + (i + 1) + ".", parts.get(i));
    }
    return stated;
  }

  private Stated<Kernel> part(KernelSum.Part spec) {
    KernelFamily family =
        Objects.requireNonNull(
            families.get(spec.at(KernelSum.Part::type).choice(spec.type(), families.keySet())));
    spec.source().allow(Stream.concat(Stream.of("type"), family.keys().stream()).toList());
    Setting section = new Setting(spec.source(), new Setting.Mapping(spec.settings()));
    Kernel kernel =
        spec.source()
            .buildFromKeys(
                () -> {
                  Kernel adapted = ground.adapt(family.create(section));
                  adapted.checkDimension(ground.dimension());
                  return adapted;
                });
    Set<String> written = new TreeSet<>(spec.settings().keySet());
    spec.settings().values().stream()
        .filter(Setting::isSection)
        .forEach(inner -> written.addAll(inner.entries().keySet()));
    Set<String> given = new TreeSet<>();
    Set<String> missing = new TreeSet<>();
    for (Parameter parameter : kernel.parameters()) {
      if (written.stream().anyMatch(parameter::matches)) {
        given.add(parameter.name());
      } else if (kernel.role(parameter) != ParameterRole.VARIANCE
          && (section.has("anisotropy") || family.keys().stream().anyMatch(parameter::matches))) {
        missing.add(parameter.name());
      }
    }
    return new Stated<>(kernel, given, missing);
  }
}
