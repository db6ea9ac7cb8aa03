package stakeout.bayes;

import java.util.List;
import java.util.function.DoubleConsumer;
import stakeout.bayes.internal.simulate.Experiment;
import stakeout.core.Design;
import stakeout.core.Functional;
import stakeout.core.Model;
import stakeout.core.internal.shared.Checks;

/**
 * Abt's experiment: draw the field at a design's sites, draw each target given those values, fit
 * the parameters by maximum likelihood, and predict with them. It is immutable. A seed gives the
 * same result on any number of threads.
 */
public final class Simulation {
  private static final int MAX_DRAWS = 10_000_000;

  private final Model model;
  private final List<String> estimated;
  private final long seed;
  private final DoubleConsumer progress;

  private Simulation(Model model, List<String> estimated, long seed, DoubleConsumer progress) {
    this.model = model;
    this.estimated = estimated;
    this.seed = seed;
    this.progress = progress;
  }

  /**
   * Returns the experiment in which these parameters of the true model, and its variance, are
   * fitted.
   */
  public static Simulation of(Model model, String... estimated) {
    return new Simulation(model, List.of(estimated), 1, share -> {});
  }

  /** Sets the seed, which is 1 by default. */
  public Simulation seed(long other) {
    return new Simulation(model, estimated, other, progress);
  }

  /** Reports the share of the draws that is done, from any thread. */
  public Simulation progress(DoubleConsumer listener) {
    return new Simulation(model, estimated, seed, listener);
  }

  /** Runs the experiment on one design. */
  public Simulated run(Design design, List<? extends Functional> targets, int draws) {
    Checks.between("the number of draws", draws, 2, MAX_DRAWS);
    Experiment experiment = new Experiment(model, estimated, design, targets);
    return new Simulated(experiment.run(draws, seed, progress));
  }
}
