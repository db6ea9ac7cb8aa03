package stakeout.designs.internal.problem;

import java.util.List;
import java.util.function.Predicate;

/** At most so many new sites, where the money might buy more. */
public record MostSites(int count) implements Constraint {

  @Override
  public Predicate<Item> beside(List<Item> chosen) {
    boolean room = chosen.stream().filter(Item::isNewSite).count() < count;
    return item -> room || !item.isNewSite();
  }
}
