package stakeout.bayes.internal.prior;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.special.Erf;
import stakeout.core.internal.shared.domain.GaussRule;

/**
 * The variable that a continuous prior is a function of: uniform on [0, 1] for a bounded prior, and
 * standard normal for an unbounded one.
 *
 * @param top where integration ends
 */
public record Standard(boolean bounded, double top) {
  static final Standard UNIFORM = new Standard(true, 1);

  /** The normal tail beyond this holds 3e-14. */
  private static final double END = 7.5;

  /** The normal tail beyond this holds 1e-6. */
  private static final double FAR = 4.75;

  /** An end of the support may be a value that no model allows, such as θ = 0. */
  private static final double MARGIN = 1e-10;

  private static final Map<Integer, GaussRule> HERMITE = new ConcurrentHashMap<>();

  /**
   * Returns the normal variable, followed further up for an integrand that grows like e^(growth·z).
   */
  static Standard normal(double growth) {
    return new Standard(false, END + growth);
  }

  static double normalBelow(double z) {
    return Erf.erfc(-z / Math.sqrt(2)) / 2;
  }

  double density(double t) {
    return bounded ? 1 : Math.exp(-t * t / 2) / Math.sqrt(2 * Math.PI);
  }

  double quantile(double share) {
    return bounded ? share : inside(Math.sqrt(2) * Erf.erfInv(2 * share - 1));
  }

  double median() {
    return bounded ? 0.5 : 0;
  }

  double inside(double t) {
    return bounded ? Math.max(MARGIN, Math.min(1 - MARGIN, t)) : Math.max(-END, Math.min(top, t));
  }

  boolean isFarInTail(double t) {
    return !bounded && Math.abs(t) > FAR;
  }

  /** Returns the ends of the first panels. */
  double[] breaks() {
    return bounded ? new double[] {0, 1} : new double[] {-END, -3.5, 0, 3.5, top};
  }

  /** Returns the Gauss rule of an order. Its weights sum to 1. */
  GaussRule rule(int order) {
    return bounded
        ? GaussRule.on(breaks(), order)
        : HERMITE.computeIfAbsent(order, Standard::hermite);
  }

  private static GaussRule hermite(int order) {
    GaussIntegrator rule = new GaussIntegratorFactory().hermite(order);
    return new GaussRule(
        IntStream.range(0, order).mapToDouble(i -> Math.sqrt(2) * rule.getPoint(i)).toArray(),
        IntStream.range(0, order)
            .mapToDouble(i -> rule.getWeight(i) / Math.sqrt(Math.PI))
            .toArray());
  }
}
