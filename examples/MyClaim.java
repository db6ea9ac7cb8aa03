import net.jqwik.api.*;
import stakeout.claims.*;
import stakeout.core.*;

/** With both ends sampled, no design beats the equispaced one under any exponential kernel. */
class MyClaim {
  @Property(tries = 200)
  void equispacedIsOptimal(@ForAll("kernels") Kernel kernel, @ForAll("designs") Design rival) {
    Claims.assertEquispacedIsOptimal(Model.of(kernel), Criteria.imspe(Domain.interval(0, 1)), rival);
  }

  @Provide
  Arbitrary<Kernel> kernels() {
    return Generators.exponentialKernels();
  }

  @Provide
  Arbitrary<Design> designs() {
    return Generators.designsWithEnds(3, 8);
  }
}
