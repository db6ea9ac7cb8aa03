package stakeout.study.internal.spec;

import java.util.List;
import java.util.Optional;

/** Where a design's sites are. */
public record SitesSpec(
    Source source,
    @OneOrMore @Between(most = MOST) List<Integer> equispaced,
    @OneOrMore List<Double> gaps,
    @OneOrMore List<Tuple> points,
    @Inline Optional<FileSpec> file,
    @Between(most = MOST) Optional<Integer> latinHypercube,
    @Between(most = MOST) Optional<Integer> sobol,
    @Between(most = MOST) Optional<Integer> random,
    @Between(most = MOST) Optional<Integer> coverage,
    @Between(most = MOST) Optional<Integer> maximin,
    Optional<Boolean> continuous,
    List<DesignSpec> axes)
    implements Section<SitesSpec> {
  static final int MOST = 10_000_000;

  public SitesSpec {
    source.requireOne(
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
  }
}
