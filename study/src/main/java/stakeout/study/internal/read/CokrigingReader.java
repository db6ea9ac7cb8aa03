package stakeout.study.internal.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import stakeout.cokriging.Cokriging;
import stakeout.core.Covariance;
import stakeout.core.Kernel;
import stakeout.core.Model;
import stakeout.core.Parameter;
import stakeout.study.internal.LoadedStudy;
import stakeout.study.internal.file.Node;
import stakeout.study.internal.file.Section;

/** Reads {@code model.cokriging}. */
final class CokrigingReader {
  static final List<String> TYPES =
      List.of("generalized-markov", "proportional", "ns1", "ns2", "ns3", "lmc");

  private final Section section;
  private final LoadedStudy study;
  private final Set<String> given = new TreeSet<>();
  private final Set<String> missing = new TreeSet<>();

  private CokrigingReader(Node node, LoadedStudy study) {
    this.section = node.isSection() ? node.openSection() : node.asSectionWith("type");
    this.study = study;
  }

  /**
   * Returns the model of several variables. The caller adds the primary's mean, nugget and noise.
   */
  static Stated<Model> read(Node cokriging, Stated<Kernel> primary, LoadedStudy study) {
    return new CokrigingReader(cokriging, study).model(primary);
  }

  static boolean isCoregionalisation(Node cokriging) {
    return cokriging.isSection()
        && cokriging.openSection().find("type").filter(type -> type.is("lmc")).isPresent();
  }

  private Stated<Model> model(Stated<Kernel> primary) {
    String type = section.get("type").choice(TYPES);
    List<String> keys = new ArrayList<>(List.of("type", "nugget2", "noise2", "mean2"));
    keys.addAll(
        switch (type) {
          case "generalized-markov" -> List.of("rho", "variance2", "residual");
          case "ns2" -> List.of("correlation", "alpha", "variance2");
          case "lmc" -> List.of("parts");
          default -> List.of("correlation", "variance2");
        });
    section.allowing(keys);
    Covariance covariance =
        section.build(
            () -> {
              Covariance made = type.equals("lmc") ? coregionalisation() : bivariate(type, primary);
              made.checkDimension(study.ground().dimension());
              return made;
            });
    Model model = Model.of(covariance);
    for (int variable = 1; variable < covariance.variables(); variable++) {
      model = model.withTrend(variable, ModelReader.trend(study.root(), 1));
    }
    Stated<Model> stated = new Stated<>(model, given, missing);
    for (Node node : section.entries()) {
      stated = node.key().matches("nugget2|noise2") ? ModelReader.set(stated, node) : stated;
    }
    return stated;
  }

  private Covariance bivariate(String type, Stated<Kernel> primary) {
    include("", primary);
    Kernel kernel = primary.value();
    if (type.equals("generalized-markov")) {
      double rho = number("rho", 0);
      double variance =
          kernel.parameters().stream()
              .filter(p -> p.kind().equals("variance"))
              .mapToDouble(Parameter::value)
              .sum();
      double variance2 = number("variance2", 1 + 2 * rho * rho * variance);
      Stated<Kernel> residual =
          section
              .find("residual")
              .map(study.kernels()::read)
              .orElseGet(() -> study.kernels().ofType(residualType(section)));
      include("residual.", residual);
      return Cokriging.generalizedMarkov(kernel, rho, variance2, residual.value());
    }
    double correlation = number("correlation", 0);
    double variance2 = number("variance2", 1);
    return switch (type) {
      case "proportional" -> Cokriging.proportional(kernel, correlation, variance2);
      case "ns1" -> Cokriging.ns1(kernel, correlation, variance2);
      case "ns2" -> Cokriging.ns2(kernel, correlation, number("alpha", 1), variance2);
      default -> Cokriging.ns3(kernel, correlation, variance2);
    };
  }

  /**
   * Returns the type of a residual that is not given. A fit can find its range, and so gets one.
   */
  static String residualType(Section cokriging) {
    return cokriging.has("rho") ? "white" : "exponential";
  }

  private Covariance coregionalisation() {
    List<Cokriging.Part> parts = new ArrayList<>();
    for (Node node : section.get("parts").list()) {
      Section part = node.section("kernel", "matrix");
      Stated<Kernel> kernel = study.kernels().read(part.get("kernel"));
      Node matrix = part.get("matrix");
      double[][] rows = matrix.list().stream().map(Node::numbers).toArray(double[][]::new);
      parts.add(matrix.build(() -> Cokriging.part(kernel.value(), rows)));
      include("part" + parts.size() + ".", kernel);
    }
    Covariance covariance = Cokriging.lmc(parts.toArray(Cokriging.Part[]::new));
    covariance.parameters().stream()
        .filter(p -> p.kind().matches("(variance|correlation).*"))
        .forEach(p -> given.add(p.name()));
    return covariance;
  }

  private void include(String prefix, Stated<Kernel> kernel) {
    kernel.given().forEach(name -> given.add(prefix + name));
    kernel.missing().forEach(name -> missing.add(prefix + name));
  }

  private double number(String key, double placeholder) {
    (section.has(key) ? given : missing).add(key);
    return section.has(key) ? section.number(key) : placeholder;
  }
}
