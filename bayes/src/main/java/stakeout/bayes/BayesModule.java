package stakeout.bayes;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.Multibinder;
import java.util.stream.Stream;

/** Adds the prior families. */
public final class BayesModule extends AbstractModule {
  @Override
  protected void configure() {
    Multibinder<PriorFamily> families = Multibinder.newSetBinder(binder(), PriorFamily.class);
    Stream.of(StandardFamily.values()).forEach(family -> families.addBinding().toInstance(family));
  }
}
