package stakeout.study.internal.spec;

import java.util.Optional;

/** What a search allows a design to be, apart from its size. */
public record ConstraintsSpec(
    Source source,
    Optional<String> keep,
    Optional<String> candidates,
    Optional<DesignSpec.DerivativesSpec> derivatives,
    Optional<DesignSpec.SecondarySpec> secondary)
    implements Section<ConstraintsSpec> {}
