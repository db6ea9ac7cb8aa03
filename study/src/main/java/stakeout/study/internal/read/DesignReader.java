package stakeout.study.internal.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import stakeout.core.Axis;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Observation;
import stakeout.designs.Derivatives;
import stakeout.designs.Designs;
import stakeout.study.internal.LoadedStudy;
import stakeout.study.internal.file.Node;
import stakeout.study.internal.file.Section;

/** Reads designs, with their derivatives and secondary sites. */
public final class DesignReader {
  private static final int MAX_SITES = 10_000_000;
  private static final List<String> KINDS =
      List.of(
          "equispaced",
          "gaps",
          "points",
          "file",
          "latin-hypercube",
          "sobol",
          "random",
          "coverage",
          "maximin",
          "continuous",
          "axes");

  private final LoadedStudy study;

  public DesignReader(LoadedStudy study) {
    this.study = study;
  }

  /** Returns the design {@code data}, if there are data, and then those under {@code designs}. */
  public List<Design> all() {
    List<Design> designs = new ArrayList<>();
    study
        .data()
        .ifPresent(
            data -> {
              Design measured = data.design(study.variables());
              designs.add(data.variables() > 1 ? measured : collocated(measured));
            });
    for (Node node : entries(study.root())) {
      if (node.key().equals(Measurements.DESIGN) && study.data().isPresent()) {
        throw node.error("the name 'data' stands for the data's sites; rename this design");
      }
      designs.add(node.build(() -> design(node)).named(node.key()));
    }
    return List.copyOf(designs);
  }

  /** Returns the entries of {@code designs}. */
  public static List<Node> entries(Section root) {
    return root.find("designs").map(node -> node.openSection().entries()).orElse(List.of());
  }

  private Design design(Node node) {
    Section section = section(node, "derivatives", "secondary");
    Design design = sites(section, 0);
    if (section.has("derivatives")) {
      Design values = design;
      Derivatives wanted = derivatives(section.get("derivatives"));
      design =
          section
              .get("derivatives")
              .build(() -> Designs.withDerivatives(values, extent(wanted, values), wanted));
    }
    Optional<Node> secondary = section.find("secondary");
    if (isCollocated(secondary)) {
      return collocated(design);
    }
    Optional<Design> elsewhere = secondary.flatMap(this::secondarySites);
    return elsewhere.isPresent() ? withOthers(design, elsewhere.get()) : design;
  }

  /** Derivatives at every site need no domain to tell where its boundary is. */
  private Domain extent(Derivatives wanted, Design design) {
    return wanted.at() == Derivatives.At.ALL && study.ground().domain().isEmpty()
        ? Domain.points(design.sites())
        : study.domain();
  }

  /** Reads {@code derivatives}. */
  public static Derivatives derivatives(Node node) {
    Section section = node.isSection() ? node.section("at", "mixed") : node.asSectionWith("at");
    String at = section.find("at").map(n -> n.choice("corners", "boundary", "all")).orElse("all");
    return new Derivatives(
        Derivatives.At.valueOf(at.toUpperCase(Locale.ROOT)), section.flag("mixed"));
  }

  /** Tells whether {@code secondary}, given or not, puts the secondary variable at every site. */
  public boolean isCollocated(Optional<Node> secondary) {
    if (secondary.isPresent() && !secondary.get().is("none") && study.variables() == 1) {
      throw secondary
          .get()
          .error("`secondary` needs a second variable; add `cokriging` to the model");
    }
    return study.variables() > 1 && secondary.map(node -> node.is("same")).orElse(true);
  }

  /** Returns the sites of a {@code secondary} that is a design, as values of the primary. */
  public Optional<Design> secondarySites(Node node) {
    if (!node.isSection()) {
      node.choice("same", "none");
      return Optional.empty();
    }
    return Optional.of(node.build(() -> sites(section(node), 1)));
  }

  private Design collocated(Design design) {
    return study.variables() == 1 || design.isContinuous() ? design : withOthers(design, design);
  }

