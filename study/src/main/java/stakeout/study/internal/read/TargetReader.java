package stakeout.study.internal.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import stakeout.core.Domain;
import stakeout.core.Functional;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.LazyList;
import stakeout.core.internal.domain.Box;
import stakeout.designs.Designs;
import stakeout.study.internal.LoadedStudy;
import stakeout.study.internal.file.Node;
import stakeout.study.internal.file.Section;

/** Reads {@code targets}. */
public final class TargetReader {
  private static final int LINE_TARGETS = 101;
  private static final int GRID_TARGETS = 2000;
  private static final int MAX_ORDER = 8;

  private TargetReader() {}

  /** Returns the listed targets, or else the domain's points or a grid over it. */
  public static List<Functional> read(LoadedStudy study) {
    List<Functional> targets = new ArrayList<>();
    if (!study.root().has("targets")) {
      Domain domain =
          study
              .ground()
              .domain()
              .orElseThrow(() -> study.lacks("targets", "add them, or a `domain`"));
      List<Site> sites = grid(domain);
      study.root().get("domain").check(() -> study.covariates().fromDomain(sites.get(0), 0));
      return new LazyList<>(sites.size(), i -> Observation.at(sites.get(i)));
    }
    for (Node node : study.root().get("targets").items()) {
      targets.addAll(node.build(() -> entry(node, study)));
    }
    return List.copyOf(targets);
  }

  /**
   * Returns the dimension that the first target shows, for a study that has no other sign of it.
   */
  public static Optional<Integer> dimension(Section root) {
    return root.find("targets")
        .flatMap(targets -> targets.items().get(0).openSection().find("at"))
        .map(at -> at.numbers().length);
  }

  /** Reads {@code {file: ...}} or {@code {points: [...]}}. */
  static List<Site> points(Node node, LoadedStudy study) {
    if (node.isSection() && node.openSection().has("points")) {
      return node.section("points").get("points").list().stream()
          .map(point -> study.covariates().fromDomain(SiteReader.point(point, study.ground()), 0))
          .toList();
    }
    return study
        .covariates()
        .required(study.ground().locate(TableReader.read(node, study.run())), 0);
  }

  private static List<? extends Functional> entry(Node node, LoadedStudy study) {
    if (node.openSection().has("file")) {
      return points(node, study).stream().map(Observation::at).toList();
    }
    Section section = node.section("at", "derivative", "covariates", "average", "file");
    Node kind = section.oneOf(List.of("at", "average"));
    if (kind.key().equals("average")) {
      section.allowing(List.of("average"));
      return List.of(AverageReader.read(kind, study));
    }
    Site site = SiteReader.point(kind, study.ground());
    for (Node covariate :
        section.find("covariates").map(c -> c.openSection().entries()).orElse(List.of())) {
      site = site.withCovariate(covariate.key(), covariate.number());
    }
    Observation value = Observation.at(study.covariates().fromDomain(site, 0));
    if (!section.has("derivative")) {
      return List.of(value);
    }
    Node orders = section.get("derivative");
    if (orders.items().size() != site.dimension()) {
      throw orders.expected("a list of " + site.dimension() + " orders, one for each axis");
    }
    return List.of(
        value.differentiated(
            orders.items().stream().mapToInt(order -> order.integer(0, MAX_ORDER)).toArray()));
  }

  private static List<Site> grid(Domain domain) {
    int dimension = domain.dimension();
    // An odd count puts a target in the middle.
    int side = dimension == 1 ? LINE_TARGETS : (int) Math.pow(GRID_TARGETS, 1.0 / dimension) | 1;
    return domain instanceof Box && side > 1 && Math.pow(side, dimension) < 4 * GRID_TARGETS
        ? Designs.equispaced(domain, side).sites()
        : domain.quadrature(dimension == 1 ? LINE_TARGETS : GRID_TARGETS, List.of()).nodes();
  }
}
