package stakeout.core.internal.shared.blup;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stakeout.core.Atom;
import stakeout.core.Blue;
import stakeout.core.Covariance;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.Functional;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.Predictor;
import stakeout.core.SignedMeasure;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;

/** The predictor for any model and finite design, on any way of conditioning. */
public final class KrigingPredictor implements Predictor {
  /** A variance within this share of k₀ below zero is round-off. Anything lower is a failure. */
  private static final double ROUND_OFF = 1e-9;

  private static final int BLOCK = 4096;

  private record Fitted(Data data, Function<List<? extends Functional>, double[]> predictions) {}

  private final Conditioning system;
  private final List<String> warnings;
  private final Supplier<Map<Observation, List<Observation>>> sampled;
  private final boolean interpolating;
  private final RecentErrors recent;

  /** Targets often come in batches, for the same data. */
  private volatile @Nullable Fitted latest;

  public KrigingPredictor(Conditioning system, List<String> warnings) {
    this.system = system;
    this.warnings = warnings;
    this.sampled =
        Suppliers.memoize(
            () -> system.observations().stream().collect(Collectors.groupingBy(o -> o)));
    this.interpolating = false;
    this.recent = new RecentErrors();
  }

  private KrigingPredictor(KrigingPredictor source) {
    this.system = source.system;
    this.warnings = source.warnings;
    this.sampled = source.sampled;
    this.interpolating = true;
    this.recent = source.recent;
  }

  /** Returns the predictor on exact conditioning. */
  public static KrigingPredictor dense(Model model, List<Observation> observations) {
    return new KrigingPredictor(
        Conditioning.of(
            model, observations, LinearAlgebra.forWork(Math.pow(observations.size(), 3))),
        List.of());
  }

  public boolean isExact() {
    return solver().equals("dense");
  }

  /** Returns an error that is not negative, or fails if it is too far below zero for round-off. */
  public static double checked(double error, double variance, Functional target) {
    if (!(error >= -ROUND_OFF * variance) || !Double.isFinite(error)) {
      throw new NumericalException(
          "the error at "
              + target
              + " came out as "
              + Checks.rough(error)
              + "; check that the kernel is valid and of a sensible scale, or add `noise`");
    }
    return Math.max(0, error);
  }

  @Override
  public double[] errors(List<? extends Functional> targets) {
    if (isExact()) {
      return errors(targets, system.explained(admitted(targets), this::covariances));
    }
    boolean sharing = isSharing(targets);
    return errors(
        targets,
        recent
            .find(targets, sharing)
            .orElseGet(
                () ->
                    recent.keep(
                        targets, sharing, system.explained(admitted(targets), this::covariances))));
  }

  private boolean isSharing(List<? extends Functional> targets) {
    return interpolating
        && targets.stream().anyMatch(t -> t instanceof Observation point && shared(point) > 0);
  }

  @Override
  public Estimates estimate(List<? extends Functional> targets, Data data) {
    return system
        .together(values(data), admitted(targets), this::covariances)
        .map(
            both ->
                new Estimates(
                    both[0], errors(targets, recent.keep(targets, isSharing(targets), both[1]))))
        .orElseGet(() -> Predictor.super.estimate(targets, data));
  }

  private double[] errors(List<? extends Functional> targets, double[] explained) {
    double[] errors =
        Parallel.inBlocks(targets, BLOCK, part -> Gram.targetVariances(system.model(), part));
    for (int j = 0; j < errors.length; j++) {
      double variance = errors[j];
      if (interpolating && targets.get(j) instanceof Observation target && shared(target) > 0) {
        variance += shared(target) - system.model().nugget(target.variable());
      }
      errors[j] = variance - explained[j];
      if (!(errors[j] > ROUND_OFF * variance && Double.isFinite(errors[j]))) {
        double error = checked(errors[j], variance, targets.get(j));
        errors[j] = isKnown(targets.get(j)) ? 0 : error;
      }
    }
    return errors;
  }

  private List<? extends Functional> admitted(List<? extends Functional> targets) {
    Admissible.checkTargets(system.model(), system.observations().get(0).dimension(), targets);
    return targets;
  }

  private boolean isKnown(Functional target) {
    if (!(target instanceof Observation observation)) {
      return false;
    }
    double shared =
        interpolating && observation.isValue() ? system.model().nugget(observation.variable()) : 0;
    return sampled.get().getOrDefault(observation, List.of()).stream()
        .anyMatch(o -> Diagonal.of(system.model(), o) == shared);
  }

