package stakeout.designs.internal.shared.sampling;

import java.util.random.RandomGenerator;

/**
 * A pool of K n entries cut into K samples of n, each as like the pool as exchanges can make it.
 * Whatever the cut, a sample picked at random holds each entry with the chance 1/K.
 *
 * <p>The samples' energy distances from the pool add up to a constant less the distances within the
 * samples. So with P(s, u) the sum of the distances from u to the sample s, exchanging u of a and v
 * of b gains P(b, u) − P(a, u) + P(a, v) − P(b, v) − 2 d(u, v).
 */
public final class PoolPartition {
  /** More sweeps, more neighbours and annealing all left the means as accurate as before. */
  private static final int SWEEPS = 6;

  private final Distances distances;
  private final int[] places;
  private final int[] firstEntry;
  private final int[] sampleOf;
  private final float[][] sums;
  private final boolean[][] holds;
  private final boolean[] fixed;

  private PoolPartition(Distances distances, int[] places, int samples, boolean endsStay) {
    int count = distances.between.length;
    this.distances = distances;
    this.places = places;
    this.firstEntry = new int[count + 1];
    this.sampleOf = new int[places.length];
    this.sums = new float[samples][count];
    this.holds = new boolean[samples][count];
    this.fixed = new boolean[count];
    fixed[places[0]] = endsStay;
    fixed[places[places.length - 1]] = endsStay;
    for (int entry = 0; entry < places.length; entry++) {
      firstEntry[places[entry] + 1]++;
      sampleOf[entry] = entry % samples;
      holds[entry % samples][places[entry]] = true;
      add(sums[entry % samples], 1, distances.between[places[entry]]);
    }
    for (int place = 0; place < count; place++) {
      firstEntry[place + 1] += firstEntry[place];
    }
  }

  /**
   * Returns each entry's sample. Entries start in the samples by turns, and no sample gets a place
   * twice.
   *
   * @param places each entry's index among the distances, rising, and none more than K times
   * @param endsStay whether the first and the last place keep their samples, since the pool goes on
   *     beyond them
   */
  public static int[] of(
      Distances distances, int[] places, int samples, boolean endsStay, RandomGenerator random) {
    PoolPartition cut = new PoolPartition(distances, places, samples, endsStay);
    for (int sweep = 0; samples > 1 && sweep < SWEEPS; sweep++) {
      int start = random.nextInt(places.length);
      for (int step = 0; step < places.length; step++) {
        cut.improve((start + step) % places.length);
      }
    }
    return cut.sampleOf;
  }

  private void improve(int entry) {
    int u = places[entry];
    int[] near = distances.nearest[u];
    if (fixed[u]) {
      return;
    }
    int a = sampleOf[entry];
    float[] from = distances.between[u];
    float[] own = sums[a];
    float best = 0;
    int partner = -1;
    for (int v : near) {
      float shared = own[v] - own[u] - 2 * from[v];
      for (int other = firstEntry[v]; other < firstEntry[v + 1]; other++) {
        int b = sampleOf[other];
        float gain = shared + sums[b][u] - sums[b][v];
        if (gain > best && !fixed[v] && !holds[a][v] && !holds[b][u]) {
          best = gain;
          partner = other;
        }
      }
    }
    if (partner >= 0) {
      move(entry, sampleOf[partner]);
      move(partner, a);
    }
  }

  private void move(int entry, int to) {
    int place = places[entry];
    add(sums[sampleOf[entry]], -1, distances.between[place]);
    holds[sampleOf[entry]][place] = false;
    add(sums[to], 1, distances.between[place]);
    holds[to][place] = true;
    sampleOf[entry] = to;
  }

  private static void add(float[] sums, float sign, float[] terms) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += sign * terms[i];
    }
  }
}
