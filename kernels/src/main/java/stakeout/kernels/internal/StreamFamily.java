package stakeout.kernels.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.KernelFamily;
import stakeout.core.Settings;
import stakeout.core.StreamNetwork;
import stakeout.kernels.StreamKernels.Shape;

/** Reads the keys of a tail-up or tail-down kernel. */
public record StreamFamily(StreamNetwork network, boolean tailUp) implements KernelFamily {
  @Override
  public String type() {
    return tailUp ? "tail-up" : "tail-down";
  }

  @Override
  public Set<String> keys() {
    return new TreeSet<>(List.of("shape", "theta", "range", "variance"));
  }

  @Override
  public Kernel create(Settings settings) {
    if (settings.has("theta") && settings.has("range")) {
      throw new InputException(
          "the " + type() + " kernel has both `theta` and `range`; keep one, as theta is 1/range");
    }
    String key = settings.has("theta") ? "theta" : "range";
    return new StreamKernel(
        network,
        tailUp,
        settings.has("shape") ? shape(settings.text("shape")) : Shape.EXPONENTIAL,
        new Scale(key.equals("theta"), settings.has(key) ? settings.number(key) : 1),
        settings.has("variance") ? settings.number("variance") : 1);
  }

  private Shape shape(String name) {
    return Arrays.stream(Shape.values())
        .filter(shape -> shape.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "the " + type() + " shape is '" + name + "'; give exponential or spherical"));
  }
}
