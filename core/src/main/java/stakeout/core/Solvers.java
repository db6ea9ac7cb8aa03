package stakeout.core;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import stakeout.core.internal.Annotated;
import stakeout.core.internal.RecentPredictors;
import stakeout.core.internal.shared.blup.Admissible;
import stakeout.core.internal.shared.blup.Diagonal;
import stakeout.core.internal.shared.blup.Repeats;

/** The one place that chooses a solver. The dense one serves when no other applies. */
public final class Solvers {

  private final List<Solver> fast;
  private final DoubleSupplier spareSeconds;

  private final Approximation approximation;
  private final RecentPredictors recent = new RecentPredictors();

  private Solvers(List<Solver> fast, Approximation approximation, DoubleSupplier spareSeconds) {
    this.spareSeconds = spareSeconds;
    this.approximation = approximation;
    this.fast = fast;
  }

  /** Returns the dense solver alone: the reference that fast paths are tested against. */
  public static Solvers dense() {
    return new Solvers(List.of(), Approximation.exact(), () -> Double.POSITIVE_INFINITY);
  }

  /** Returns these solvers, backed by the dense one. */
  public static Solvers of(Collection<? extends Solver> solvers) {
    return new Solvers(
        solvers.stream()
            .<Solver>map(solver -> solver)
            .sorted(Comparator.comparingInt(Solver::rank))
            .toList(),
        Approximation.automatic(),
        () -> Double.POSITIVE_INFINITY);
  }

  /** Returns these solvers with another rule for approximating where no exact fast one applies. */
  public Solvers using(Approximation rule) {
    return new Solvers(fast, rule, spareSeconds);
  }

  /**
   * Returns these solvers for a run with a deadline. A score then takes no refinement that would
   * last longer than these seconds, and its error says what that left.
   */
  public Solvers within(DoubleSupplier seconds) {
    return new Solvers(fast, approximation, seconds);
  }

  /** Returns how long one refinement of a score may take now. It is infinite without a deadline. */
  public double spareSeconds() {
    return spareSeconds.getAsDouble();
  }

  /** Returns the rule for approximating. */
  public Approximation approximation() {
    return approximation;
  }

  /** Returns the BLUP from a design. An observation that only repeats another counts once. */
  public Predictor predictor(Model model, Design design) {
    Admissible.check(model, design);
    Repeats repeats = Repeats.in(model, design);
    for (Solver solver : Diagonal.isUneven(model, design) ? List.<Solver>of() : fast) {
      Optional<Predictor> predictor = solver.solve(model, repeats.distinct(), this);
      if (predictor.isPresent()) {
        return new Annotated(predictor.get(), repeats.distinct(), repeats.warnings());
      }
    }
    if (design.isContinuous()) {
      throw new InputException(
          "no solver handles the continuous design '"
              + design.name()
              + "' under this model; use a fine finite design");
    }
    return recent.get(model, repeats.distinct().observations(), approximation, repeats.warnings());
  }
}
