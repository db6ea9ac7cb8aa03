package stakeout.study.internal.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.designs.internal.shared.sampling.Chances;
import stakeout.designs.internal.shared.sampling.Distances;
import stakeout.designs.internal.shared.sampling.PoolPartition;
import stakeout.designs.internal.shared.sampling.Traits;

/**
 * Draws one zone's sample in two steps. A pool of K n entries holds each unit K π times on average.
 * It is cut into K like samples, and one of them is picked at random, so the chance is π. The
 * others follow as spares.
 */
public final class ZoneSampler {
  /** The entries that are cut together. Their distances take 41 MB. */
  static final int BLOCK = 3200;

  private static final int USUAL_SAMPLES = 16;
  private static final int MOST_SAMPLES = 128;
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  /** The sites, and the spares in their order. */
  public record Drawn(List<Place> sites, List<Place> spares) {}

  /** The entries of a pool, as rising indices into its distinct places. */
  record Pool(List<Place> places, int[] entries) {}

  private final Stratum stratum;
  private final boolean finite;
  private final int size;
  private final int spares;
  private final Chances chances;
  private final int samples;

  ZoneSampler(Stratum stratum, boolean finite, int size, int sparesEach) {
    this.stratum = stratum;
    this.finite = finite;
    this.size = size;
    this.chances = new Chances(stratum.masses(), size, finite);
    this.spares = sparesEach * chances.drawn();
    int room = finite ? Math.min(BLOCK, 2 * stratum.count()) : BLOCK;
    int usual =
        Math.max(USUAL_SAMPLES, Math.min(MOST_SAMPLES, room / Math.max(1, chances.drawn())));
    int wanted = Math.max(1 + sparesEach, usual);
    int disjoint = chances.disjointSamples();
    // Unequal chances leave few samples apart, so a likely unit may stand in several.
    this.samples =
        chances.areEqual() || (sparesEach > 0 && disjoint > sparesEach)
            ? Math.min(wanted, disjoint)
            : wanted;
  }

  public Stratum stratum() {
    return stratum;
  }

  public int size() {
    return size;
  }

  /** The number of sites that are in every sample. */
  public int certain() {
    return size - chances.drawn();
  }

  /** Returns the chance, or the density, where the weight is this. */
  public double inclusion(double weight) {
    return chances.of(weight);
  }

  /** Tells whether the spares' chances follow the weights exactly, as the sample's do. */
  public boolean sparesAreExact() {
    return spares == 0 || chances.areEqual() || samples <= chances.disjointSamples();
  }

  /** Tells whether every pool can take its distances from those of all the units. */
  boolean isSmall() {
    return finite && stratum.count() <= BLOCK;
  }

  int poolSize() {
    return samples * chances.drawn();
  }

  List<Place> places(int[] units, RandomGenerator random) {
    return Arrays.stream(units).mapToObj(unit -> stratum.place(unit, random)).toList();
  }

  int[] entries(RandomGenerator random) {
    return chances.pool(samples, random);
  }

  Pool pool(RandomGenerator random) {
    int[] units = entries(random);
    if (!finite) {
      return new Pool(places(units, random), Indices.range(0, units.length));
    }
    int[] distinct = Arrays.stream(units).distinct().toArray();
    return new Pool(
        places(distinct, random),
        Arrays.stream(units).map(unit -> Arrays.binarySearch(distinct, unit)).toArray());
  }

  /** Cuts a pool block by block, so that a large sample takes time in proportion to its size. */
  Drawn draw(Pool pool, Traits traits, RandomGenerator random) {
    int[] sampleOf = new int[pool.entries.length];
    int blocks = 1 + (chances.drawn() - 1) / (BLOCK / samples);
    for (int block = 0; block < blocks; block++) {
      int from = samples * (int) ((long) chances.drawn() * block / blocks);
      int to = samples * (int) (chances.drawn() * (block + 1L) / blocks);
      int first = pool.entries[from];
      Distances distances =
          new Distances(traits.select(Indices.range(first, pool.entries[to - 1] + 1)));
      int[] own = Arrays.stream(pool.entries, from, to).map(place -> place - first).toArray();
      System.arraycopy(
          PoolPartition.of(distances, own, samples, blocks > 1, random),
          0,
          sampleOf,
          from,
          own.length);
    }
    return picked(pool, sampleOf, random);
  }

  /** Takes all the zone's places with their distances. */
  Drawn draw(List<Place> all, Distances distances, RandomGenerator random) {
    Pool pool = new Pool(all, entries(random));
    return picked(pool, PoolPartition.of(distances, pool.entries, samples, false, random), random);
  }

  /** Returns a sample that leaves nothing to chance. */
  Drawn census(RandomGenerator random) {
    return new Drawn(places(chances.certain(), random), List.of());
  }

  private Drawn picked(Pool pool, int[] sampleOf, RandomGenerator random) {
    List<Place> order = new ArrayList<>(places(chances.certain(), random));
    Set<Integer> taken = new HashSet<>();
    int[] turns = shuffled(samples, random);
    for (int turn = 0; turn < samples && order.size() < size + spares; turn++) {
      int sample = turns[turn];
      int[] entries = Indices.where(sampleOf.length, entry -> sampleOf[entry] == sample);
      // From a random start each entry is as likely in each position, and any first few are far
      // apart.
      int start = random.nextInt(entries.length);
      for (int step : Indices.ascending(Vectors.of(entries.length, k -> k * GOLDEN % 1))) {
        int place = pool.entries[entries[(start + step) % entries.length]];
        if (taken.add(place)) {
          order.add(pool.places.get(place));
        }
      }
    }
    if (order.size() < size + spares && chances.areEqual()) {
      Set<Integer> rows = order.stream().map(Place::row).collect(Collectors.toSet());
      places(shuffled(stratum.count(), random), random).stream()
          .filter(place -> !rows.contains(place.row()))
          .forEach(order::add);
    }
    return new Drawn(
        List.copyOf(order.subList(0, size)),
        List.copyOf(order.subList(size, Math.min(order.size(), size + spares))));
  }

  private static int[] shuffled(int count, RandomGenerator random) {
    return Indices.ascending(Vectors.of(count, any -> random.nextDouble()));
  }
}
