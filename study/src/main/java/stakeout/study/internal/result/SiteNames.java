package stakeout.study.internal.result;

import java.util.Collection;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stakeout.core.Site;

/**
 * The names of a plan's new sites in the field. A candidate keeps its own. Any other has its round
 * and its rank, as in N1-07, where the round is the first that no station has.
 */
public final class SiteNames {

  private final String round;

  public SiteNames(Collection<Site> stations) {
    Set<String> taken =
        stations.stream().map(site -> site.label().split("-", 2)[0]).collect(Collectors.toSet());
    this.round =
        IntStream.iterate(1, number -> number + 1)
            .mapToObj(number -> "N" + number)
            .filter(name -> !taken.contains(name))
            .findFirst()
            .orElseThrow();
  }

  /** Tells whether a label is a name, and not the line that stands for a missing one. */
  public static boolean isName(String label) {
    return !label.matches("(row \\d+)?");
  }

  /** Takes the site's rank, from 1. */
  public String of(int number, String label) {
    return isName(label) ? label : String.format(Locale.ROOT, "%s-%02d", round, number);
  }

  /** Takes the rank of the site that it replaces, and its own among that site's spares. */
  public String ofSpare(int number, int spare, String label) {
    return isName(label) ? label : of(number, "") + "." + spare;
  }
}
