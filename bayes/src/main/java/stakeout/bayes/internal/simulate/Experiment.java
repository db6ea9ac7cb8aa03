package stakeout.bayes.internal.simulate;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.bayes.internal.Slope;
import stakeout.bayes.internal.amse.Corrected;
import stakeout.bayes.internal.fit.FitControl;
import stakeout.bayes.internal.fit.Likelihood;
import stakeout.bayes.internal.fit.Maximiser;
import stakeout.bayes.internal.fit.ParameterSpace;
import stakeout.bayes.internal.shared.Parameters;
import stakeout.bayes.internal.shared.Significance;
import stakeout.core.Approximation;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.Functional;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.NumericalException;
import stakeout.core.Observation;
import stakeout.core.Parameter;
import stakeout.core.Predictor;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.blup.Gram;
import stakeout.core.internal.shared.blup.KrigingPredictor;
import stakeout.core.internal.shared.blup.KrigingSystem;
import stakeout.core.internal.shared.blup.Repeats;
import stakeout.core.internal.shared.vecchia.CovarianceSolver;

/** One design under one true model. The true trend is zero, which no error depends on. */
public final class Experiment {
  private static final int MAX_OBSERVATIONS = 2000;

  /**
   * Draws are summed in this many fixed groups, so the sums are the same on any number of threads.
   */
  private static final int GROUPS = 32;

  private static final Maximiser.Effort EFFORT = new Maximiser.Effort(8, 1, 10, 0);

  private final Design design;
  private final List<Observation> observations;
  private final List<? extends Functional> targets;
  private final LinearAlgebra algebra;
  private final Corrected amse;
  private final ParameterSpace space;
  private final CovarianceSolver solver;
  private final Matrix lower;

  /** L⁻¹k, so that a target's conditional mean is its column times the sites' standard normals. */
  private final Matrix whitened;

  private final double[] deviations;
  private final List<Maximiser.Start> starts;

  public Experiment(
      Model model, List<String> estimated, Design given, List<? extends Functional> targets) {
    this.observations = Repeats.in(model, given).distinct().observations();
    int size =
        Checks.between("the number of observations", observations.size(), 2, MAX_OBSERVATIONS);
    Checks.fitsInMemory(
        8.0 * (targets.size() * (size + 2.0 * GROUPS) + 100.0 * size * size),
        "a simulation of " + targets.size() + " targets",
        "list fewer `targets`");
    this.design = Design.observing(observations);
    this.targets = targets;
    this.algebra = LinearAlgebra.forWork(1e3 * size * size * size);
    this.amse = new Corrected(estimated, true);
    KrigingSystem truth = new KrigingSystem(model, observations, algebra);
    this.lower = truth.factor().lower();
    this.whitened = truth.factor().whiten(truth.covariances(new Block(targets)));
    this.deviations =
        Arrays.stream(Solvers.dense().predictor(model.withKnownMean(), design).errors(targets))
            .map(Math::sqrt)
            .toArray();
    List<Parameter> free = Parameters.withVariance(model, estimated);
    if (size < truth.trend().size() + free.size()) {
      throw new InputException(
          "%s observations cannot fit %s parameters and the trend; add sites, or estimate less"
              .formatted(size, free.size()));
    }
    Site any = observations.get(size - 1).site();
    double[] spreads =
        Gram.targetVariances(
            model,
            IntStream.range(0, model.covariance().variables())
                .mapToObj(variable -> Observation.at(any).ofVariable(variable))
                .toList());
    this.space = ParameterSpace.of(model, free, observations, spreads);
    this.solver = CovarianceSolver.of(model, observations, Approximation.exact(), 1e3);
    Likelihood blank = new Likelihood(space, solver, new double[size], false);
    List<Maximiser.Start> scan = new Maximiser(blank, EFFORT, FitControl.NONE).starts();
    this.starts =
        scan.stream()
            .map(one -> new Maximiser.Start(one.settings(), Suppliers.memoize(one.system()::get)))
            .toList();
  }

  public Tally run(int draws, long seed, DoubleConsumer progress) {
    SplittableRandom root = new SplittableRandom(seed);
    List<SplittableRandom> streams = Stream.generate(root::split).limit(GROUPS).toList();
    AtomicInteger done = new AtomicInteger();
    Tally total = new Tally(targets.size());
    Parallel.map(
            GROUPS,
            group -> {
              Tally tally = new Tally(targets.size());
              for (int draw = group; draw < draws; draw += GROUPS) {
                draw(streams.get(group), tally);
                progress.accept((double) done.incrementAndGet() / draws);
              }
              return tally;
            })
        .forEach(total::add);
    if (draws - total.failures() < 2) {
      throw new NumericalException(
          "the fit failed in %s of %s draws; add a little `noise` to the model"
              .formatted(total.failures(), draws));
    }
    return total;
  }

  private void draw(SplittableRandom random, Tally tally) {
    Matrix normals = new Matrix(lower.rows, 1);
    Arrays.setAll(normals.data, i -> random.nextGaussian());
    double[] values = algebra.product(lower, normals).data;
    double[] truth = algebra.product(normals, true, whitened, false).data;
    Arrays.setAll(truth, t -> truth[t] + deviations[t] * random.nextGaussian());
    Optional<Maximiser.Peak> peak =
        new Maximiser(new Likelihood(space, solver, values, false), EFFORT, FitControl.NONE)
            .maximise(starts);
    try {
      peak.ifPresentOrElse(
          found -> score(space.model(found.settings()), values, truth, tally), tally::countFailure);
    } catch (NumericalException unusable) {
      tally.countFailure();
    }
  }

  private void score(Model fitted, double[] values, double[] truth, Tally tally) {
    Predictor predictor = KrigingPredictor.dense(fitted, observations);
    double[] predictions = predictor.predict(targets, Data.of(design, values));
    double[] plugIn = predictor.errors(targets);
    double[] corrections = corrections(fitted, tally);
    double[] squares = new double[truth.length];
    double counted = 0;
    double covered = 0;
    double plugInCovered = 0;
    for (int t = 0; t < truth.length; t++) {
      squares[t] = Math.pow(predictions[t] - truth[t], 2);
      if (deviations[t] > 0) {
        double needed = squares[t] / (Significance.Z95 * Significance.Z95);
        counted++;
        covered += needed <= plugIn[t] + corrections[t] ? 1 : 0;
        plugInCovered += needed <= plugIn[t] ? 1 : 0;
      }
    }
    tally.add(
        squares, counted > 0 ? covered / counted : 1, counted > 0 ? plugInCovered / counted : 1);
  }

  private double[] corrections(Model fitted, Tally tally) {
    try {
      return amse.sensitivity(fitted, design, Slope.Order.SECOND).corrections(targets);
    } catch (NumericalException unidentified) {
      tally.countUnidentified();
      return new double[targets.size()];
    }
  }
}
