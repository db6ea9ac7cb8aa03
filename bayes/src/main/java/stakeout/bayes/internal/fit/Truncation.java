package stakeout.bayes.internal.fit;

import org.apache.commons.math3.special.Erf;

/**
 * A standard normal variable u that is known to lie below a limit.
 *
 * @param logChance ln Φ(limit)
 * @param depth −E u, which is φ(limit)/Φ(limit)
 */
public record Truncation(double limit, double logChance, double depth) {
  /** Further out, Φ nears underflow and its asymptotic series is good to seven digits. */
  private static final double FAR = -25;

  public static Truncation below(double limit) {
    double logDensity = logDensity(limit);
    double inverse = 1 / (limit * limit);
    double logChance =
        limit > FAR
            ? Math.log(Erf.erfc(-limit / Math.sqrt(2)) / 2)
            : logDensity
                - Math.log(-limit)
                + Math.log1p(inverse * (-1 + inverse * (3 - 15 * inverse)));
    return new Truncation(limit, logChance, Math.exp(logDensity - logChance));
  }

  static double logDensity(double u) {
    return -(u * u + Math.log(2 * Math.PI)) / 2;
  }

  /** Returns 1 − Var u. */
  public double varianceRemoved() {
    // Far out the sum cancels, and Var u tends to 1/limit².
    return limit > FAR ? depth * (depth + limit) : 1 - 1 / (limit * limit + 6);
  }

  /** Returns E u². */
  public double meanSquare() {
    return 1 - limit * depth;
  }
}
