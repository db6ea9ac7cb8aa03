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
    Optional<String> noise,
    @Between(most = MOST) Optional<Integer> latinHypercube,
    @Between(most = MOST) Optional<Integer> sobol,
    @Between(most = MOST) Optional<Integer> random,
    @Between(most = MOST) Optional<Integer> coverage,
    @Between(most = MOST) Optional<Integer> maximin,
    Optional<Stretches> continuous,
    List<DesignSpec> axes)
    implements Section<SitesSpec> {
  static final int MOST = 10_000_000;

  public SitesSpec {
    boolean beside =
        !points.isEmpty() && continuous.filter(given -> !given.intervals().isEmpty()).isPresent();
    source.requireOne(
        "equispaced",
        "gaps",
        beside ? "continuous" : "points",
        "file",
        "latin-hypercube",
        "sobol",
        "random",
        "coverage",
        "maximin",
        "continuous",
        "axes");
    if (noise.isPresent() && file.isEmpty()) {
      throw source
          .of("noise")
          .error(
              "`noise` names a column, and needs a `file`; for one variance, set it in the model");
    }
  }

  /** The whole domain, or some intervals of a line. */
  public record Stretches(
      Source source, @Bare Optional<Boolean> whole, @Bare @OneOrMore List<Span> intervals)
      implements Section<Stretches> {}
}
