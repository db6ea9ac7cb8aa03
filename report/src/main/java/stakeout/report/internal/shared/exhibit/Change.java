package stakeout.report.internal.shared.exhibit;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import stakeout.core.Design;
import stakeout.core.Site;
import stakeout.report.internal.shared.table.Digits;
import stakeout.report.internal.svg.Marker;

/**
 * What a search did to a network.
 *
 * @param existing the sites that were there before; none if the design is a new one
 * @param after the design found
 */
public record Change(
    Optional<Design> existing, Design after, List<Site> kept, List<Site> added, List<Site> closed) {
  /**
   * Sorts the sites of a design by their fate.
   *
   * @param fixed sites that had to stay, which need not be an existing network
   */
  public static Change of(Optional<Design> existing, List<Site> fixed, Design found) {
    Set<Site> old = new HashSet<>(fixed);
    existing.ifPresent(design -> old.addAll(design.sites()));
    Set<Site> now = new HashSet<>(found.sites());
    List<Site> primary = SiteGroup.primary(found);
    return new Change(
        existing,
        found,
        primary.stream().filter(old::contains).toList(),
        primary.stream().filter(site -> !old.contains(site)).toList(),
        existing.stream()
            .flatMap(design -> design.sites().stream())
            .filter(site -> !now.contains(site))
            .toList());
  }

  /** Returns the design found, after the network that it changed if there was one. */
  public List<ShownDesign> shown() {
    List<SiteGroup> groups = new ArrayList<>(SiteGroup.extras(after));
    boolean fresh = existing.isEmpty() && kept.isEmpty();
    groups.add(new SiteGroup("kept", Marker.SITE, kept));
    groups.add(new SiteGroup("closed", Marker.CLOSED, closed));
    groups.add(new SiteGroup(fresh ? "sites" : "added", fresh ? Marker.SITE : Marker.ADDED, added));
    String size = Digits.count(kept.size() + (long) added.size(), "site");
    if (existing.isEmpty()) {
      return List.of(new ShownDesign("after", "The design: " + size, after, groups));
    }
    Design before = existing.get();
    String sizeBefore = Digits.count(SiteGroup.primary(before).size(), "site");
    return List.of(
        new ShownDesign("before", "Before: " + sizeBefore, before, SiteGroup.of(before)),
        new ShownDesign("after", "After: " + size, after, groups));
  }
}
