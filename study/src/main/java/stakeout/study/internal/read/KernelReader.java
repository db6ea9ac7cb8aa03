package stakeout.study.internal.read;

import com.google.inject.TypeLiteral;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import stakeout.core.Kernel;
import stakeout.core.KernelFamily;
import stakeout.core.Parameter;
import stakeout.kernels.Kernels;
import stakeout.study.internal.Services;
import stakeout.study.internal.file.Node;
import stakeout.study.internal.file.Section;
import stakeout.study.internal.file.StudyFile;
import stakeout.study.internal.ground.Ground;

/** Reads a kernel, or a list of them as a sum, and adapts it to the study's ground. */
public final class KernelReader {
  private final Ground ground;
  private final Map<String, KernelFamily> families;

  public KernelReader(Services services, Ground ground) {
    List<KernelFamily> all = new ArrayList<>(services.all(new TypeLiteral<Set<KernelFamily>>() {}));
    all.addAll(ground.families());
    this.ground = ground;
    this.families = Services.byName(all, KernelFamily::type);
  }

  public Stated<Kernel> read(Node node) {
    List<Stated<Kernel>> parts = node.items().stream().map(this::part).toList();
    if (parts.size() == 1) {
      return parts.get(0);
    }
    Kernel sum =
        node.build(() -> Kernels.sum(parts.stream().map(Stated::value).toArray(Kernel[]::new)));
    Stated<Kernel> stated = new Stated<>(sum, Set.of(), Set.of());
    for (int i = 0; i < parts.size(); i++) {
      stated = stated.including("part" + (i + 1) + ".", parts.get(i));
    }
    return stated;
  }

  /** Returns a type of kernel with placeholders for all its parameters. */
  public Stated<Kernel> ofType(String type) {
    return part(StudyFile.parse(type, Path.of("the default kernel")));
  }

  /** Reads one kernel: a section, or the name of a type alone. */
  private Stated<Kernel> part(Node node) {
    Section section = node.isSection() ? node.openSection() : node.asSectionWith("type");
    if (!section.has("type")) {
      section.allowing(keys(families.values()));
    }
    KernelFamily family =
        Objects.requireNonNull(families.get(section.get("type").choice(families.keySet())));
    section.allowing(keys(List.of(family)));
    Kernel kernel =
        section.build(
            () -> {
              Kernel adapted = ground.adapt(family.create(section));
              adapted.checkDimension(ground.dimension());
              return adapted;
            });
    Set<String> written = new TreeSet<>();
    for (Node entry : section.entries()) {
      written.add(entry.key());
      if (entry.isSection()) {
        entry.openSection().entries().forEach(inner -> written.add(inner.key()));
      }
    }
    Set<String> given = new TreeSet<>();
    Set<String> missing = new TreeSet<>();
    for (Parameter parameter : kernel.parameters()) {
      if (written.stream().anyMatch(parameter::matches)) {
        given.add(parameter.name());
      } else if (!parameter.kind().equals("variance")
          && (section.has("anisotropy") || family.keys().stream().anyMatch(parameter::matches))) {
        missing.add(parameter.name());
      }
    }
    return new Stated<>(kernel, given, missing);
  }

  private static List<String> keys(Collection<KernelFamily> of) {
    return Stream.concat(Stream.of("type"), of.stream().flatMap(f -> f.keys().stream())).toList();
  }
}
