package stakeout.study.internal.spec;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** An entry of {@code targets}. */
public record TargetSpec(
    Source source,
    Optional<Tuple> at,
    @OneOrMore @Between(least = 0, most = 8) List<Integer> derivative,
    @Between(most = 100) Optional<Integer> variable,
    Map<String, Double> covariates,
    Optional<AverageSpec> average,
    @Inline Optional<FileSpec> file)
    implements Section<TargetSpec> {
  public TargetSpec {
    source.requireOne("at", "average", "file");
    if (at.isEmpty()) {
      source.allow(
          average.isPresent()
              ? List.of("average")
              : Stream.concat(Stream.of("variable"), Property.keys(FileSpec.class).stream())
                  .toList());
    }
  }

  public static TargetSpec ofFlag(String path) {
    return of(FileSpec.ofFlag(path));
  }

  public static TargetSpec of(FileSpec file) {
    return Section.of(TargetSpec.class).give(TargetSpec::file, file);
  }

  /** What a mean is taken over. */
  public record AverageSpec(
      Source source,
      @Bare @OneOrMore List<Span> box,
      List<Tuple> points,
      @Inline @Shorthand Optional<FileSpec> file)
      implements Section<AverageSpec> {}
}
