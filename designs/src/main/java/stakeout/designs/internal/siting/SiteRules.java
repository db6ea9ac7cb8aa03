package stakeout.designs.internal.siting;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;
import stakeout.core.CoordinateSystem;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.core.StreamNetwork;
import stakeout.core.internal.shared.Checks;
import stakeout.designs.River;
import stakeout.designs.internal.shared.NetworkDomain;

/**
 * Where new sites may stand.
 *
 * @param river the river that sites are distances along, if they are
 * @param within the only ground that is open, if there is such
 * @param spacing the least distance from a new site to any other, or 0
 */
public record SiteRules(
    CoordinateSystem system,
    @Nullable River river,
    @Nullable OpenGround within,
    List<OpenGround> excluded,
    List<Predicate<Site>> conditions,
    double spacing) {
  public static final SiteRules NONE =
      new SiteRules(CoordinateSystem.PLANAR, null, null, List.of(), List.of(), 0);

  /** A sample is refined up to this many places, in search of a small part that is open. */
  private static final int MAX_SAMPLE = 1 << 17;

  public boolean isEmpty() {
    return within == null && excluded.isEmpty() && conditions.isEmpty() && spacing == 0;
  }

  /** Returns these rules with one more test of a place. */
  public SiteRules and(Predicate<Site> condition) {
    return new SiteRules(
        system,
        river,
        within,
        excluded,
        Stream.concat(conditions.stream(), Stream.of(condition)).toList(),
        spacing);
  }

  /** Tells whether polygons or lines, and not the domain, say where sites can be. */
  public boolean hasOwnGround(Domain domain) {
    return within != null && streams(domain).isEmpty();
  }

  private List<List<Site>> streams(Domain domain) {
    if (river != null) {
      return List.of(river.course());
    }
    return domain instanceof NetworkDomain net
        ? net.network().edges().stream().map(StreamNetwork.Edge::vertices).toList()
        : List.of();
  }

  public void check(Domain domain) {
    boolean mapped = within != null || !excluded.isEmpty() || system == CoordinateSystem.LON_LAT;
    if (river != null ? domain.dimension() != 1 : mapped && domain.dimension() != 2) {
      throw new InputException(
          "polygons and lines lie on a map, but the domain has %s coordinates; drop them, or list candidates"
              .formatted(domain.dimension()));
    }
  }

  /** Tells whether a place is open, whatever the other sites are. */
  public boolean allows(Site site) {
    double[] place = river == null ? site.coordinates() : river.place(site.coordinate(0));
    return (within == null || within.covers(place))
        && excluded.stream().noneMatch(area -> area.covers(place))
        && conditions.stream().allMatch(condition -> condition.test(site));
  }

  /** Returns the nearest place on the open ground, or else in the domain. */
  public Site nearest(Domain domain, double[] coordinates) {
    return Site.at(
        within != null && hasOwnGround(domain)
            ? within.nearest(coordinates)
            : domain.nearest(coordinates));
  }

  /** Returns about this many places that pass a test, if the ground has them. */
  public List<Site> sample(Domain domain, int count, Predicate<Site> test) {
    int size = count;
    while (true) {
      List<Site> all = sample(domain, size);
      List<Site> open = all.stream().distinct().filter(test).toList();
      if (2 * open.size() >= count || size >= MAX_SAMPLE || 4 * all.size() < size) {
        return open;
      }
      size = (int) Math.min(MAX_SAMPLE, (long) size * count / Math.max(open.size(), count / 16));
    }
  }

  private List<Site> sample(Domain domain, int count) {
    if (within != null && hasOwnGround(domain)) {
      Envelope mapped =
          new Envelope(domain.lower(0), domain.upper(0), domain.lower(1), domain.upper(1));
      mapped.expandBy(mapped.getWidth() / 4, mapped.getHeight() / 4);
      return within.sample(count, mapped);
    }
    List<Site> places = new ArrayList<>(domain.quadrature(count, List.of()).nodes());
    if (!domain.isFinite() && domain.allowsFreeMoves()) {
      domain
          .rim(count / 8)
          .forEach(site -> places.add(Site.at(domain.nearest(site.coordinates()))));
    }
    if (within != null && within.hasLines()) {
      River along = river;
      within
          .crossings(streams(domain))
          .forEach(
              place ->
                  places.add(
                      Site.at(
                          along == null
                              ? domain.nearest(place)
                              : new double[] {along.distance(place)})));
    }
    return places;
  }

  public NoRoom noRoom(int wanted, int room) {
    List<String> remedies = new ArrayList<>();
    if (spacing > 0) {
      remedies.add("lower the spacing of " + Checks.show(spacing));
    }
    if (!excluded.isEmpty()) {
      remedies.add("exclude less");
    }
    remedies.add(
        within != null
            ? "offer more ground, in the stations' coordinates"
            : "offer more candidates");
    if (room > 0) {
      remedies.add("add fewer sites");
    }
    return new NoRoom(
        room,
        "the constraints leave %s; %s"
            .formatted(
                room == 0
                    ? "no room for a new site"
                    : "room for only %s of the %s new sites".formatted(room, wanted),
                String.join(", or ", remedies)));
  }
}