  private Design withOthers(Design design, Design sites) {
    List<Observation> others = new ArrayList<>();
    for (int variable = 1; variable < study.variables(); variable++) {
      for (Observation observation : sites.observations()) {
        if (observation.isValue()) {
          others.add(observation.ofVariable(variable));
        }
      }
    }
    return design.plus(withCovariates(Design.observing(others), 1));
  }

  private static Section section(Node node, String... more) {
    List<String> keys = new ArrayList<>(KINDS);
    keys.addAll(node.openSection().has("file") ? TableReader.keysWith(more) : List.of(more));
    return node.section(keys);
  }

  private Design sites(Section section, int variable) {
    Node kind = section.oneOf(KINDS);
    return kind.build(
        () -> {
          Design design =
              switch (kind.key()) {
                case "file" ->
                    Design.of(
                        SiteReader.stations(TableReader.read(section, study.run()), variable, study)
                            .sites());
                case "points" ->
                    Design.of(
                        kind.list().stream()
                            .map(point -> SiteReader.point(point, study.ground()))
                            .toList());
                case "axes" -> product(kind);
                default -> generated(kind, study.domain(), study.run().seed());
              };
          return withCovariates(design, variable);
        });
  }

  private Design withCovariates(Design design, int variable) {
    if (design.isContinuous() || !study.covariates().areUsedBy(variable)) {
      return design;
    }
    return Design.observing(
        design.observations().stream()
            .map(o -> o.movedTo(study.covariates().fromDomain(o.site(), variable)))
            .toList());
  }

  private static Design generated(Node kind, Domain domain, long seed) {
    return switch (kind.key()) {
      case "equispaced" ->
          Designs.equispaced(domain, kind.items().stream().mapToInt(DesignReader::count).toArray());
      case "gaps" -> Designs.fromGaps(domain, kind.numbers());
      case "latin-hypercube" -> Designs.latinHypercube(domain, count(kind), seed);
      case "sobol" -> Designs.sobol(domain, count(kind), seed);
      case "random" -> Designs.random(domain, count(kind), seed);
      case "coverage" -> Designs.coverage(domain, count(kind), seed);
      case "maximin" -> Designs.maximin(domain, count(kind), seed);
      default -> {
        if (!kind.flag()) {
          throw kind.expected("true; for a finite design, give its sites in its place");
        }
        yield Designs.continuous(domain);
      }
    };
  }

  private static int count(Node node) {
    return node.integer(1, MAX_SITES);
  }

  private Design product(Node list) {
    Domain domain = study.domain();
    if (list.list().size() != domain.dimension()) {
      throw list.expected("a list of " + domain.dimension() + " designs, one for each axis");
    }
    List<String> kinds =
        KINDS.stream().filter(k -> !k.equals("file") && !k.equals("axes")).toList();
    List<Axis> axes = new ArrayList<>();
    for (Node node : list.list()) {
      Section section =
          node.section(Stream.concat(kinds.stream(), Stream.of("derivatives")).toList());
      Node kind = section.oneOf(kinds);
      Domain side = Domain.interval(domain.lower(axes.size()), domain.upper(axes.size()));
      // Axes of one kind would otherwise all get the same random points.
      long seed = study.run().seed() + axes.size();
      Axis axis = kind.build(() -> axis(kind, side, seed));
      Optional<Node> slopes = section.find("derivatives");
      if (slopes.isPresent() && derivatives(slopes.get()).at() != Derivatives.At.ALL) {
        throw slopes.get().error("on one axis, derivatives can only be `at: all`");
      }
      axes.add(slopes.isPresent() ? axis.withSlopes() : axis);
    }
    return Design.product(axes);
  }

  private static Axis axis(Node kind, Domain side, long seed) {
    if (kind.key().equals("points")) {
      return Axis.at(kind.numbers());
    }
    Design line = generated(kind, side, seed);
    return line.axes().isEmpty()
        ? Axis.at(line.sites().stream().mapToDouble(site -> site.coordinate(0)).toArray())
        : line.axes().get(0);
  }
}
