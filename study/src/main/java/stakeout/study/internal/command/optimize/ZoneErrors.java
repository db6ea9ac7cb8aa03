package stakeout.study.internal.command.optimize;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.ErrorCriterion;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Prior;
import stakeout.core.Quadrature;
import stakeout.core.Site;
import stakeout.core.Summary;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.criteria.ErrorFunction;
import stakeout.core.internal.shared.criteria.WeightedTargets;
import stakeout.study.internal.ground.Zones;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.problem.Quantities;

/**
 * The study's criterion over each zone alone. Weighted by importance, these average to its value.
 */
final class ZoneErrors {
  private static final int SCENARIOS = 16;
  private static final int MOST_IN_DOUBT = 400;
  private static final int LEAST_NODES = 100;

  private final Problem study;
  private final Criterion criterion;
  private final ErrorCriterion errors;
  private final WeightedTargets targets;
  private final List<List<Integer>> members = new ArrayList<>();

  private ZoneErrors(Problem study, Criterion criterion, ErrorCriterion errors) {
    this.study = study;
    this.criterion = criterion;
    this.errors = errors;
    Zones zones = study.inputs().zones();
    zones.all().forEach(zone -> members.add(new ArrayList<>()));
    if (errors.domain().isFinite() || !errors.targets().isEmpty()) {
      this.targets = WeightedTargets.of(errors, () -> errors.domain().quadrature(0, List.of()));
      List<Site> sites = WeightedTargets.sites(targets.targets());
      IntStream.range(0, sites.size())
          .forEach(t -> members.get(zones.indexAt(sites.get(t))).add(t));
    } else {
      this.targets = WeightedTargets.of(errors, () -> rule(zones));
    }
  }

  /** Returns them for a mean or a maximum of the errors, or a sum of losses. */
  static Optional<Function<Design, double[]>> of(Problem study) {
    if (study.quantities().isEmpty()) {
      return ofOne(study).map(errors -> errors::of);
    }
    List<Quantities.Member> all = study.quantities().get().all();
    List<ZoneErrors> each = all.stream().map(one -> ofOne(one.study()).orElseThrow()).toList();
    return Optional.of(
        design ->
            IntStream.range(0, all.size())
                .mapToObj(
                    k ->
                        Vectors.scale(
                            each.get(k).of(all.get(k).readingsOf(design)),
                            all.get(k).part().weight()))
                .reduce(MathArrays::ebeAdd)
                .orElseThrow());
  }

  private static Optional<ZoneErrors> ofOne(Problem study) {
    Criterion criterion = study.criteria().fixed();
    if (criterion instanceof ErrorFunction sum && sum.isSum()) {
      return Optional.of(new ZoneErrors(study, criterion, sum.errors()));
    }
    return criterion instanceof ErrorCriterion plain
            && plain.targets().stream().allMatch(Observation.class::isInstance)
        ? Optional.of(new ZoneErrors(study, criterion, plain))
        : Optional.empty();
  }

  /** Each zone has its own nodes, so that a small one is resolved too. */
  private Quadrature rule(Zones zones) {
    int nodes = study.affordablePlaces(WeightedTargets.nodesFor(study.inputs().rows()));
    List<Site> sites = new ArrayList<>();
    DoubleStream.Builder weights = DoubleStream.builder();
    for (int zone = 0; zone < members.size(); zone++) {
      double share = zones.all().get(zone).size() / zones.extent().size();
      Quadrature own = zones.rule(zone, (int) Math.max(LEAST_NODES, share * nodes));
      IntStream.range(sites.size(), sites.size() + own.nodes().size())
          .forEach(members.get(zone)::add);
      sites.addAll(own.nodes());
      Arrays.stream(own.weights()).forEach(weight -> weights.add(weight * share));
    }
    return Quadrature.of(sites, weights.build().toArray());
  }

  /** Returns a design's value in each zone, which is NaN where nothing counts. */
  double[] of(Design design) {
    double[] scale = errors.scale(targets.targets());
    double[] values = new double[members.size()];
    List<Prior.Scenario> scenarios =
        study.inputs().rows() <= MOST_IN_DOUBT
            ? study.scenarios(study.model(), SCENARIOS)
            : List.of(new Prior.Scenario(study.model(), 1));
    for (Prior.Scenario scenario : scenarios) {
      double[] left =
          errors.surface(scenario.model(), design, study.run().solvers()).errors(targets.targets());
      for (int zone = 0; zone < values.length; zone++) {
        values[zone] +=
            scenario.weight()
                * value(scenario.model(), Ints.toArray(members.get(zone)), left, scale);
      }
    }
    return values;
  }

  private double value(Model model, int[] own, double[] left, double[] scale) {
    if (errors.summary() == Summary.MAXIMUM) {
      return Arrays.stream(own).mapToDouble(t -> scale[t] * left[t]).max().orElse(Double.NaN);
    }
    WeightedTargets part = targets.select(own);
    double[] theirs = Vectors.select(left, own);
    double importance =
        Arrays.stream(own)
            .filter(t -> scale[t] > 0)
            .mapToDouble(t -> targets.weights()[t] / scale[t])
            .sum();
    if (importance == 0) {
      return Double.NaN;
    }
    return (criterion instanceof ErrorFunction sum
            ? sum.exact(model, study.run().solvers(), part, theirs)
            : part.sum(theirs))
        / importance;
  }
}
