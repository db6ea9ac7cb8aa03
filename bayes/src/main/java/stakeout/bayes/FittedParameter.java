package stakeout.bayes;

import java.util.OptionalDouble;

/**
 * An estimate of one covariance parameter or trend coefficient.
 *
 * @param name the name, as in {@link stakeout.core.Model#parameters()} or the trend's terms
 * @param value the estimate
 * @param standardError from the expected information; absent where that gives none
 * @param status how far the estimate can be trusted
 */
public record FittedParameter(
    String name, double value, OptionalDouble standardError, Status status) {
  /** How far an estimate can be trusted. */
  public enum Status {
    /** It lies inside its limits, with a standard error smaller than itself. */
    IDENTIFIED,
    /** It ended at a limit: zero for a nugget, 2 for a power, or the end of the searched span. */
    AT_BOUND,
    /** Its standard error exceeds it, or the data cannot tell it from other parameters. */
    NOT_IDENTIFIED
  }
}
