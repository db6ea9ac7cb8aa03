package stakeout.study.internal.command.optimize;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import stakeout.core.Domain;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.designs.Designs;

/** Sites as chance would choose them. */
public final class RandomSites {

  private RandomSites() {}

  /** Draws distinct ones from a list if there is one, and else from what is mapped. */
  public static List<Site> of(Optional<List<Site>> listed, Domain mapped, int size, long seed) {
    if (listed.isEmpty() && !mapped.isFinite()) {
      return Designs.random(mapped, size, seed).sites();
    }
    List<Site> places = listed.orElseGet(() -> mapped.quadrature(0, List.of()).nodes());
    int[] rows =
        new SplittableRandom(seed)
            .ints(0, places.size())
            .distinct()
            .limit(Math.min(size, places.size()))
            .toArray();
    return Indices.pick(places, rows);
  }
}
