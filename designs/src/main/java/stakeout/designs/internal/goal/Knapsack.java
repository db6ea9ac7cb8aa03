package stakeout.designs.internal.goal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.internal.Parallel;
import stakeout.core.internal.algebra.LinearAlgebra;
import stakeout.core.internal.algebra.Matrix;
import stakeout.designs.internal.objective.Objective;
import stakeout.designs.internal.objective.Objectives;
import stakeout.designs.internal.objective.Resolution;
import stakeout.designs.internal.proof.Tableau;
import stakeout.designs.internal.search.Control;
import stakeout.designs.internal.search.Optimiser;
import stakeout.designs.internal.search.Problem;
import stakeout.designs.internal.search.Trials;
import stakeout.designs.internal.siting.SiteRules;

/**
 * Chooses purchases within a budget: it drops a few, refills greedily by gain for the price, and
 * keeps the result if the criterion agrees. The gains are those of IMSPE with a wide proper prior
 * on the trend, which any number of observations has.
 */
final class Knapsack {
  private static final int WIDTH = 4;
  private static final int PATIENCE = 120;
  private static final double VAGUE = 30;
  private static final Resolution GUIDE = new Resolution(8, 400, 1, 1);

  private record Basket(List<Integer> items, double value) {}

  private final Problem problem;
  private final List<Purchase> items;
  private final double amount;
  private final Control control;
  private final Trials trials;
  private final Objective objective;
  private final double roundCost;
  private final Matrix covariance;
  private final Matrix rows;
  private final LinearAlgebra algebra;

  Knapsack(Problem problem, List<Purchase> items, double amount, Control control) {
    this.problem = problem;
    this.items = items;
    this.amount = amount;
    this.control = control;
    this.trials = new Trials(problem, control);
    List<Observation> pool =
        Stream.concat(items.stream().map(Purchase::main), problem.fixed().stream()).toList();
    double typical = items.stream().mapToDouble(Purchase::cost).average().orElseThrow();
    int expected = (int) Math.max(1, Math.min(items.size(), amount / typical));
    List<Observation> sample =
        observations(
            IntStream.range(0, expected).map(k -> k * items.size() / expected).boxed().toList());
    // What is bought decides which trends there are, so nothing is conditioned on in advance.
    Objectives objectives =
        new Objectives(problem.model(), problem.criterion(), problem.solvers(), sample, 0);
    this.objective = objectives.at(Optimiser.EXCHANGE);
    Model model = objectives.scenarios(GUIDE).scenarios().get(0).model();
    Tableau tableau =
        Tableau.ofMean(model, pool, objectives.weighted(objectives.recipe().errors(), GUIDE));
    this.algebra = LinearAlgebra.forWork(1e3 * tableau.rows().data.length * sample.size());
    int[] own = IntStream.range(0, pool.size()).toArray();
    Matrix trend =
        tableau.bordered().select(own, IntStream.range(pool.size(), tableau.size()).toArray());
    double[] priors = trend.columnDots(trend);
    // A lone secondary value would only learn its own mean, and so never be bought. So that is
    // known.
    int primary = model.trend(0).terms(problem.domain().dimension()).size();
    Arrays.setAll(
        priors,
        k ->
            k < primary && priors[k] > 0
                ? VAGUE * tableau.errors()[0] * pool.size() / priors[k]
                : 0);
    Matrix scaled = trend.copy().scaleColumns(priors);
    this.covariance = tableau.bordered().select(own, own);
    this.rows = tableau.rows().rowRange(0, pool.size());
    algebra.addProduct(1, scaled, false, trend, true, covariance);
    algebra.addProduct(
        1, scaled, false, tableau.rows().rowRange(pool.size(), tableau.size()), false, rows);
    this.roundCost =
        objectives.cost(Optimiser.EXCHANGE) / 3 + 1.5 * sample.size() * rows.data.length;
  }

  List<Purchase> choose() {
    SplittableRandom random = new SplittableRandom(problem.seed());
    Basket best = valued(refilled(List.of(), Set.of(), 1, random));
    double rounds = Math.max(8, Optimiser.budget(roundCost, 0) / roundCost / WIDTH);
    for (int round = 0, failures = 0;
        round < rounds && failures < PATIENCE && !control.shouldStop();
        round++) {
      List<SplittableRandom> streams = Stream.generate(random::split).limit(WIDTH).toList();
      Basket leader = best;
      boolean afresh = round == 0;
      for (Basket trial :
          Parallel.map(
              WIDTH,
              k -> valued(afresh ? started(k, streams.get(k)) : shaken(leader, streams.get(k))))) {
        best = trial.value < best.value ? trial : best;
      }
      failures = best.value < leader.value ? 0 : failures + 1;
      control.report(round / rounds, best.value);
    }
    return best.items.stream().sorted().map(items::get).toList();
  }

