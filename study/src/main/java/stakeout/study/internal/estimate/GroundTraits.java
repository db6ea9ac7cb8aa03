package stakeout.study.internal.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.designs.internal.shared.sampling.Chances;
import stakeout.designs.internal.shared.sampling.Traits;
import stakeout.report.internal.shared.exhibit.Thinning;
import stakeout.study.internal.sample.Frame;
import stakeout.study.internal.sample.Place;
import stakeout.study.internal.sample.Stratum;

/**
 * The ground that a sample was drawn from, as places that stand for each zone, beside the sample's
 * rows.
 */
final class GroundTraits {
  /** Up to this many listed places, all of them give the covariates' means. */
  private static final int MOST_LISTED = 200_000;

  private static final int NODES = 40_000;

  /** The places, and the most sites, of a zone whose spread is judged. */
  static final int COMPARED = 4000;

  /**
   * One zone.
   *
   * @param means of each of the {@link Traits#at traits}
   * @param apart the mean distance between two of its places
   */
  record Zone(double[] means, Traits places, double apart) {}

  private final Traits rows;
  private final Map<String, Zone> zones = new HashMap<>();

  /** Takes the site of each of the table's rows. */
  GroundTraits(Frame frame, List<Site> sites) {
    List<Place> places = new ArrayList<>();
    List<int[]> ranges = new ArrayList<>();
    RandomGenerator random = new SplittableRandom(0);
    double whole = frame.extent().size();
    for (Stratum zone : frame.strata()) {
      int count = zone.count();
      int wanted = Math.max(200, (int) (NODES * zone.size() / whole));
      int[] units =
          frame.isFinite() && (whole <= MOST_LISTED || count <= wanted)
              ? Indices.range(0, count)
              : new Chances(zone.masses(), wanted, false).pool(1, random);
      ranges.add(Indices.range(places.size(), places.size() + units.length));
      Arrays.stream(units).forEach(unit -> places.add(zone.place(unit, random)));
    }
    int nodes = places.size();
    sites.forEach(site -> places.add(frame.placeAt(site)));
    Traits all =
        Traits.of(
            Frame.inSpace(places.stream().map(Place::site).toList(), frame.ground()),
            frame.covariatesAt(places),
            nodes);
    frame.checkCovariates();
    this.rows = all.select(Indices.range(nodes, places.size()));
    List<Zone> described = Parallel.map(ranges.size(), h -> describe(all.select(ranges.get(h))));
    IntStream.range(0, ranges.size())
        .forEach(h -> zones.put(frame.strata().get(h).name(), described.get(h)));
  }

  private static Zone describe(Traits nodes) {
    double[] means = new double[nodes.at(0).length];
    for (int node = 0; node < nodes.size(); node++) {
      Vectors.add(means, 1.0 / nodes.size(), nodes.at(node));
    }
    Traits some = nodes.select(Thinning.indices(nodes.size(), COMPARED));
    double apart =
        IntStream.range(0, some.size())
            .mapToDouble(node -> some.meanDistanceFrom(some, node))
            .average()
            .orElseThrow();
    return new Zone(means, some, apart);
  }

  Traits rows() {
    return rows;
  }

  Zone zone(String name) {
    return Objects.requireNonNull(zones.get(name));
  }
}
