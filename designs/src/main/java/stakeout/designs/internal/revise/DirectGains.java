package stakeout.designs.internal.revise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import stakeout.core.Observation;

/** Gains for any criterion, by evaluating its objective. Each throw makes all the others stale. */
final class DirectGains implements Gains {
  private final ToDoubleFunction<List<Observation>> objective;
  private final List<Observation> fixed;
  private final List<List<Observation>> kits;
  private final boolean[] on;
  private final double[] changes;
  private final BitSet fresh = new BitSet();
  private double value;

  DirectGains(
      ToDoubleFunction<List<Observation>> objective,
      List<Observation> fixed,
      List<List<Observation>> kits,
      boolean[] on) {
    this.objective = objective;
    this.fixed = fixed;
    this.kits = kits;
    this.on = on.clone();
    this.changes = new double[on.length];
    this.value = valueWith(-1);
    // What has never been worked out must come first to a search for the least.
    Arrays.fill(changes, -Double.MAX_VALUE);
  }

  private double valueWith(int thrown) {
    List<Observation> design = new ArrayList<>(fixed);
    IntStream.range(0, on.length)
        .filter(j -> on[j] != (j == thrown))
        .forEach(j -> design.addAll(kits.get(j)));
    return design.isEmpty() ? Double.POSITIVE_INFINITY : objective.applyAsDouble(design);
  }

  @Override
  public double change(int item) {
    return changes[item];
  }

  @Override
  public boolean refresh(int item) {
    if (fresh.get(item)) {
      return false;
    }
    changes[item] = valueWith(item) - value;
    fresh.set(item);
    return true;
  }

  @Override
  public void toggle(int item) {
    value += changes[item];
    on[item] = !on[item];
    fresh.clear();
    changes[item] = -Double.MAX_VALUE;
  }

  @Override
  public double work() {
    return 0;
  }
}
