package stakeout.cokriging;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.Multibinder;
import stakeout.core.Solver;

/** Adds the solver that reduces cokriging to kriging. */
public final class CokrigingModule extends AbstractModule {
  @Override
  protected void configure() {
    Multibinder.newSetBinder(binder(), Solver.class).addBinding().toInstance(Reduction.solver());
  }
}
