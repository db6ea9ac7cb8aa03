package stakeout.kernels;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.Multibinder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import stakeout.core.KernelFamily;
import stakeout.core.Solver;
import stakeout.kernels.internal.Elementary;
import stakeout.kernels.internal.Matern;
import stakeout.kernels.internal.PowerExponential;
import stakeout.kernels.internal.ScaleFreeFamily;
import stakeout.kernels.internal.StationaryFamily;
import stakeout.kernels.internal.exact.ContinuousSolver;
import stakeout.kernels.internal.exact.KroneckerSolver;
import stakeout.kernels.internal.exact.OrnsteinUhlenbeckSolver;
import stakeout.kernels.internal.exact.SpaceTimeSolver;

/** Adds the kernel families and the exact solvers. */
public final class KernelsModule extends AbstractModule {
  @Override
  protected void configure() {
    List<KernelFamily> all = new ArrayList<>(ScaleFreeFamily.all());
    Stream.concat(
            Stream.of(Elementary.values()), Stream.of(new Matern(1.5), new PowerExponential(1)))
        .forEach(profile -> all.add(new StationaryFamily(profile)));
    Multibinder<KernelFamily> families = Multibinder.newSetBinder(binder(), KernelFamily.class);
    all.forEach(family -> families.addBinding().toInstance(family));
    Multibinder<Solver> solvers = Multibinder.newSetBinder(binder(), Solver.class);
    solvers().forEach(solver -> solvers.addBinding().toInstance(solver));
  }

  /** Returns the exact solvers, for {@code Solvers.of} where there is no injector. */
  public static List<Solver> solvers() {
    return List.of(
        new OrnsteinUhlenbeckSolver(),
        new KroneckerSolver(),
        new ContinuousSolver(),
        new SpaceTimeSolver());
  }
}
