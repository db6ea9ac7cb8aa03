package stakeout.bayes.internal.prior;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Prior.Scenario;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.domain.GaussRule;

/** Small sets of models that stand for a prior in a search. */
public final class Scenarios {
  private static final int MAX_ORDER = 48;
  private static final int MAX_CORNERS = 4096;

  /** Nodes this light cannot move a design, and they lie where covariance matrices go singular. */
  private static final double NEGLIGIBLE = 1e-6;

  private record Node(double value, double weight) {}

  private Scenarios() {}

  /** Returns a product of Gauss rules or, where that would be far too large, quasi-random draws. */
  public static List<Scenario> weighted(Model model, List<Marginal> marginals, int count) {
    int order = Math.min(MAX_ORDER, each(marginals, count, count == 1 ? 1 : 2));
    List<List<Node>> rules =
        marginals.stream().map(marginal -> rule(marginal.law(), order)).toList();
    if (rules.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b)
        > Math.max(64, 4.0 * count)) {
      return drawn(model, marginals, Math.max(32, count));
    }
    return product(model, marginals, rules);
  }

  /** Returns a grid over the support that includes its corners. */
  public static List<Model> covering(Model model, List<Marginal> marginals, int count) {
    for (Marginal marginal : marginals) {
      if (marginal.law() instanceof Law.Continuous law && !law.standard().bounded()) {
        throw new InputException(
            "the prior on "
                + marginal
                + " is unbounded, so it has no worst case;"
                + " use uniform, log-uniform or values, or `risk: mean`");
      }
    }
    List<Marginal> varied = Marginal.withMeanScale(marginals, model);
    int points = each(varied, count, 2);
    List<List<Node>> grids = varied.stream().map(marginal -> grid(marginal.law(), points)).toList();
    double size = grids.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b);
    if (size > Math.max(MAX_CORNERS, 4.0 * count)) {
      throw new InputException(
          "the worst case of this prior needs "
              + Checks.show(size)
              + " optimal designs, and the limit is "
              + MAX_CORNERS
              + "; use fewer parameters or values");
    }
    return product(model, varied, grids).stream().map(Scenario::model).toList();
  }

  /** Shares a number of scenarios among the continuous parameters. */
  private static int each(List<Marginal> marginals, int count, int least) {
    long continuous = marginals.stream().filter(m -> m.law() instanceof Law.Continuous).count();
    return Math.max(least, (int) Math.ceil(Math.pow(count, 1.0 / Math.max(1, continuous)) - 1e-9));
  }

  private static List<Node> rule(Law law, int order) {
    if (law instanceof Law.Continuous continuous) {
      GaussRule rule = continuous.standard().rule(order);
      return IntStream.range(0, order)
          .filter(i -> rule.weights()[i] > NEGLIGIBLE)
          .mapToObj(i -> new Node(continuous.at(rule.nodes()[i]), rule.weights()[i]))
          .toList();
    }
    return ((Law.Listed) law).values().stream().map(value -> new Node(value, 1)).toList();
  }

  /** A scale acts through its ratios, so positive supports are stepped geometrically. */
  private static List<Node> grid(Law law, int points) {
    if (law instanceof Law.Listed listed) {
      return listed.values().stream().distinct().map(value -> new Node(value, 1)).toList();
    }
    double from = law.quantile(0);
    double to = law.quantile(1);
    DoubleUnaryOperator geometric = t -> Math.min(to, Math.pow(from, 1 - t) * Math.pow(to, t));
    return IntStream.range(0, points)
        .mapToDouble(i -> i / (points - 1.0))
        .map(from > 0 ? geometric : t -> (1 - t) * from + t * to)
        .mapToObj(value -> new Node(value, 1))
        .toList();
  }

  private static List<Scenario> product(
      Model model, List<Marginal> marginals, List<List<Node>> rules) {
    List<Scenario> scenarios = List.of(new Scenario(model, 1));
    for (int k = 0; k < marginals.size(); k++) {
      Marginal marginal = marginals.get(k);
      List<Node> rule = rules.get(k);
      double total = rule.stream().mapToDouble(Node::weight).sum();
      List<Scenario> wider = new ArrayList<>();
      for (Scenario so : scenarios) {
        for (Node node : rule) {
          wider.add(
              new Scenario(
                  marginal.apply(so.model(), node.value), so.weight() * node.weight / total));
        }
      }
      scenarios = List.copyOf(wider);
    }
    return scenarios;
  }

  private static List<Scenario> drawn(Model model, List<Marginal> marginals, int count) {
    // A power of two of Sobol points has one in each slice of every axis; the shift centres them.
    int size = Integer.highestOneBit(2 * count - 1);
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(marginals.size());
    List<Scenario> scenarios = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      double[] shares = sobol.nextVector();
      Model drawn = model;
      for (int k = 0; k < shares.length; k++) {
        drawn =
            marginals.get(k).apply(drawn, marginals.get(k).law().quantile(shares[k] + 0.5 / size));
      }
      scenarios.add(new Scenario(drawn, 1.0 / size));
    }
    return scenarios;
  }
}
