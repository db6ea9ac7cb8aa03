package stakeout.study.internal.read;

import java.util.List;
import java.util.Optional;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Trend;
import stakeout.study.internal.LoadedStudy;
import stakeout.study.internal.file.Node;
import stakeout.study.internal.file.Section;

/** Reads {@code model}. */
public final class ModelReader {
  private static final List<String> KEYS =
      List.of("kernel", "nugget", "noise", "mean", "cokriging");

  private ModelReader() {}

  /** Returns the model of a form. Without a kernel it has an exponential one, all missing. */
  public static Stated<Model> read(Form form, LoadedStudy study) {
    Optional<Section> section = section(study.root());
    if (form.isCoregionalisation() && form.kernel().isPresent()) {
      throw form.kernel().get().error("`lmc` takes its kernels from its `parts`; remove `kernel`");
    }
    Stated<Kernel> kernel =
        form.kernel()
            .map(study.kernels()::read)
            .orElseGet(() -> study.kernels().ofType("exponential"));
    Stated<Model> stated =
        form.cokriging()
            .map(node -> CokrigingReader.read(node, kernel, study))
            .orElseGet(() -> kernel.as(Model.of(kernel.value())));
    stated = stated.as(stated.value().withTrend(trend(study.root(), 0)));
    for (String key : List.of("nugget", "noise")) {
      Optional<Node> node = section.flatMap(model -> model.find(key));
      if (node.isPresent()) {
        stated = set(stated, node.get());
      }
    }
    return stated;
  }

  /** Returns a model with the parameter set that a node's key names. */
  public static Stated<Model> set(Stated<Model> model, Node parameter) {
    return model
        .as(parameter.build(() -> model.value().with(parameter.key(), parameter.number())))
        .giving(parameter.key());
  }

  /** Tells whether the file gives the covariance's form, with or without its parameters. */
  public static boolean namesKernel(Section root) {
    Form form = Form.written(root);
    return form.kernel().isPresent() || form.isCoregionalisation();
  }

  /** Returns the trend of the primary variable ({@code mean}) or of another ({@code mean2}). */
  public static Trend trend(Section root, int variable) {
    Optional<Node> mean = section(root).flatMap(model -> model.find("mean"));
    if (variable == 0) {
      return mean.map(ModelReader::trend).orElse(Trend.constant());
    }
    return section(root)
        .flatMap(model -> model.find("cokriging"))
        .flatMap(cokriging -> Form.section(cokriging).find("mean2"))
        .or(() -> mean.filter(primary -> primary.is("known")))
        .map(ModelReader::trend)
        .orElse(Trend.constant());
  }

  private static Trend trend(Node node) {
    if (node.isList()) {
      return node.build(
          () -> Trend.of(node.list().stream().map(Node::text).toArray(String[]::new)));
    }
    return switch (node.choice("known", "constant", "linear", "quadratic")) {
      case "known" -> Trend.known();
      case "linear" -> Trend.linear();
      case "quadratic" -> Trend.quadratic();
      default -> Trend.constant();
    };
  }

  static Optional<Section> section(Section root) {
    return root.find("model").map(node -> node.section(KEYS));
  }
}
