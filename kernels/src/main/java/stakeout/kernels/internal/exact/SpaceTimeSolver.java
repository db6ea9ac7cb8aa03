package stakeout.kernels.internal.exact;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import stakeout.core.Design;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Predictor;
import stakeout.core.Site;
import stakeout.core.Solver;
import stakeout.core.Solvers;
import stakeout.kernels.internal.SpaceTimeKernel;

/** A separable kernel in space and time, where every station is read on every date. */
public final class SpaceTimeSolver implements Solver {
  @Override
  public int rank() {
    return 30;
  }

  @Override
  public Optional<Predictor> solve(Model model, Design design, Solvers solvers) {
    if (design.isContinuous()
        || !(model.kernel().orElse(null) instanceof SpaceTimeKernel kernel)
        || !design.observations().stream().allMatch(Observation::isValue)) {
      return Optional.empty();
    }
    List<Site> sites = design.sites();
    List<Site> places = distinct(sites, SpaceTimeKernel::place);
    List<Site> moments = distinct(sites, SpaceTimeKernel::moment);
    if (sites.size() != design.observations().size()
        || sites.size() != (long) places.size() * moments.size()) {
      return Optional.empty();
    }
    SpaceTimePredictor.Side space =
        SpaceTimePredictor.Side.of(kernel.space(), kernel.common(), places, SpaceTimeKernel::place);
    SpaceTimePredictor.Side time =
        SpaceTimePredictor.Side.of(kernel.time(), 0, moments, SpaceTimeKernel::moment);
    double diagonal = model.nugget(0) + model.noise(0);
    // The dense solver explains what is wrong with a matrix that is this close to singular.
    return space.isSound(diagonal / time.largest()) && time.isSound(diagonal / space.largest())
        ? Optional.of(new SpaceTimePredictor(model, design, space, time))
        : Optional.empty();
  }

  private static List<Site> distinct(List<Site> sites, UnaryOperator<double[]> part) {
    return sites.stream().map(site -> Site.at(part.apply(site.coordinates()))).distinct().toList();
  }
}
