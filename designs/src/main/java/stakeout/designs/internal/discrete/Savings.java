package stakeout.designs.internal.discrete;

import java.util.BitSet;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import stakeout.core.Observation;
import stakeout.designs.internal.problem.Saving;

/** What each station saves if it closes, and what a choice of closings has still to save. */
final class Savings {

  private final double[] each;
  private final double wanted;

  /** The stations that only repeat another have closed already. */
  Savings(Saving saving, Closures closures) {
    ToDoubleFunction<Observation> cost =
        station -> saving.runningCost().applyAsDouble(station.site());
    this.each = closures.stations().stream().mapToDouble(cost).toArray();
    this.wanted = saving.least() - closures.repeats().stream().mapToDouble(cost).sum();
  }

  double of(int station) {
    return each[station];
  }

  /** It is negative where they save more than they must. */
  double owed(BitSet chosen) {
    return wanted - chosen.get(0, each.length).stream().mapToDouble(this::of).sum();
  }

  /** Returns how many more stations must close, at the least. */
  int fewestMore(BitSet chosen) {
    return Saving.fewest(
        IntStream.range(0, each.length).filter(open -> !chosen.get(open)).mapToDouble(this::of),
        owed(chosen));
  }
}
