package stakeout.designs.internal.continuous;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import stakeout.core.Domain;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.core.internal.shared.criteria.SiteErrors;
import stakeout.core.internal.shared.domain.Stepped;
import stakeout.designs.internal.gains.SwapTable;
import stakeout.designs.internal.generate.Cloud;
import stakeout.designs.internal.generate.SpaceFilling;
import stakeout.designs.internal.objective.Objectives;
import stakeout.designs.internal.objective.Resolution;
import stakeout.designs.internal.problem.Problem;
import stakeout.designs.internal.problem.Station;

/** Proposes moves out of a valley: one station taken from where it is least needed to far away. */
final class FarMoves {
  /** The table of exchanges grows with the cube of the design, so large designs move at random. */
  private static final int MAX_SCORED_OBSERVATIONS = 400;

  private record Move(int station, Site to, double change) {}

  private final List<Station> stations;
  private final List<Site> places;
  private final List<Move> ranked = new ArrayList<>();
  private final Problem problem;
  private final boolean pairing;
  private int next;

  FarMoves(
      Problem problem,
      Objectives objectives,
      Resolution resolution,
      List<Station> stations,
      SplittableRandom random) {
    this.stations = stations;
    this.problem = problem;
    this.pairing = objectives.recipe().valuesClosePairs();
    Domain domain = problem.domain();
    int count = Math.max(24, 4 * stations.size() + problem.fixed().size() / 2);
    int inside =
        domain.isFinite() ? Math.min(count, objectives.rule(resolution).nodes().size()) : count;
    this.places = new ArrayList<>(SpaceFilling.sobol(domain, inside, random));
    places.addAll(domain.rim(count / 4).stream().limit(count / 4).toList());
    if (stations.size() + problem.fixed().size() <= MAX_SCORED_OBSERVATIONS) {
      rank(objectives, resolution, random);
    }
  }

  private void rank(Objectives objectives, Resolution resolution, SplittableRandom random) {
    List<Observation> values = stations.stream().map(Station::mainValue).toList();
    SwapTable table =
        new SwapTable(problem, objectives, resolution, SiteErrors.values(places), values);
    Matrix changes = table.changes(IntStream.range(0, values.size()).map(table::further).toArray());
    Cloud cloud = new Cloud(problem.domain(), stations.stream().map(Station::site).toList());
    double[] distances = new double[stations.size()];
    List<Move> all = new ArrayList<>();
    for (int c = 0; c < places.size(); c++) {
      cloud.squaredDistances(places.get(c), distances);
      double[] sorted = distances.clone();
      Arrays.sort(sorted);
      // A station next to the place would only slide back to where it was.
      double near = sorted.length > 4 ? sorted[2] : -1;
      for (int k = 0; k < distances.length; k++) {
        if (distances[k] > near && Double.isFinite(changes.get(k, c))) {
          all.add(new Move(k, places.get(c), changes.get(k, c) * (1 + 0.3 * random.nextDouble())));
        }
      }
    }
    all.sort(Comparator.comparingDouble(Move::change));
    Set<Site> used = new HashSet<>();
    int[] stationUses = new int[stations.size()];
    for (Move move : all) {
      if (stationUses[move.station] < 2 && used.add(move.to)) {
        stationUses[move.station]++;
        ranked.add(move);
      }
    }
  }

  /** Puts a station close beside any other site. No slope leads there from afar. */
  private List<Station> paired(SplittableRandom random) {
    List<Observation> all = problem.observations(stations);
    Domain domain = problem.domain();
    double[] place = all.get(random.nextInt(all.size())).site().coordinates();
    double share = 0.05 / Math.pow(all.size(), 1.0 / place.length);
    Arrays.setAll(
        place,
        axis ->
            place[axis]
                + share * random.nextDouble(-1, 1) * (domain.upper(axis) - domain.lower(axis)));
    return moved(random.nextInt(stations.size()), Site.at(domain.nearest(place)));
  }

  /** Takes a station one step along an axis of whole values, where no slope leads either. */
  private List<Station> stepped(Stepped domain, SplittableRandom random) {
    int station = random.nextInt(stations.size());
    int[] axes = IntStream.range(0, domain.dimension()).filter(domain::isStepped).toArray();
    int axis = axes[random.nextInt(axes.length)];
    double[] place = stations.get(station).site().coordinates();
    boolean up =
        place[axis] == domain.lower(axis)
            || (place[axis] < domain.upper(axis) && random.nextBoolean());
    // A little more than a step, so that a category's new level outweighs its old one.
    place[axis] += up ? 1.1 : -1.1;
    return moved(station, Site.at(domain.nearest(place)));
  }

  /** Returns the next design to try: the most promising moves first, and now and then any move. */
  List<Station> propose(SplittableRandom random) {
    if (problem.domain() instanceof Stepped steps && random.nextBoolean()) {
      return stepped(steps, random);
    }
    if (pairing && random.nextBoolean()) {
      return paired(random);
    }
    if (next < ranked.size() && random.nextDouble() >= 0.2) {
      Move move = ranked.get(next++);
      return moved(move.station, move.to);
    }
    return moved(random.nextInt(stations.size()), places.get(random.nextInt(places.size())));
  }

  private List<Station> moved(int station, Site to) {
    List<Station> moved = new ArrayList<>(stations);
    moved.set(station, stations.get(station).movedTo(to));
    return moved;
  }
}
