package stakeout.core;

import java.util.Locale;
import java.util.stream.Stream;

/** What a parameter does. A fit takes its scale, its limits and its starting values from this. */
public enum ParameterRole {
  /** It multiplies the kernel, or one part of a sum. */
  VARIANCE,
  /** The variance of a variable other than the primary. */
  SECONDARY_VARIANCE,
  NUGGET,
  NOISE,
  /** A length: correlations grow with it. */
  RANGE,
  /** A negative power of a length, such as θ. */
  RATE,
  /** The Matérn order ν. */
  SMOOTHNESS,
  /** An exponent of the distance, in (0, 2]. */
  POWER,
  /** The direction of anisotropy, in degrees. */
  ANGLE,
  /** Short range ÷ long range. */
  RATIO,
  /** A correlation between variables, whose limits may depend on the other parameters. */
  COUPLING,
  OTHER;

  /** Returns the role that study files give this name. It stands where none is declared. */
  public static ParameterRole conventional(Parameter parameter) {
    return switch (parameter.kind()) {
      case "variance" -> VARIANCE;
      case "range" -> RANGE;
      case "theta" -> RATE;
      case "nu" -> SMOOTHNESS;
      case "power" -> POWER;
      case "angle" -> ANGLE;
      case "ratio" -> RATIO;
      case "rho" -> parameter.lower() < 0 ? COUPLING : OTHER;
      default ->
          Stream.of(NUGGET, NOISE)
              .filter(role -> parameter.name().startsWith(role.name().toLowerCase(Locale.ROOT)))
              .findFirst()
              .orElse(
                  parameter.kind().startsWith("variance")
                      ? SECONDARY_VARIANCE
                      : parameter.kind().startsWith("correlation") ? COUPLING : OTHER);
    };
  }

  /** Tells whether this is the variance of any variable. */
  public boolean isVariance() {
    return this == VARIANCE || this == SECONDARY_VARIANCE;
  }

  /** Tells whether this is a nugget or noise, and so lives on the diagonal alone. */
  public boolean isDiagonal() {
    return this == NUGGET || this == NOISE;
  }
}
