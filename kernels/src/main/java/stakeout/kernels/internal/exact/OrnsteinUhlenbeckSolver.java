package stakeout.kernels.internal.exact;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import stakeout.core.Design;
import stakeout.core.Model;
import stakeout.core.Predictor;
import stakeout.core.Solver;
import stakeout.core.Solvers;
import stakeout.core.Trend;
import stakeout.core.internal.shared.trend.ProductTerm;

/** The closed forms for values of σ²e^(−θ|h|) on a line, with a known or a constant mean. */
public final class OrnsteinUhlenbeckSolver implements Solver {
  @Override
  public int rank() {
    return 20;
  }

  @Override
  public Optional<Predictor> solve(Model model, Design design, Solvers solvers) {
    if (design.dimension() != 1 || design.isContinuous() || model.nugget(0) + model.noise(0) > 0) {
      return Optional.empty();
    }
    List<Trend.Term> terms = model.trend(0).terms(1);
    boolean constant =
        terms.size() == 1 && terms.get(0) instanceof ProductTerm term && term.isConstant();
    if (!terms.isEmpty() && !constant) {
      return Optional.empty();
    }
    Decay decay = model.kernel().flatMap(Decay::exponential).orElse(null);
    if (decay == null) {
      return Optional.empty();
    }
    Chain chain = new Chain(sorted(design), decay.theta(), !constant);
    return Optional.of(new ChainPredictor(model, design, chain, decay.variance()));
  }

  private static double[] sorted(Design design) {
    if (!design.axes().isEmpty()) {
      return Arrays.stream(design.axes().get(0).points()).map(place -> place + 0.0).toArray();
    }
    return design.observations().stream()
        .mapToDouble(observation -> observation.site().coordinate(0))
        .sorted()
        .toArray();
  }
}
