package stakeout.kernels.internal;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import stakeout.core.Kernel;
import stakeout.core.KernelFamily;
import stakeout.core.Settings;

/** A family whose only parameter is its variance. */
public record ScaleFreeFamily(String type, Set<String> keys, Function<Settings, Kernel> unit)
    implements KernelFamily {
  public static List<KernelFamily> all() {
    Set<String> sheet = Set.of("variance", "product");
    return List.of(
        new ScaleFreeFamily(
            "brownian", sheet, settings -> new Brownian(false, 1, settings.flag("product"))),
        new ScaleFreeFamily(
            "integrated-brownian",
            sheet,
            settings -> new Brownian(true, 1, settings.flag("product"))),
        new ScaleFreeFamily("white", Set.of("variance"), settings -> new White(1)));
  }

  @Override
  public Kernel create(Settings settings) {
    return unit.apply(settings)
        .withVariance(settings.has("variance") ? settings.number("variance") : 1);
  }
}
