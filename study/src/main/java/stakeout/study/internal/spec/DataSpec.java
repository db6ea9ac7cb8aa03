package stakeout.study.internal.spec;

import java.util.List;
import java.util.Optional;

/** The section {@code data}. */
public record DataSpec(
    Source source,
    @Inline FileSpec file,
    Optional<String> value,
    @OneOrMore List<String> inputs,
    Optional<Scale> transform,
    @OneOrMore List<String> secondary,
    Optional<Scale> transform2,
    @OneOrMore List<String> gradient,
    Optional<String> noise)
    implements Section<DataSpec> {
  /** The scale on which values are modelled and reported. */
  public enum Scale {
    NONE,
    LOG
  }

  public boolean isLogarithmic() {
    return transform.equals(Optional.of(Scale.LOG));
  }
}
