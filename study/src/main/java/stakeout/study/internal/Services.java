package stakeout.study.internal;

import com.google.inject.CreationException;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Key;
import com.google.inject.Module;
import com.google.inject.ProvisionException;
import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.spi.Message;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import stakeout.bayes.BayesModule;
import stakeout.cokriging.CokrigingModule;
import stakeout.core.CoreModule;
import stakeout.core.InputException;
import stakeout.core.Solvers;
import stakeout.kernels.KernelsModule;
import stakeout.study.NamedCriterion;

/** What the Guice modules provide. */
public final class Services {
  private final Injector injector;

  private Services(Injector injector) {
    this.injector = injector;
  }

  /** Wires the library's modules, and the user's after them. */
  public static Services with(List<Module> extra) {
    List<Module> modules = new ArrayList<>();
    modules.add(new CoreModule());
    modules.add(new KernelsModule());
    modules.add(new CokrigingModule());
    modules.add(new BayesModule());
    modules.add(binder -> Multibinder.newSetBinder(binder, NamedCriterion.class));
    modules.addAll(extra);
    try {
      return new Services(Guice.createInjector(modules));
    } catch (CreationException failure) {
      throw miswired(failure.getErrorMessages(), failure);
    }
  }

  public Solvers solvers() {
    return get(Key.get(Solvers.class));
  }

  /** Returns what the modules have added to a set, such as {@code new TypeLiteral<Set<X>>() {}}. */
  public <T> Set<T> all(TypeLiteral<Set<T>> set) {
    return get(Key.get(set));
  }

  /** Returns services by the names that study files use. Two of one name are an error. */
  public static <T> Map<String, T> byName(Collection<T> services, Function<T, String> name) {
    Map<String, T> named = new TreeMap<>();
    for (T service : services) {
      if (named.put(name.apply(service), service) != null) {
        throw new InputException(
            "two modules both add '" + name.apply(service) + "'; give yours another name");
      }
    }
    return named;
  }

  private <T> T get(Key<T> key) {
    try {
      return injector.getInstance(key);
    } catch (ProvisionException failure) {
      throw miswired(failure.getErrorMessages(), failure);
    }
  }

  private static InputException miswired(Collection<Message> messages, RuntimeException failure) {
    return new InputException(
        "a Guice module cannot be used: " + messages.iterator().next().getMessage(), failure);
  }
}
