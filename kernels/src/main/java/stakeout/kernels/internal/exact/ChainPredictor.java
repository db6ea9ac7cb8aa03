package stakeout.kernels.internal.exact;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stakeout.core.Atom;
import stakeout.core.Blue;
import stakeout.core.Data;
import stakeout.core.Density;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Functional;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Predictor;
import stakeout.core.SignedMeasure;
import stakeout.core.Summary;
import stakeout.core.Trend;
import stakeout.core.internal.shared.blup.Admissible;
import stakeout.core.internal.shared.blup.KrigingPredictor;
import stakeout.core.internal.shared.blup.MeasureCovariance;
import stakeout.core.internal.shared.domain.Box;

/** The BLUP of an Ornstein–Uhlenbeck process. Given the sites, its gaps are independent. */
record ChainPredictor(Model model, Design design, Chain chain, double variance)
    implements Predictor {
  /** The part of a target that lies in one gap, in the coordinates of its {@link Bridge}. */
  private record Share(int gap, SignedMeasure measure) {}

  @Override
  public String solver() {
    return "ornstein-uhlenbeck";
  }

  @Override
  public double[] errors(List<? extends Functional> targets) {
    Admissible.checkTargets(model, 1, targets);
    return targets.stream()
        .mapToDouble(
            target -> KrigingPredictor.checked(variance * unitError(target), variance, target))
        .toArray();
  }

  private double unitError(Functional target) {
    if (target instanceof Observation observation) {
      return chain.errorAt(observation.site().coordinate(0));
    }
    double error = 0;
    double shortfall = 0;
    for (Share share : shares(target)) {
      error +=
          MeasureCovariance.of(
              Model.of(chain.bridge(share.gap)).covariance().terms(), share.measure, share.measure);
      shortfall += integrate(share, Gap::shortfall);
    }
    return error + chain.meanVariance() * shortfall * shortfall;
  }

  private List<Share> shares(Functional target) {
    List<Density> densities =
        target instanceof SignedMeasure measure ? measure.densities() : List.of();
    List<Atom> atoms =
        target instanceof SignedMeasure measure ? measure.atoms() : target.atoms(null);
    Map<Integer, SignedMeasure> byGap = new TreeMap<>();
    atoms.stream()
        .collect(
            Collectors.groupingBy(atom -> chain.gapOf(atom.observation().site().coordinate(0))))
        .forEach((gap, inside) -> byGap.put(gap, chain.bridge(gap).local(inside)));
    for (Density density : densities) {
      for (int gap = chain.gapOf(density.lower(0)); gap <= chain.gapOf(density.upper(0)); gap++) {
        double[] side = {
          Math.max(density.lower(0), chain.left(gap)), Math.min(density.upper(0), chain.right(gap))
        };
        if (side[0] < side[1] || density.lower(0) == density.upper(0)) {
          byGap.merge(gap, chain.bridge(gap).local(density, side[0], side[1]), SignedMeasure::plus);
        }
      }
    }
    return byGap.entrySet().stream()
        .map(entry -> new Share(entry.getKey(), entry.getValue()))
        .toList();
  }

  private double integrate(Share share, DoubleBinaryOperator ofDistances) {
    Bridge bridge = chain.bridge(share.gap);
    return share.measure.apply(
        observation -> {
          double place = observation.site().coordinate(0);
          return ofDistances.applyAsDouble(bridge.behind(place), bridge.ahead(place));
        });
  }

  @Override
  public OptionalDouble exact(Summary summary, Domain domain) {
    if (!(domain instanceof Box)) {
      return OptionalDouble.empty();
    }
    double from = domain.lower(0);
    double to = domain.upper(0);
    return OptionalDouble.of(
        variance * (summary == Summary.MEAN ? chain.mean(from, to) : chain.maximum(from, to)));
  }

  /** Passes each neighbouring site its simple-kriging weight, and returns the shortfall c. */
  private double simpleWeights(Functional target, BiConsumer<Integer, Double> sink) {
    Admissible.checkTargets(model, 1, List.of(target));
    double shortfall = 0;
    for (Share share : shares(target)) {
      if (share.gap > 0) {
        sink.accept(share.gap - 1, integrate(share, Gap::weight));
      }
      if (share.gap < chain.size()) {
        sink.accept(share.gap, integrate(share, (a, b) -> Gap.weight(b, a)));
      }
      shortfall += integrate(share, Gap::shortfall);
    }
    return shortfall;
  }

  @Override
  public SignedMeasure weights(Functional target) {
    double[] simple = new double[chain.size()];
    double shortfall = simpleWeights(target, (site, weight) -> simple[site] += weight);
    return measure(site -> simple[site] + shortfall * chain.meanWeight(site));
  }

  private SignedMeasure measure(IntToDoubleFunction weightOfSite) {
    return SignedMeasure.of(
        design.observations().stream()
            .map(o -> new Atom(o, weightOfSite.applyAsDouble(indexOf(o))))
            .toList());
  }

  private int indexOf(Observation observation) {
    return chain.gapOf(observation.site().coordinate(0));
  }

  @Override
  public Blue blue() {
    List<String> names = model.trend(0).terms(1).stream().map(Trend.Term::name).toList();
    return names.isEmpty()
        ? new Blue(names, List.of(), new double[0][])
        : new Blue(
            names,
            List.of(measure(chain::meanWeight)),
            new double[][] {{variance * chain.meanVariance()}});
  }

  @Override
  public double[] predict(List<? extends Functional> targets, Data data) {
    double[] values = DataOrder.inOrder(model, design, data, this::indexOf);
    double mean =
        IntStream.range(0, values.length)
            .mapToDouble(site -> chain.meanWeight(site) * values[site])
            .sum();
    return targets.stream()
        .mapToDouble(
            target -> {
              double[] simple = new double[1];
              double shortfall =
                  simpleWeights(target, (site, weight) -> simple[0] += weight * values[site]);
              return simple[0] + shortfall * mean;
            })
        .toArray();
  }
}
