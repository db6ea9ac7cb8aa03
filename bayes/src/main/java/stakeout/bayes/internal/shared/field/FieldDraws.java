package stakeout.bayes.internal.shared.field;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.Model;
import stakeout.core.Predictor;
import stakeout.core.Prior;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.criteria.SiteErrors;
import stakeout.core.internal.shared.vecchia.JointErrors;

/**
 * Conditional simulation of a map at some places. A draw of y is m + √s·e, where m is the kriging
 * mean, s the local spread and e a joint draw of the kriging errors. Both m and e come from a value
 * of the covariance parameters that is drawn from their posterior.
 */
final class FieldDraws {
  /** The draws that are held at once. */
  private static final int BATCH = 25;

  private static final int SCENARIOS = 8;
  private static final int DENSE_SCENARIOS = 4;

  /** With more stations the posterior is narrow, and each of its maps is dear. */
  private static final int MOST_IN_DOUBT = 400;

  private final FieldMap map;
  private final Kriging lead;
  private final List<Site> places;
  private final boolean interpolating;
  private final Solvers solvers;
  private final List<FieldMap.Estimate> today;

  /** √s without the non-detects' part, which their stand-ins put into e. */
  private final double[] deviations;

  private final double[] means;
  private final Supplier<JointErrors> central;

  FieldDraws(
      FieldMap map, Kriging lead, List<Site> places, boolean interpolating, Solvers solvers) {
    this.map = map;
    this.lead = lead;
    this.places = places;
    this.interpolating = interpolating;
    this.solvers = solvers;
    this.today = map.at(places, interpolating);
    double[] levels = Vectors.of(places.size(), i -> today.get(i).level());
    double[] spreads = map.spreads(places, levels);
    this.means = levels;
    this.deviations = Vectors.of(spreads.length, i -> Math.sqrt(spreads[i] * map.modelFactor()));
    this.central = Suppliers.memoize(() -> errors(lead.model(), lead.standIns().design()));
  }

  private JointErrors errors(Model model, Design design) {
    return JointErrors.of(model, design, places, interpolating, solvers.approximation());
  }

  /** Returns the kriging errors that any design leaves there, under the map's own parameters. */
  JointErrors errors(Design design) {
    return design.equals(lead.standIns().design()) ? central.get() : errors(lead.model(), design);
  }

  /** Returns the map's own estimates there. */
  List<FieldMap.Estimate> today() {
    return today;
  }

  /**
   * Returns what a function makes of each draw of y. The result does not depend on the threads.
   *
   * @param summary is called from several threads, each with random numbers of its own
   */
  <T> List<T> summarised(int count, long seed, BiFunction<double[], RandomGenerator, T> summary) {
    SplittableRandom root = new SplittableRandom(seed);
    List<Prior.Scenario> scenarios = scenarios();
    int[] counts = allotted(scenarios, count, root.nextDouble());
    List<SplittableRandom> randoms = Stream.generate(root::split).limit(counts.length).toList();
    List<T> all = new ArrayList<>();
    Parallel.map(
            counts.length,
            k ->
                counts[k] == 0
                    ? List.<T>of()
                    : under(scenarios.get(k).model(), counts[k], randoms.get(k), summary))
        .forEach(all::addAll);
    // So that any few of them stand for the posterior too.
    Collections.shuffle(all, new Random(seed));
    return all;
  }

  private List<Prior.Scenario> scenarios() {
    return map.rules()
        .posterior()
        .filter(any -> lead.data().values().length <= MOST_IN_DOUBT)
        .map(
            posterior ->
                posterior
                    .get()
                    .scenarios(lead.model(), map.drawsSparsely() ? SCENARIOS : DENSE_SCENARIOS))
        .orElse(List.of(new Prior.Scenario(lead.model(), 1)));
  }

  /** Systematic sampling, which gives each scenario its share of the draws on average. */
  private static int[] allotted(List<Prior.Scenario> scenarios, int count, double start) {
    int[] counts = new int[scenarios.size()];
    double reached = start;
    int given = 0;
    for (int k = 0; k < counts.length; k++) {
      reached += count * scenarios.get(k).weight();
      counts[k] = (k == counts.length - 1 ? count : Math.min(count, (int) reached)) - given;
      given += counts[k];
    }
    return counts;
  }

  private <T> List<T> under(
      Model model,
      int count,
      SplittableRandom random,
      BiFunction<double[], RandomGenerator, T> summary) {
    boolean own = model.equals(lead.model());
    JointErrors errors = own ? central.get() : errors(model, lead.standIns().design());
    double[] centre =
        own ? means : Vectors.add(Vectors.add(kriged(model), -1, kriged(lead.model())), 1, means);
    int batches = (count + BATCH - 1) / BATCH;
    List<SplittableRandom> randoms = Stream.generate(random::split).limit(batches).toList();
    return Parallel.map(
            batches,
            8.0 * BATCH * places.size(),
            batch -> {
              Matrix drawn =
                  errors.draw(randoms.get(batch), Math.min(BATCH, count - batch * BATCH));
              return IntStream.range(0, drawn.columns)
                  .mapToObj(
                      draw ->
                          summary.apply(
                              Vectors.of(
                                  centre.length,
                                  i -> centre[i] + deviations[i] * drawn.get(i, draw)),
                              randoms.get(batch)))
                  .toList();
            })
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  private double[] kriged(Model model) {
    Data data = lead.standIns();
    Predictor predictor = solvers.predictor(model, data.design());
    return (interpolating ? predictor.interpolating() : predictor)
        .predict(SiteErrors.values(places), data);
  }

  /** Returns draws in the data's units, with a row for each draw. */
  double[][] values(int count, long seed) {
    BackTransform back = map.back();
    return summarised(
            count, seed, (levels, random) -> Arrays.stream(levels).map(back::value).toArray())
        .toArray(double[][]::new);
  }
}
