package stakeout.cokriging.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import stakeout.core.Atom;
import stakeout.core.Blue;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Functional;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Predictor;
import stakeout.core.SignedMeasure;
import stakeout.core.Solvers;
import stakeout.core.Summary;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Vectors;

/**
 * Kriging in place of cokriging. The lemma covers the primary variable only, so the full system is
 * built if, and when, something else is asked for.
 */
final class ReducedPredictor implements Predictor {
  private final Model model;
  private final Design design;
  private final Predictor kriging;
  private final boolean interpolating;
  private final boolean dropsObservations;
  private final AtomicReference<@Nullable Predictor> full = new AtomicReference<>();

  ReducedPredictor(Model model, Design design, Predictor kriging, boolean interpolating) {
    this.model = model;
    this.design = design;
    this.kriging = kriging;
    this.interpolating = interpolating;
    this.dropsObservations = !Conditions.secondary(design).isEmpty();
  }

  /** It takes no lock, because building the system runs on the pool that may be asking for it. */
  private Predictor full() {
    Predictor predictor = full.get();
    if (predictor == null) {
      Predictor dense = Solvers.dense().predictor(model, design);
      predictor = interpolating ? dense.interpolating() : dense;
      full.set(predictor);
    }
    return predictor;
  }

  private static boolean isPrimary(Functional target) {
    return target instanceof Observation observation
        ? observation.variable() == 0
        : target.atoms(null).stream().allMatch(atom -> atom.observation().variable() == 0);
  }

  @Override
  public double[] errors(List<? extends Functional> targets) {
    return (targets.stream().allMatch(ReducedPredictor::isPrimary) ? kriging : full())
        .errors(targets);
  }

  @Override
  public OptionalDouble exact(Summary summary, Domain domain) {
    return kriging.exact(summary, domain);
  }

  @Override
  public SignedMeasure weights(Functional target) {
    if (!isPrimary(target)) {
      return full().weights(target);
    }
    SignedMeasure weights = kriging.weights(target);
    if (!dropsObservations) {
      return weights;
    }
    Map<Observation, Deque<Atom>> atoms = new HashMap<>();
    weights
        .atoms()
        .forEach(
            atom -> atoms.computeIfAbsent(atom.observation(), o -> new ArrayDeque<>()).add(atom));
    return SignedMeasure.of(
        design.observations().stream()
            .map(o -> Optional.ofNullable(atoms.get(o)).map(Deque::poll).orElse(new Atom(o, 0)))
            .toList());
  }

  @Override
  public Blue blue() {
    return (dropsObservations ? full() : kriging).blue();
  }

  @Override
  public double[] predict(List<? extends Functional> targets, Data data) {
    if (!targets.stream().allMatch(ReducedPredictor::isPrimary)) {
      return full().predict(targets, data);
    }
    Data distinct = data.distinct(model);
    List<Observation> observations = distinct.design().observations();
    int[] primary = Indices.where(observations.size(), i -> observations.get(i).variable() == 0);
    double[] values = Vectors.select(distinct.values(), primary);
    return kriging.predict(
        targets, Data.of(ReductionSolver.primaryPart(distinct.design()), values));
  }

  @Override
  public Predictor interpolating() {
    return new ReducedPredictor(model, design, kriging.interpolating(), true);
  }

  @Override
  public String solver() {
    return (dropsObservations ? "reduction + " : "") + kriging.solver();
  }

  @Override
  public List<String> warnings() {
    return kriging.warnings();
  }
}
