package stakeout.study.internal.spec;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import stakeout.core.internal.shared.Checks;
import stakeout.study.internal.shared.Flag;

/**
 * The section {@code estimate}.
 *
 * @param also further columns to estimate, beside the data's {@code value}
 */
public record EstimateSpec(
    Source source,
    @Flag(label = "P", help = "The chance that an interval holds the truth (default: 0.95).")
        Optional<Double> level,
    @Flag(
            label = "COLUMN",
            plan = false,
            help = "Estimate for each group of rows apart, such as each year.")
        Optional<String> by,
    @Flag(
            label = "design|model",
            plan = false,
            help =
                "What the intervals rest on. By default the design, if the table has a column named"
                    + " inclusion.")
        Optional<Basis> basis,
    @OneOrMore List<String> also)
    implements Section<EstimateSpec> {
  private static final double USUAL_LEVEL = 0.95;
  private static final double LEAST_LEVEL = 0.5;
  private static final double MOST_LEVEL = 0.999;

  /** What the intervals are to rest on. */
  public enum Basis {
    DESIGN,
    MODEL
  }

  /** Returns a study's level, and refuses one that is none. */
  public static double levelOf(StudySpec study) {
    double level = study.estimate().flatMap(EstimateSpec::level).orElse(USUAL_LEVEL);
    if (level < LEAST_LEVEL || level > MOST_LEVEL) {
      Source at = study.estimate().orElseThrow().at(EstimateSpec::level);
      throw at.error(
          "%s is %s; give a chance from %s to %s, such as %s"
              .formatted(at.name(), Checks.show(level), LEAST_LEVEL, MOST_LEVEL, USUAL_LEVEL));
    }
    return level;
  }

  /** Returns the columns that a study estimates. */
  public static List<String> valuesOf(StudySpec study) {
    return Stream.concat(
            study.data().flatMap(DataSpec::value).stream(),
            study.estimate().stream().flatMap(spec -> spec.also.stream()))
        .distinct()
        .toList();
  }
}
