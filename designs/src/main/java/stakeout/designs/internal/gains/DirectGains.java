package stakeout.designs.internal.gains;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import stakeout.core.Observation;
import stakeout.designs.internal.objective.Objective;
import stakeout.designs.internal.problem.Item;

/** Gains for any criterion, by evaluating its objective. Each throw makes all the others stale. */
public final class DirectGains implements Gains {
  private final Objective objective;
  private final List<Observation> fixed;
  private final List<Item> items;
  private final BitSet chosen;
  private final double[] changes;
  private final BitSet fresh = new BitSet();
  private final BooleanSupplier late;
  private double value;

  /** Once it is too late, no switch can be thrown. */
  public DirectGains(
      Objective objective,
      List<Observation> fixed,
      List<Item> items,
      BitSet chosen,
      BooleanSupplier late) {
    this.late = late;
    this.objective = objective;
    this.fixed = fixed;
    this.items = items;
    this.chosen = (BitSet) chosen.clone();
    this.changes = new double[items.size()];
    this.value = evaluate();
    // What has never been worked out must come first to a search for the least.
    Arrays.fill(changes, -Double.MAX_VALUE);
  }

  private double evaluate() {
    return objective.orInfinite(Item.design(fixed, items, chosen), null);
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
    chosen.flip(item);
    changes[item] = late.getAsBoolean() ? Double.POSITIVE_INFINITY : evaluate() - value;
    chosen.flip(item);
    fresh.set(item);
    return true;
  }

  @Override
  public void toggle(int item) {
    value += changes[item];
    chosen.flip(item);
    fresh.clear();
    changes[item] = -Double.MAX_VALUE;
  }

  @Override
  public double work() {
    return 0;
  }
}
