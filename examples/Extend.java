import com.google.inject.AbstractModule;
import com.google.inject.multibindings.Multibinder;
import java.nio.file.*;
import stakeout.core.*;
import stakeout.kernels.*;
import stakeout.study.*;

/** Adds a kernel and a criterion that study files can name, and runs a study that uses both. */
public class Extend extends AbstractModule {
  @Override
  protected void configure() {
    Multibinder.newSetBinder(binder(), KernelFamily.class)
        .addBinding()
        .toInstance(Kernels.family("cauchy", u -> 1 / (1 + u * u)));
    Multibinder.newSetBinder(binder(), NamedCriterion.class)
        .addBinding()
        .toInstance(NamedCriterion.of("slope", (blup, domain) -> blup.blue().covariance(1, 1)));
  }

  public static void main(String[] args) throws Exception {
    Path study = Files.writeString(Path.of("extend.yaml"), """
        domain: {interval: [0, 1]}
        model: {kernel: {type: cauchy, range: 0.2}, mean: linear, noise: 0.1}
        criterion: slope
        designs: {even: {equispaced: 4}}
        optimize: {size: 4}
        """);
    System.out.println(Stakeout.create(new Extend()).read(study).optimize());
  }
}
