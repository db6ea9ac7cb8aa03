package stakeout.study.internal.spec;

import java.util.List;
import java.util.Optional;

/**
 * What a search allows a design to be, apart from its size.
 *
 * @param exclude polygons in which no new site may stand
 * @param spacing the least distance from a new site to any other
 * @param replicates whether a noisy site may be chosen again
 */
public record ConstraintsSpec(
    Source source,
    Optional<String> keep,
    Optional<CandidatesSpec> candidates,
    @OneOrMore List<FileSpec> exclude,
    Optional<Double> spacing,
    boolean replicates,
    Optional<DesignSpec.DerivativesSpec> derivatives,
    Optional<DesignSpec.SecondarySpec> secondary)
    implements Section<ConstraintsSpec> {
  /** A design's name, or a file of points, polygons or lines. */
  public record CandidatesSpec(
      Source source,
      @Bare Optional<String> design,
      @Inline Optional<FileSpec> file,
      Optional<String> noise)
      implements Section<CandidatesSpec> {}
}
