import net.jqwik.api.*;
import net.jqwik.api.constraints.IntRange;
import stakeout.claims.Claims;
import stakeout.core.*;
import stakeout.kernels.Kernels;

/** With both ends sampled, the optimiser cannot beat the equispaced design under an exponential kernel. */
class MyClaim {
  @Property(tries = 30)
  void equispacedIsOptimal(@ForAll @IntRange(min = 1, max = 30) int theta, @ForAll @IntRange(min = 3, max = 8) int size) {
    Model model = Model.of(Kernels.exponential(theta));
    Claims.assertEquispacedIsOptimal(model, Criteria.imspe(Domain.interval(0, 1)), size);
  }
}
