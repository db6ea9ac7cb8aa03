package stakeout.designs.internal.shared.sampling;

/** The distances among a few thousand places, with each one's nearest others. */
public final class Distances {
  private static final int NEIGHBOURS = 32;

  final float[][] between;
  final int[][] nearest;

  public Distances(Traits traits) {
    this.between = new float[traits.size()][];
    this.nearest = new int[traits.size()][];
    for (int place = 0; place < between.length; place++) {
      between[place] = traits.distancesFrom(traits, place);
      nearest[place] = nearest(between[place], place, NEIGHBOURS);
    }
  }

  /** Returns the nearest so many others, the nearest first. */
  public static int[] nearest(float[] distances, int own, int most) {
    int[] found = new int[Math.min(most, distances.length - 1)];
    int count = 0;
    float furthest = Float.POSITIVE_INFINITY;
    // Places that are listed side by side are often near, so few of the later ones get in.
    for (int step = 1; step < distances.length; step++) {
      int other = own + (step % 2 == 0 ? -step / 2 : step / 2 + 1);
      other += other < 0 ? distances.length : other >= distances.length ? -distances.length : 0;
      if (distances[other] < furthest) {
        int slot = count < found.length ? count++ : count - 1;
        for (; slot > 0 && distances[found[slot - 1]] > distances[other]; slot--) {
          found[slot] = found[slot - 1];
        }
        found[slot] = other;
        furthest = count < found.length ? furthest : distances[found[count - 1]];
      }
    }
    return found;
  }
}
