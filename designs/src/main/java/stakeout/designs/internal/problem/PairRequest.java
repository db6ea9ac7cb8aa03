package stakeout.designs.internal.problem;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import stakeout.core.Design;

/**
 * The close pairs that a design is to have.
 *
 * @param count exactly so many if there is no judge, and else the most
 * @param judge the error whose least value picks their number
 */
public record PairRequest(int count, Optional<ToDoubleFunction<Design>> judge) {
  /** Pairs that must pay may take one site in so many, to the nearest whole number. */
  private static final int SITES_A_PAIR = 24;

  /** A larger survey learns its variogram anyway, and its judge would take long. */
  private static final int MOST_JUDGED = 300;

  /** Returns the most pairs that may be made of so many new sites, beside so many stations. */
  public int most(int newSites, int stations) {
    if (judge.isEmpty()) {
      return Math.min(count, Math.min(newSites, (newSites + stations) / 2));
    }
    return newSites + stations > MOST_JUDGED
        ? 0
        : Math.min(count, (newSites + SITES_A_PAIR / 2) / SITES_A_PAIR);
  }
}
