package stakeout.study.internal.inputs;

import com.google.inject.TypeLiteral;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import stakeout.core.CoordinateSystem;
import stakeout.core.Kernel;
import stakeout.core.KernelFamily;
import stakeout.core.Parameter;
import stakeout.core.ParameterRole;
import stakeout.kernels.Kernels;
import stakeout.kernels.SpaceTimeKernels;
import stakeout.study.internal.Services;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.spec.KernelSum;
import stakeout.study.internal.spec.Setting;

/** Makes a kernel, and adapts it to the study's ground. */
public final class KernelResolver {
  private final Ground ground;
  private final Map<String, KernelFamily> families;

  KernelResolver(Services services, Ground ground) {
    List<KernelFamily> all = new ArrayList<>(services.all(new TypeLiteral<Set<KernelFamily>>() {}));
    all.addAll(ground.families());
    this.ground = ground;
    this.families = Services.byName(all, KernelFamily::type);
  }

  public Stated<Kernel> resolve(KernelSum spec) {
    return resolve(spec, ground::adapt, ground.dimension());
  }

  public Stated<Kernel> inTime(KernelSum spec) {
    return resolve(spec, kernel -> kernel, 1);
  }

  /** Returns the product of a kernel in space and one in time, which is the last coordinate. */
  Stated<Kernel> separable(KernelSum space, KernelSum time) {
    if (ground.dimension() < 2
        || ground.system() != CoordinateSystem.PLANAR
        || !ground.families().isEmpty()) {
      throw time.source()
          .error(
              "`time` takes the last of two or more planar coordinates as the time; add it to the"
                  + " domain, or use a `history` of dated readings");
    }
    Stated<Kernel> across = resolve(space, kernel -> kernel, ground.dimension() - 1);
    Stated<Kernel> along = inTime(time);
    return across
        .including("time.", along)
        .as(SpaceTimeKernels.separable(across.value(), along.value()));
  }

  private Stated<Kernel> resolve(KernelSum spec, UnaryOperator<Kernel> adapt, int dimension) {
    List<Stated<Kernel>> parts =
        spec.parts().stream().map(part -> part(part, adapt, dimension)).toList();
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

  private Stated<Kernel> part(KernelSum.Part spec, UnaryOperator<Kernel> adapt, int dimension) {
    KernelFamily family =
        Objects.requireNonNull(
            families.get(spec.at(KernelSum.Part::type).choice(spec.type(), families.keySet())));
    spec.source().allow(Stream.concat(Stream.of("type"), family.keys().stream()).toList());
    Setting section = new Setting(spec.source(), new Setting.Mapping(spec.settings()));
    boolean scaled = Stream.of("range", "theta", "anisotropy").anyMatch(section::has);
    Kernel kernel =
        spec.source()
            .buildFromKeys(
                () -> {
                  Kernel bare = family.create(section);
                  Kernel adapted = adapt.apply(scaled ? bare : ground.withOwnScales(bare));
                  adapted.checkDimension(dimension);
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
