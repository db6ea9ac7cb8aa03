package stakeout.study.internal.spec;

import java.util.List;
import java.util.Optional;
import stakeout.designs.Derivatives;

/** An entry of {@code designs}. */
public record DesignSpec(
    Source source,
    @Inline SitesSpec sites,
    Optional<DerivativesSpec> derivatives,
    Optional<SecondarySpec> secondary)
    implements Section<DesignSpec> {
  /** The derivatives that are observed beside the values. */
  public record DerivativesSpec(
      Source source, @Shorthand Optional<Derivatives.At> at, boolean mixed)
      implements Section<DerivativesSpec> {
    public Derivatives derivatives() {
      return new Derivatives(at.orElse(Derivatives.At.ALL), mixed);
    }
  }

  /** Where the other variables are observed. With a size, a search places them. */
  public record SecondarySpec(
      Source source,
      @Bare Optional<Sharing> sharing,
      @Between(most = OptimizeSpec.MAX_SIZE) Optional<Integer> size,
      @Inline Optional<SitesSpec> sites,
      Optional<DerivativesSpec> derivatives)
      implements Section<SecondarySpec> {
    public SecondarySpec {
      if (size.isPresent()) {
        source.allow(List.of("size"));
      }
    }
  }

  /** Whether the other variables are observed at the primary's sites. */
  public enum Sharing {
    SAME,
    NONE
  }
}
