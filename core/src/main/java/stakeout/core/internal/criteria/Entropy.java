package stakeout.core.internal.criteria;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Score;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.blup.Block;
import stakeout.core.internal.shared.blup.Conditioning;
import stakeout.core.internal.shared.blup.Gram;
import stakeout.core.internal.shared.blup.Repeats;
import stakeout.core.internal.shared.criteria.InformationCriterion;

/** The entropy of the observations, as det(Σ)^(−1/n) (Shewry and Wynn 1987). */
public record Entropy(Domain domain) implements InformationCriterion {
  @Override
  public String name() {
    return "entropy";
  }

  @Override
  public int size(Model model, List<Observation> observations) {
    return observations.size();
  }

  @Override
  public double logDeterminant(
      Model model,
      List<Observation> observations,
      LinearAlgebra algebra,
      @Nullable Matrix gradient) {
    Conditioning system = Conditioning.of(model.withKnownMean(), observations, algebra);
    if (gradient != null) {
      addGradient(system, gradient);
    }
    return system.logDeterminant();
  }

  @Override
  public Matrix exchanges(
      Model model, List<Observation> observations, Block candidates, LinearAlgebra algebra) {
    return pivots(Conditioning.of(model.withKnownMean(), observations, algebra), candidates);
  }

  /** Adds the derivative of ln|det A| for A = [Σ F; Fᵀ 0], which is tr(A⁻¹dA). */
  static void addGradient(Conditioning system, Matrix gradient) {
    system.addGradient(system.borderedInverse().scale(2), gradient);
  }

  /** Returns Pᵢᵢ·var(c) + wᵢ(c)², the factor of each exchange on det A. */
  static Matrix pivots(Conditioning system, Block candidates) {
    double[] explained = new double[candidates.size()];
    Matrix pivots = system.solve(candidates, explained).rowRange(0, system.observations().size());
    double[] precisions = system.leftOutPrecisions();
    pivots.timesEntries(pivots);
    for (int c = 0; c < explained.length; c++) {
      double variance =
          Gram.variance(system.model(), (Observation) candidates.functionals().get(c));
      for (int i = 0; i < precisions.length; i++) {
        pivots.add(i, c, precisions[i] * (variance - explained[c]));
      }
    }
    return pivots;
  }

  @Override
  public double work() {
    return 2;
  }

  /** To count a repeat once would change n, and so reward it. */
  @Override
  public Score score(Model model, Design design, Solvers solvers) {
    Score score = InformationCriterion.super.score(model, design, solvers);
    if (Repeats.in(model, design).distinct().observations().size() < design.observations().size()) {
      throw new InputException(
          "the design '%s' repeats a site, so without nugget or noise its entropy is infinite; drop the repeat, or add `noise`"
              .formatted(design.name()));
    }
    return score;
  }
}
