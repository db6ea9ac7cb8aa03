package stakeout.study.internal.spec;

import java.util.List;
import java.util.Optional;

/** The key {@code criterion}: a name, or one that takes settings. */
public record CriterionSpec(
    Source source,
    @Bare Optional<String> named,
    Optional<Double> quantile,
    @OneOrMore Optional<List<String>> dCovariance)
    implements Section<CriterionSpec> {
  public CriterionSpec {
    if (named.isEmpty()) {
      source.requireOne("quantile", "d-covariance");
    }
  }

  public static CriterionSpec of(String name) {
    return Section.of(CriterionSpec.class).give(CriterionSpec::named, name);
  }

  public String name() {
    return named.orElse(quantile.isPresent() ? "quantile" : "d-covariance");
  }
}
