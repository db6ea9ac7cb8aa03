package stakeout.study.internal.spec;

import java.util.Map;
import java.util.Optional;
import stakeout.core.Parameter;

/** The section {@code prior}: the data's posterior, or a law for each of some parameters. */
public record PriorSpec(
    Source source,
    @Bare Optional<StudySpec.From> from,
    @Inline Map<String, Map<String, Tuple>> laws)
    implements Section<PriorSpec> {
  public static final PriorSpec POSTERIOR =
      new PriorSpec(Source.NONE, Optional.of(StudySpec.From.DATA), Map.of());

  /** Tells whether a law gives this parameter its values, so that it needs no fit. */
  public boolean covers(Parameter parameter) {
    return laws.keySet().stream().anyMatch(parameter::matches);
  }
}
