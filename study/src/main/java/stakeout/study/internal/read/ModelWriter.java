package stakeout.study.internal.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stakeout.bayes.internal.Parameters;
import stakeout.core.Model;
import stakeout.core.Parameter;
import stakeout.study.internal.file.Node;
import stakeout.study.internal.file.Section;
import stakeout.study.internal.file.StudyFile;
import stakeout.study.internal.file.Yaml;

/** Writes a model of a known form as the lines of a study's {@code model} section. */
public final class ModelWriter {
  private static final Set<String> ELLIPSE = Set.of("angle", "ratio");
  private static final Set<String> COUPLING =
      Set.of("rho", "correlation", "alpha", "variance2", "nugget2");

  private final Model model;
  private final Path folder;

  private ModelWriter(Model model, Path folder) {
    this.model = model;
    this.folder = folder;
  }

  public static List<String> entries(Form form, Model model, Section root, Path folder) {
    ModelWriter writer = new ModelWriter(model, folder);
    List<String> entries = new ArrayList<>();
    form.kernel()
        .ifPresent(node -> entries.add(Yaml.entry("kernel", writer.kernel(node, "", true))));
    entries.add(Yaml.entry("nugget", Yaml.number(model.nugget(0))));
    ModelReader.section(root)
        .ifPresent(
            section ->
                entries.addAll(Yaml.entries(section, folder, key -> key.matches("noise|mean"))));
    form.cokriging()
        .ifPresent(
            node -> entries.add(Yaml.entry("cokriging", writer.cokriging(Form.section(node)))));
    return entries;
  }

  private String kernel(Node node, String prefix, boolean withVariance) {
    List<Node> parts = node.items();
    if (parts.size() > 1) {
      return Yaml.list(
          IntStream.range(0, parts.size())
              .mapToObj(i -> kernel(parts.get(i), prefix + "part" + (i + 1) + ".", true))
              .toList());
    }
    Map<String, List<Parameter>> byKind =
        model.covariance().parameters().stream()
            .filter(p -> Parameters.part(p.name()).equals(prefix) && !COUPLING.contains(p.kind()))
            .filter(p -> withVariance || !p.kind().matches("(variance|correlation).*"))
            .collect(
                Collectors.groupingBy(Parameter::kind, LinkedHashMap::new, Collectors.toList()));
    List<String> entries =
        new ArrayList<>(
            Yaml.entries(
                Form.section(parts.get(0)),
                folder,
                key ->
                    !key.equals("anisotropy")
                        && byKind.values().stream().noneMatch(same -> same.get(0).matches(key))));
    List<String> ellipse = new ArrayList<>();
    byKind.forEach(
        (kind, same) -> {
          List<String> values = same.stream().map(p -> Yaml.number(p.value())).toList();
          (ELLIPSE.contains(kind) ? ellipse : entries)
              .add(Yaml.entry(kind, values.size() == 1 ? values.get(0) : Yaml.list(values)));
        });
    if (!ellipse.isEmpty()) {
      entries.add(Yaml.entry("anisotropy", Yaml.section(ellipse)));
    }
    return Yaml.section(entries);
  }

  private String cokriging(Section section) {
    List<String> entries =
        new ArrayList<>(Yaml.entries(section, folder, key -> key.matches("type|noise2|mean2")));
    model.parameters().stream()
        .filter(p -> COUPLING.contains(p.name()))
        .forEach(p -> entries.add(Yaml.entry(p.name(), Yaml.number(p.value()))));
    if (section.get("type").is("generalized-markov")) {
      Node residual =
          section
              .find("residual")
              .orElseGet(() -> StudyFile.parse(CokrigingReader.residualType(section), folder));
      entries.add(Yaml.entry("residual", kernel(residual, "residual.", false)));
    }
    List<String> parts = new ArrayList<>();
    for (Node part : section.find("parts").map(Node::list).orElse(List.of())) {
      String kernel =
          kernel(part.openSection().get("kernel"), "part" + (parts.size() + 1) + ".", false);
      parts.add(
          Yaml.section(
              List.of(
                  Yaml.entry("kernel", kernel),
                  Yaml.entry("matrix", Yaml.of(part.openSection().get("matrix"), folder)))));
    }
    if (!parts.isEmpty()) {
      entries.add(Yaml.entry("parts", Yaml.list(parts)));
    }
    return Yaml.section(entries);
  }
}
