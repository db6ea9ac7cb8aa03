package stakeout.kernels.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.KernelFamily;
import stakeout.core.Parameter;
import stakeout.core.Settings;
import stakeout.core.internal.shared.Checks;

/** Reads the keys that all stationary kernels share. The profile's own shape is the placeholder. */
public record StationaryFamily(Profile profile) implements KernelFamily {
  @Override
  public String type() {
    return profile.type();
  }

  @Override
  public Set<String> keys() {
    Set<String> keys =
        new TreeSet<>(List.of("theta", "range", "variance", "product", "anisotropy"));
    profile.shape().ifPresent(shape -> keys.add(shape.name()));
    return keys;
  }

  @Override
  public Kernel create(Settings settings) {
    if (settings.has("theta") && settings.has("range")) {
      throw new InputException(
          "the kernel has both `theta` and `range`, which say the same thing; keep one");
    }
    String key = settings.has("theta") ? "theta" : "range";
    Stationary kernel =
        Stationary.of(profile, 1)
            .withScale(
                new Scale(
                    key.equals("theta"),
                    settings.has(key) ? settings.numbers(key) : new double[] {1}));
    if (settings.flag("product")) {
      kernel = kernel.asProduct();
    }
    Optional<String> shape = profile.shape().map(Parameter::name).filter(settings::has);
    if (shape.isPresent()) {
      double[] values = settings.numbers(shape.get());
      Checks.between("the number of values of " + shape.get(), values.length, 1, 100);
      kernel = kernel.withProfiles(Arrays.stream(values).mapToObj(profile::withShape).toList());
    }
    if (settings.has("anisotropy")) {
      Settings ellipse = settings.section("anisotropy", Set.of("angle", "ratio"));
      kernel =
          kernel.withAnisotropy(
              ellipse.has("angle") ? ellipse.number("angle") : 0,
              ellipse.has("ratio") ? ellipse.number("ratio") : 1);
    }
    return settings.has("variance") ? kernel.withVariance(settings.number("variance")) : kernel;
  }
}
