package stakeout.study.internal.spec;

import java.util.Optional;
import stakeout.study.internal.shared.Flag;

/** The section {@code estimate}. */
public record EstimateSpec(
    Source source,
    @Flag(label = "P", help = "The chance that an interval holds the truth (default: 0.95).")
        Optional<Double> level,
    @Flag(label = "COLUMN", help = "Estimate for each group of rows apart, such as each year.")
        Optional<String> by)
    implements Section<EstimateSpec> {
  public static final double USUAL_LEVEL = 0.95;
}
