package stakeout.core;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import com.google.inject.Singleton;
import com.google.inject.multibindings.Multibinder;
import java.util.Set;

/** Opens the sets of solvers and kernel families that other modules add to. */
public final class CoreModule extends AbstractModule {
  @Override
  protected void configure() {
    Multibinder.newSetBinder(binder(), Solver.class);
    Multibinder.newSetBinder(binder(), KernelFamily.class);
  }

  @Provides
  @Singleton
  Solvers solvers(Set<Solver> solvers) {
    return Solvers.of(solvers);
  }
}
