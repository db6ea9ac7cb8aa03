package stakeout.study.internal.ground;

import com.google.common.base.Suppliers;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Quadrature;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.designs.Region;
import stakeout.study.internal.spec.ZonesSpec;

/**
 * A ground cut into strata. Every place of it lies in exactly one, so their sizes add up to its
 * own. Ground that the user's zones leave out is a last one, which is not {@link Zone#named}.
 */
public final class Zones {
  public static final int MOST = 1000;
  public static final String ELSEWHERE = "(no zone)";

  /** The nodes from which shares are counted, where no outlines give them. */
  private static final int FINE = 250_000;

  /** A place this near a border, as a share of its zone's width, may be rounded across it. */
  private static final double HAIR = 1e-4;

  /**
   * One stratum.
   *
   * @param size in the unit of the whole ground's {@link Extent}
   * @param region its outline, if polygons give it
   */
  public record Zone(String name, boolean named, double size, Optional<Region> region) {}

  private final Domain domain;
  private final Extent extent;
  private final List<Zone> all;
  private final Function<Site, String> nameAt;
  private final Map<String, Integer> indices = new HashMap<>();
  private final Supplier<Map<Integer, List<Site>>> listed;

  private Zones(Domain domain, Extent extent, List<Zone> all, Function<Site, String> nameAt) {
    this.domain = domain;
    this.extent = extent;
    this.all = List.copyOf(all);
    this.nameAt = nameAt;
    all.forEach(zone -> indices.put(zone.name, indices.size()));
    this.listed =
        Suppliers.memoize(
            () ->
                domain.quadrature(0, List.of()).nodes().stream()
                    .collect(Collectors.groupingBy(this::indexAt)));
  }

  /** Returns the whole of a domain as one zone without a name. */
  public static Zones whole(Domain domain, Ground ground) {
    Extent extent = Extent.of(domain, ground);
    Optional<Region> region =
        Optional.of(domain).filter(Region.class::isInstance).map(Region.class::cast);
    return new Zones(
        domain, extent, List.of(new Zone("", false, extent.size(), region)), site -> "");
  }

  /** Returns the study's zones on a domain, which is its ground's or its listed targets. */
  public static Zones of(Domain domain, MapFiles files) {
    Optional<ZonesSpec> spec = files.inputs().study().zones();
    if (spec.isEmpty()) {
      return whole(domain, files.ground());
    }
    Zones zones = spec.get().source().build(() -> ZoneSource.read(spec.get(), files).on(domain));
    Zone last = zones.all.get(zones.all.size() - 1);
    if (!last.named) {
      String share = Checks.rough(100 * last.size / zones.extent.size());
      if (zones.all.size() == 1) {
        throw spec.get()
            .source()
            .error("no zone lies on the ground that is mapped; check the zones' coordinate system");
      }
      files
          .inputs()
          .run()
          .warn(
              "%s%% of the ground lies in no zone, and is listed as %s"
                  .formatted(share, ELSEWHERE));
    }
    return zones;
  }

  /** Takes zones whose sizes are known. */
  static Zones measured(
      Domain domain, Extent extent, List<Zone> all, Function<Site, String> nameAt) {
    if (all.size() > MOST) {
      throw new InputException(
          "there are %s zones, and the limit is %s; merge some, or name a column of classes"
              .formatted(all.size(), MOST));
    }
    return new Zones(domain, extent, all, nameAt);
  }

  /** Finds the zones and their sizes from the names at many places. */
  static Zones counted(
      Domain domain, Extent extent, Comparator<String> order, Function<Site, String> nameAt) {
    Quadrature rule = domain.quadrature(FINE, List.of());
    double[] weights = rule.weights();
    Map<String, Double> sizes = new HashMap<>();
    for (int node = 0; node < weights.length; node++) {
      sizes.merge(
          nameAt.apply(rule.nodes().get(node)),
          extent.isCount() ? 1 : weights[node] * extent.size(),
          Double::sum);
    }
    List<Zone> all =
        sizes.keySet().stream()
            .sorted(Comparator.<String, Boolean>comparing(ELSEWHERE::equals).thenComparing(order))
            .map(
                name ->
                    new Zone(
                        name,
                        !name.equals(ELSEWHERE),
                        sizes.getOrDefault(name, 0.0),
                        Optional.empty()))
            .toList();
    return measured(domain, extent, all, nameAt);
  }

  public Domain domain() {
    return domain;
  }

  public Extent extent() {
    return extent;
  }

  public List<Zone> all() {
    return all;
  }

  /** Tells whether the user gave zones. */
  public boolean areGiven() {
    return all.get(0).named;
  }

  /** Returns the index of a site's zone, or −1 if it lies in none that is on the ground. */
  public int indexAt(Site site) {
    return indices.getOrDefault(nameAt.apply(site), -1);
  }

  /** Returns the name of a site's zone, which off the ground may be none of {@link #all}. */
  public String nameAt(Site site) {
    return nameAt.apply(site);
  }

  /** Tells whether a place of a region could as well be said to lie in another zone. */
  public boolean isOnABorder(Site site) {
    int index = indexAt(site);
    if (index < 0 || extent.dimension() != 2) {
      return false;
    }
    double box = (domain.upper(0) - domain.lower(0)) * (domain.upper(1) - domain.lower(1));
    double hair = HAIR * Math.sqrt(box * all.get(index).size / extent.size());
    double x = site.coordinate(0);
    double y = site.coordinate(1);
    return Stream.of(
            Site.at(x - hair, y), Site.at(x + hair, y), Site.at(x, y - hair), Site.at(x, y + hair))
        .anyMatch(beside -> domain.contains(beside) && indexAt(beside) != index);
  }

  /** Returns a rule of about this many nodes for the mean over a zone; of listed places, all. */
  public Quadrature rule(int index, int nodes) {
    Zone zone = all.get(index);
    if (all.size() == 1 || zone.region.isPresent()) {
      return zone.region.<Domain>map(own -> own).orElse(domain).quadrature(nodes, List.of());
    }
    if (domain.isFinite()) {
      return Quadrature.of(Objects.requireNonNull(listed.get().get(index)));
    }
    Quadrature rule =
        domain.quadrature((int) Math.min(FINE, nodes * extent.size() / zone.size), List.of());
    int[] inside =
        Indices.where(rule.nodes().size(), node -> indexAt(rule.nodes().get(node)) == index);
    return inside.length == 0
        ? rule(index, 2 * nodes)
        : Quadrature.of(Indices.pick(rule.nodes(), inside), Vectors.select(rule.weights(), inside));
  }
}
