package stakeout.study.internal.spec;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The section {@code claim}.
 *
 * @param ranges the values of each parameter over which it is claimed
 */
public record ClaimSpec(
    Source source,
    Optional<String> optimal,
    @OneOrMore @Between(most = OptimizeSpec.MAX_SIZE) List<Integer> size,
    @Inline ConstraintsSpec constraints,
    @Inline Map<String, Tuple> ranges)
    implements Section<ClaimSpec> {}
