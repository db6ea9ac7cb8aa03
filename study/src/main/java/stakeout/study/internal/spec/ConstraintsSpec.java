package stakeout.study.internal.spec;

import java.util.List;
import java.util.Optional;

/**
 * What a search allows a design to be, apart from its size.
 *
 * @param exclude polygons in which no new site may stand
 * @param spacing the least distance from a new site to any other
 * @param quota the least number of new sites in a zone; where stations close, of all that it keeps
 * @param replicates whether a noisy site may be chosen again
 */
public record ConstraintsSpec(
    Source source,
    Optional<String> keep,
    Optional<CandidatesSpec> candidates,
    @Flag(
            label = "FILE",
            repeatable = true,
            help = "No new site in these polygons, which are still mapped.")
        @OneOrMore
        List<FileSpec> exclude,
    @Flag(
            label = "DISTANCE",
            help = "No new site nearer than this to any site; km for longitude and latitude.")
        Optional<Double> spacing,
    @Flag(
            label = "[ZONE=]N",
            repeatable = true,
            help =
                "At least N new sites in each of --zones, or in one. With --remove, the least that"
                    + " stay open. Repeatable.")
        @OneOrMore
        List<QuotaSpec> quota,
    boolean replicates,
    Optional<DesignSpec.DerivativesSpec> derivatives,
    Optional<DesignSpec.SecondarySpec> secondary)
    implements Section<ConstraintsSpec> {
  /** A design's name, or a file of points, polygons or lines. */
  public record CandidatesSpec(
      Source source,
      @Bare Optional<String> design,
      @Flag(
              name = "candidates",
              label = "FILE",
              help =
                  "New sites come from these points, or lie in these polygons or on these lines.")
          @Inline
          Optional<FileSpec> file,
      Optional<String> noise)
      implements Section<CandidatesSpec> {}
}