  /** Returns the part of the nugget that a target shares with each replicate at its place. */
  private double shared(Observation target) {
    double nugget = target.isValue() ? system.model().nugget(target.variable()) : 0;
    List<Observation> replicates = nugget > 0 ? sampled.get().get(target) : null;
    return replicates == null ? 0 : nugget / replicates.size();
  }

  private Matrix covariances(List<Observation> rows, Block targets) {
    Matrix covariances = Gram.between(system.model().covariance().terms(), rows, targets);
    Map<Observation, List<Integer>> sharing = new HashMap<>();
    for (int j = 0; interpolating && j < targets.size(); j++) {
      if (targets.functionals().get(j) instanceof Observation target && shared(target) > 0) {
        sharing.computeIfAbsent(target, key -> new ArrayList<>()).add(j);
      }
    }
    for (int i = 0; !sharing.isEmpty() && i < rows.size(); i++) {
      for (int j : sharing.getOrDefault(rows.get(i), List.of())) {
        covariances.add(i, j, shared(rows.get(i)));
      }
    }
    return covariances;
  }

  @Override
  public SignedMeasure weights(Functional target) {
    return measure(system.weights(new Block(admitted(List.of(target))), this::covariances));
  }

  private SignedMeasure measure(double[] weights) {
    return SignedMeasure.of(
        IntStream.range(0, weights.length)
            .mapToObj(i -> new Atom(system.observations().get(i), weights[i]))
            .toList());
  }

  @Override
  public Blue blue() {
    int size = system.observations().size();
    int terms = system.trend().size();
    Matrix picks = system.trend().userCoefficients();
    Matrix solved = system.solveStacked(new Matrix(size, terms).above(picks));
    Matrix covariance =
        system
            .algebra()
            .product(picks, true, solved.rowRange(size, solved.rows), false)
            .scale(-1)
            .mirrorLower();
    Matrix weights = solved.rowRange(0, size).transposed();
    return new Blue(
        system.trend().names(),
        IntStream.range(0, terms).mapToObj(k -> measure(weights.row(k))).toList(),
        covariance.toRows());
  }

  @Override
  public double[] predict(List<? extends Functional> targets, Data data) {
    Fitted fitted = latest;
    if (fitted == null || !fitted.data.equals(data)) {
      fitted = new Fitted(data, system.predictions(values(data), this::covariances));
      latest = fitted;
    }
    return fitted.predictions.apply(admitted(targets));
  }

  private double[] values(Data data) {
    return Repeats.valuesOn(system.model(), system.observations(), data);
  }

  @Override
  public double[][] errorCovariance(List<? extends Functional> targets) {
    Checks.fitsInMemory(
        24.0 * targets.size() * (targets.size() + system.observations().size()),
        "the joint errors of " + targets.size() + " targets",
        "list fewer");
    if (!isExact()) {
      throw new InputException("joint errors need the exact solver; use `solver: exact`");
    }
    Block block = new Block(admitted(targets));
    Matrix stacked = system.stacked(block);
    Matrix weights = system.solve(block, new double[block.size()]);
    Matrix covariances = system.algebra().product(weights, true, stacked, false);

    List<Covariance.Term> terms = system.model().covariance().terms();
    List<Observation> points =
        targets.stream()
            .filter(Observation.class::isInstance)
            .map(Observation.class::cast)
            .toList();
    Optional<Matrix> prior =
        Optional.of(points)
            .filter(all -> all.size() == block.size())
            .map(all -> Gram.lower(terms, all, block));
    double[] errors = errors(targets);
    double[][] covariance = new double[errors.length][errors.length];
    for (int a = 0; a < errors.length; a++) {
      for (int b = 0; b < a; b++) {
        covariance[a][b] =
            (prior.isPresent()
                    ? prior.get().get(a, b)
                    : Gram.entry(terms, targets.get(a), targets.get(b)))
                - covariances.get(a, b);
        covariance[b][a] = covariance[a][b];
      }
      covariance[a][a] = errors[a];
    }
    return covariance;
  }

  @Override
  public Predictor interpolating() {
    return new KrigingPredictor(this);
  }

  public Conditioning system() {
    return system;
  }

  @Override
  public Design design() {
    return Design.observing(system.observations());
  }

  @Override
  public String solver() {
    return system.solver();
  }

  @Override
  public List<String> warnings() {
    return Stream.concat(warnings.stream(), system.warnings().stream()).toList();
  }
}
