package stakeout.core.internal.blup;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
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
import stakeout.core.internal.Checks;
import stakeout.core.internal.Parallel;
import stakeout.core.internal.algebra.LinearAlgebra;
import stakeout.core.internal.algebra.Matrix;

/** The predictor for any model and finite design. Targets pass through it in blocks. */
public final class DensePredictor implements Predictor {
  /** A variance within this share of k₀ below zero is round-off. Anything lower is a failure. */
  private static final double ROUND_OFF = 1e-9;

  private final KrigingSystem system;
  private final Map<Observation, List<Integer>> sampled;
  private final boolean interpolating;
  private final List<String> warnings;

  public DensePredictor(Model model, List<Observation> observations) {

    this.system =
        new KrigingSystem(
            model, observations, LinearAlgebra.forWork(Math.pow(observations.size(), 3)));
    this.sampled =
        IntStream.range(0, observations.size())
            .boxed()
            .collect(Collectors.groupingBy(system.observations()::get));
    this.interpolating = false;
    this.warnings = List.of();
  }

  DensePredictor(DensePredictor source, boolean interpolating, List<String> warnings) {
    this.system = source.system;
    this.sampled = source.sampled;
    this.interpolating = interpolating;
    this.warnings = warnings;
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
    KrigingSystem sized = system.forTargets(targets.size());
    return inBlocks(
        targets,
        block -> {
          double[] variances = Gram.targetVariances(system.model(), block.functionals());
          double[] errors =
              sized
                  .project(covariances(block, variances), system.trend().at(block.functionals()))
                  .explained();
          for (int j = 0; j < errors.length; j++) {
            Functional target = block.functionals().get(j);
            double error = checked(variances[j] - errors[j], variances[j], target);
            errors[j] = error <= ROUND_OFF * variances[j] && isKnown(target) ? 0 : error;
          }
          return errors;
        });
  }

  private double[] inBlocks(
      List<? extends Functional> targets, Function<Block, double[]> function) {
    return Parallel.inBlocks(
        targets,
        Block.sizeFor(system.observations().size()),
        part -> function.apply(admitted(part)));
  }

  private Block admitted(List<? extends Functional> targets) {
    Block block = new Block(targets);
    Admissible.checkTargets(
        system.model(), system.observations().get(0).dimension(), block.functionals());
    return block;
  }

  private boolean isKnown(Functional target) {
    if (!(target instanceof Observation observation)) {
      return false;
    }
    double shared =
        interpolating && observation.isValue() ? system.model().nugget(observation.variable()) : 0;
    return sampled.getOrDefault(observation, List.of()).stream()
        .anyMatch(i -> Diagonal.of(system.model(), system.observations().get(i)) == shared);
  }

  /** Returns k. When interpolating, it shares the nugget at sampled places and corrects k₀. */
  private Matrix covariances(Block targets, double[] variances) {
    Matrix covariances = system.covariances(targets);
    for (int j = 0; interpolating && j < targets.size(); j++) {
      if (targets.functionals().get(j) instanceof Observation target && target.isValue()) {
        List<Integer> replicates = sampled.getOrDefault(target, List.of());
        double nugget = system.model().nugget(target.variable());
        for (int i : replicates) {
          covariances.add(i, j, nugget / replicates.size());
        }
        variances[j] += replicates.isEmpty() ? 0 : nugget / replicates.size() - nugget;
      }
    }
    return covariances;
  }

  @Override
  public SignedMeasure weights(Functional target) {
    Block block = admitted(List.of(target));
    return measure(
        system.weights(
                system.project(
                    covariances(block, new double[1]), system.trend().at(block.functionals())))
            .data);
  }

  private SignedMeasure measure(double[] weights) {
    return SignedMeasure.of(
        IntStream.range(0, weights.length)
            .mapToObj(i -> new Atom(system.observations().get(i), weights[i]))
            .toList());
  }

  @Override
  public Blue blue() {
    int terms = system.trend().size();
    KrigingSystem.Projection projection =
        system.project(
            new Matrix(system.observations().size(), terms), system.trend().userCoefficients());
    Matrix covariance = system.algebra().product(projection.z(), true, projection.z(), false);
    Matrix weights = system.weights(projection).transposed();
    return new Blue(
        system.trend().names(),
        IntStream.range(0, terms).mapToObj(k -> measure(weights.row(k))).toList(),
        IntStream.range(0, terms).mapToObj(covariance::row).toArray(double[][]::new));
  }

  @Override
  public double[] predict(List<? extends Functional> targets, Data data) {
    Data distinct = data.distinct(system.model());
    if (!distinct.design().observations().equals(system.observations())) {
      throw new InputException(
          "the data are not on this predictor's design; build the predictor from data.design()");
    }
    // The dual form costs one inner product a target: prediction = kᵀPy + f₀ᵀβ.
    Matrix dual = system.dual(distinct.values());
    return inBlocks(
        targets,
        block ->
            system
                .algebra()
                .product(
                    dual,
                    true,
                    covariances(block, new double[block.size()])
                        .above(system.trend().at(block.functionals())),
                    false)
                .data);
  }

  @Override
  public Predictor interpolating() {
    return new DensePredictor(this, true, warnings);
  }

  public KrigingSystem system() {
    return system;
  }

  @Override
  public String solver() {
    return "dense";
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public Design design() {
    return Design.observing(system.observations());
  }

  @Override
  public double[][] errorCovariance(List<? extends Functional> targets) {
    Checks.fitsInMemory(
        24.0 * targets.size() * (targets.size() + system.observations().size()),
        "the joint errors of " + targets.size() + " targets",
        "list fewer");
    Block block = admitted(targets);
    Matrix stacked = system.stacked(block);
    Matrix explained = system.algebra().product(stacked, true, system.solveStacked(stacked), false);
    List<Covariance.Term> terms = system.model().covariance().terms();
    double[] errors = errors(targets);
    double[][] covariance = new double[errors.length][errors.length];
    for (int a = 0; a < errors.length; a++) {
      for (int b = 0; b < a; b++) {
        covariance[a][b] = Gram.entry(terms, targets.get(a), targets.get(b)) - explained.get(a, b);
        covariance[b][a] = covariance[a][b];
      }
      covariance[a][a] = errors[a];
    }
    return covariance;
  }
}
