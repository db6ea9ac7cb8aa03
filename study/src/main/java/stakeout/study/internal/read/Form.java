package stakeout.study.internal.read;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import stakeout.study.internal.LoadedStudy;
import stakeout.study.internal.file.Node;
import stakeout.study.internal.file.Section;
import stakeout.study.internal.file.StudyFile;

/**
 * A model's form: the nodes of its kernel and its cokriging, from {@code model} or from {@code
 * fit}.
 */
public record Form(Optional<Node> kernel, Optional<Node> cokriging) {
  /** Returns the form that {@code model} gives. */
  public static Form written(Section root) {
    Optional<Section> model = ModelReader.section(root);
    return new Form(model.flatMap(m -> m.find("kernel")), model.flatMap(m -> m.find("cokriging")));
  }

  /** Returns a node that the file does not have, such as a default. */
  public static Node implied(String yaml, LoadedStudy study) {
    return StudyFile.parse(yaml, study.file());
  }

  /** Returns the cokriging types that a fit can choose among. */
  public static List<String> fittableTypes() {
    return CokrigingReader.TYPES.stream().filter(type -> !type.equals("lmc")).toList();
  }

  public boolean isCoregionalisation() {
    return cokriging.filter(CokrigingReader::isCoregionalisation).isPresent();
  }

  /** Returns the kernel's type, or those of a sum's parts. */
  public String kernelName() {
    return kernel
        .map(node -> node.items().stream().map(Form::type).collect(Collectors.joining(" + ")))
        .orElse("lmc");
  }

  public Optional<String> cokrigingName() {
    return cokriging.map(Form::type);
  }

  public String name() {
    return kernelName()
        + cokrigingName().filter(type -> !type.equals("lmc")).map(type -> ", " + type).orElse("");
  }

  static Section section(Node node) {
    return node.isSection() ? node.openSection() : node.asSectionWith("type");
  }

  private static String type(Node node) {
    return section(node).text("type");
  }
}
