package stakeout.designs.internal.gains;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.internal.shared.blup.Gram;
import stakeout.designs.internal.objective.Objective;
import stakeout.designs.internal.objective.Objectives;
import stakeout.designs.internal.objective.Resolution;
import stakeout.designs.internal.problem.Item;
import stakeout.designs.internal.problem.Problem;

/**
 * The gains of IMSPE, as a guide to any criterion, which then values each whole design. The guide
 * has a wide proper prior on the trend, so that any number of observations has gains.
 */
public final class GuidedGains implements Gains {
  private static final Resolution GUIDE = new Resolution(8, 400, 1, 1);

  /** The prior variance of the trend, as a multiple of the field's. */
  private static final double VAGUE = 30;

  /** Under another criterion than its own, a gain is up to this share larger, at random. */
  private static final double DOUBT = 0.2;

  /** An item that keeps less of its variance would leave the design too close to singular. */
  private static final double IDLE = 3e-8;

  /** Round-off and the work of a throw grow with the throws, so the table is then made anew. */
  private static final int THROWS_A_TABLE = 300;

  private final List<Observation> fixed;
  private final List<Item> items;
  private final Objective objective;
  private final double evaluationWork;
  private final double doubt;
  private final SplittableRandom random;
  private final Supplier<GainTable> conditioning;
  private final BitSet chosen = new BitSet();
  private final Map<BitSet, Double> known = new HashMap<>();
  private GainTable table;
  private int thrown;
  private double work;

  /** Starts from the choice of nothing. */
  public GuidedGains(
      Problem problem, Objectives objectives, List<Item> items, SplittableRandom random) {
    this.random = random;
    this.doubt = problem.recipe().isMeanOfMspe() ? 0 : DOUBT;
    this.fixed = problem.fixed();
    this.items = items;
    this.objective = objectives.at(Resolution.EXCHANGE);
    this.evaluationWork = objectives.cost(Resolution.EXCHANGE) / 3;
    Model scenario = objectives.scenarios(GUIDE).scenarios().get(0).model();
    List<Observation> prior = prior(scenario, items);
    // A lone secondary value would only learn its own mean, and so never be bought. So that is
    // known.
    Model simple = scenario.withKnownMean();
    Model model = problem.canCondition(prior) ? simple.withTrend(scenario.trend(0)) : simple;
    List<Observation> given = Stream.concat(fixed.stream(), prior.stream()).toList();
    List<Observation> mains = items.stream().map(Item::main).toList();
    GainTable.Aim aim =
        new GainTable.Aim(
            objectives.weighted(problem.recipe().errors(), GUIDE),
            new double[0],
            false,
            Optional.empty());
    this.conditioning =
        () -> new GainTable(model, given, mains, GainTable.inDesign(items, chosen), aim);
    this.table = conditioning.get();
  }

  /** Returns very noisy values at a few of the items' places, which act as the trend's prior. */
  private static List<Observation> prior(Model model, List<Item> items) {
    int terms = model.trend(0).terms(items.get(0).site().dimension()).size();
    int count = Math.min(items.size(), 1 + 8 * terms);
    return IntStream.range(0, count)
        .mapToObj(k -> Observation.at(items.get(k * items.size() / count).site()))
        .map(value -> value.withNoise(VAGUE * count * Gram.variance(model, value)))
        .toList();
  }

  @Override
  public double change(int item) {
    return table.changes()[item] * (1 + doubt * random.nextDouble());
  }

  @Override
  public boolean isIdle(int item) {
    return table.innovation(item) < IDLE;
  }

  @Override
  public boolean refresh(int item) {
    boolean stale = thrown >= THROWS_A_TABLE;
    if (stale) {
      try {
        table = conditioning.get();
      } catch (NumericalException illConditioned) {
        // The old table is still a guide, and the criterion judges what comes of it.
        stale = false;
      }
      thrown = 0;
    }
    return stale;
  }

  @Override
  public void toggle(int item) {
    chosen.flip(item);
    table.toggle(item);
    thrown++;
    work += table.takeWork() + 1e4 + 100.0 * items.size();
  }

  @Override
  public OptionalDouble checkedValue() {
    return OptionalDouble.of(
        known.computeIfAbsent(
            (BitSet) chosen.clone(),
            choice -> {
              work += evaluationWork;
              return objective.orInfinite(Item.design(fixed, items, choice), null);
            }));
  }

  @Override
  public double work() {
    return work;
  }
}
