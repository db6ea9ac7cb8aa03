package stakeout.study.internal.read;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import stakeout.core.Design;
import stakeout.designs.Derivatives;
import stakeout.designs.Search;
import stakeout.study.internal.LoadedStudy;
import stakeout.study.internal.file.Node;
import stakeout.study.internal.file.Section;

/**
 * What {@code optimize} allows a design to be, apart from its size.
 *
 * @param keepEnds whether the ends of an interval, or the corners of a box, stay
 * @param collocated whether the secondary variable is observed at every site
 * @param secondary its fixed sites otherwise, as values of the primary
 * @param movableSecondary the number of its sites that the search places
 */
public record Constraints(
    boolean keepEnds,
    Optional<Design> keep,
    Optional<Design> candidates,
    Optional<Derivatives> derivatives,
    boolean collocated,
    Optional<Design> secondary,
    int movableSecondary) {
  public static final int MAX_SIZE = 1_000_000;

  private static final List<String> KEYS =
      List.of(
          "size",
          "keep",
          "candidates",
          "derivatives",
          "secondary",
          "method",
          "reach",
          "budget",
          "costs");

  /** Returns the {@code optimize} section. */
  public static Optional<Section> section(Section root) {
    return root.find("optimize").map(node -> node.section(KEYS));
  }

  public static Constraints read(LoadedStudy study) {
    return read(section(study.root()), study);
  }

  /** Reads the same keys from any section. */
  public static Constraints read(Optional<Section> section, LoadedStudy study) {
    Function<String, Optional<Node>> find = key -> section.flatMap(s -> s.find(key));
    Optional<Node> keep = find.apply("keep");
    Optional<Node> secondary = find.apply("secondary");
    Optional<Node> movable = secondary.filter(n -> n.isSection() && n.openSection().has("size"));
    DesignReader designs = new DesignReader(study);
    return new Constraints(
        keep.filter(node -> node.is("ends")).isPresent(),
        keep.filter(node -> !node.is("ends")).map(node -> study.finiteDesign(node, "ends")),
        find.apply("candidates").map(study::finiteDesign),
        find.apply("derivatives").map(DesignReader::derivatives),
        designs.isCollocated(secondary),
        movable.isPresent() ? Optional.empty() : secondary.flatMap(designs::secondarySites),
        movable.map(node -> node.section("size").get("size").integer(1, MAX_SIZE)).orElse(0));
  }

  /** Returns a search that obeys these constraints. */
  public Search on(Search free) {
    Search search = keepEnds ? free.keepEnds() : free;
    search = keep.map(search::keep).orElse(search);
    search = candidates.map(search::candidates).orElse(search);
    search = derivatives.map(search::derivatives).orElse(search);
    search = secondary.map(search::secondary).orElse(search);
    search = collocated ? search.collocatedSecondary() : search;
    return movableSecondary > 0 ? search.secondarySites(movableSecondary) : search;
  }
}