  /** Starts that weigh the price less, or more, reach other mixes of measurements. */
  private List<Integer> started(int index, SplittableRandom random) {
    return refilled(List.of(), Set.of(), new double[] {0, 0.5, 0.8, 1.4}[index], random);
  }

  private List<Integer> shaken(Basket basket, SplittableRandom random) {
    Set<Integer> dropped = new HashSet<>();
    // Now and then enough goes to pay for the dearest thing in the basket.
    double wanted =
        random.nextInt(3) > 0
            ? 0
            : basket.items.stream().mapToDouble(i -> items.get(i).cost()).max().orElse(0);
    int count = 1 + random.nextInt(3);
    while (dropped.size() < basket.items.size()
        && (dropped.size() < count || cost(dropped) < wanted)) {
      dropped.add(basket.items.get(random.nextInt(basket.items.size())));
    }
    List<Integer> rest =
        basket.items.stream()
            .filter(i -> !dropped.contains(i) && !dropped.contains(items.get(i).needs()))
            .toList();
    return refilled(
        rest, random.nextBoolean() ? dropped : Set.of(), random.nextDouble(0, 1.3), random);
  }

  private double cost(Collection<Integer> chosen) {
    return chosen.stream().mapToDouble(i -> items.get(i).cost()).sum();
  }

  private List<Integer> refilled(
      List<Integer> start, Set<Integer> barred, double thrift, SplittableRandom random) {
    Posterior posterior = new Posterior();
    IntStream.range(items.size(), covariance.rows).forEach(posterior::observe);
    start.forEach(posterior::observe);
    Set<Integer> chosen = new LinkedHashSet<>(start);
    while (true) {
      double left = amount - cost(chosen);
      boolean anchored =
          !problem.fixed().isEmpty() || chosen.stream().anyMatch(i -> items.get(i).isSite());
      int best = -1;
      double most = 0;
      for (int i = 0; i < items.size(); i++) {
        Purchase item = items.get(i);
        if (item.cost() <= left
            && (anchored || item.isSite())
            && !chosen.contains(i)
            && !barred.contains(i)
            && isSpaced(item, chosen)
            && (item.needs() < 0 || chosen.contains(item.needs()))) {
          double worth =
              posterior.gain(i)
                  / Math.pow(item.cost() + 1e-9 * amount, thrift)
                  * random.nextDouble(1, 1.05);
          best = worth > most ? i : best;
          most = Math.max(most, worth);
        }
      }
      if (best < 0) {
        return List.copyOf(chosen);
      }
      chosen.add(best);
      posterior.observe(best);
    }
  }

  private boolean isSpaced(Purchase item, Set<Integer> chosen) {
    SiteRules rules = problem.limits().rules();
    return rules.spacing() == 0
        || !item.isSite()
        || chosen.stream()
            .map(items::get)
            .noneMatch(
                other ->
                    other.isSite() && rules.areTooNear(item.main().site(), other.main().site()));
  }

  private List<Observation> observations(List<Integer> chosen) {
    return Stream.concat(
            problem.fixed().stream(),
            chosen.stream().flatMap(i -> items.get(i).observations().stream()))
        .toList();
  }

  private Basket valued(List<Integer> chosen) {
    List<Observation> observations = observations(chosen);
    return new Basket(
        chosen,
        observations.isEmpty()
            ? Double.POSITIVE_INFINITY
            : trials.evaluate(objective, observations, null));
  }

  /** The pool's covariances with the targets, given what has been observed: a pivoted Cholesky. */
  private final class Posterior {
    private final Matrix left = rows.copy();
    private final double[] variances =
        IntStream.range(0, covariance.rows).mapToDouble(i -> covariance.get(i, i)).toArray();
    private final List<Matrix> columns = new ArrayList<>();

    private boolean isKnown(int i) {
      return variances[i] < 1e-9 * covariance.get(i, i);
    }

    double gain(int i) {
      Matrix row = left.rowRange(i, i + 1);
      return isKnown(i) ? 0 : row.dot(row) / variances[i];
    }

    void observe(int i) {
      if (isKnown(i)) {
        return;
      }
      double reciprocal = 1 / Math.sqrt(variances[i]);
      Matrix column = Matrix.column(covariance.row(i));
      columns.forEach(earlier -> column.add(-earlier.data[i], earlier));
      columns.add(column.scale(reciprocal));
      algebra.addProduct(-reciprocal, column, false, left.rowRange(i, i + 1), false, left);
      Arrays.setAll(variances, j -> variances[j] - column.data[j] * column.data[j]);
    }
  }
}
