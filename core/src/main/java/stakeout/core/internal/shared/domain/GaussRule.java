package stakeout.core.internal.shared.domain;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import stakeout.core.Domain;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.Vectors;

/** A composite Gauss–Legendre rule on a line. Its weights sum to 1. */
public record GaussRule(double[] nodes, double[] weights) {
  private static final Map<Integer, GaussRule> UNIT_RULES = new ConcurrentHashMap<>();

  /** Returns the rule with {@code order} nodes between each two consecutive breaks. */
  public static GaussRule on(double[] breaks, int order) {
    GaussRule unit = UNIT_RULES.computeIfAbsent(order, GaussRule::unit);
    double length = breaks[breaks.length - 1] - breaks[0];
    double[] nodes = new double[(breaks.length - 1) * order];
    double[] weights = new double[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      double width = breaks[i / order + 1] - breaks[i / order];
      nodes[i] = breaks[i / order] + width * unit.nodes[i % order];
      weights[i] = width / length * unit.weights[i % order];
    }
    return new GaussRule(nodes, weights);
  }

  private static GaussRule unit(int order) {
    GaussIntegrator rule = new GaussIntegratorFactory().legendre(order, 0, 1);
    return new GaussRule(Vectors.of(order, rule::getPoint), Vectors.of(order, rule::getWeight));
  }

  /** Returns the ends of a domain on one axis and the sites' coordinates between them, sorted. */
  public static double[] breaks(Domain domain, int axis, List<Site> sites) {
    double from = domain.lower(axis);
    double to = domain.upper(axis);
    double[] all =
        Vectors.of(
            sites.size() + 2,
            i ->
                i < sites.size()
                    ? Math.max(from, Math.min(to, sites.get(i).coordinate(axis)))
                    : i == sites.size() ? from : to);
    Arrays.sort(all);
    int count = 1;
    for (double point : all) {
      if (point > all[count - 1]) {
        all[count++] = point;
      }
    }
    return Arrays.copyOf(all, count);
  }

  /** Cuts the panels evenly until none is wider than the whole length divided by {@code panels}. */
  public static double[] subdivide(double[] breaks, int panels) {
    double widest = (breaks[breaks.length - 1] - breaks[0]) / panels;
    DoubleStream.Builder finer = DoubleStream.builder().add(breaks[0]);
    for (int i = 1; i < breaks.length; i++) {
      double width = breaks[i] - breaks[i - 1];
      int pieces = (int) Math.ceil(width / widest - 1e-9);
      for (int piece = 1; piece < pieces; piece++) {
        finer.add(breaks[i - 1] + width * piece / pieces);
      }
      finer.add(breaks[i]);
    }
    return finer.build().toArray();
  }
}
