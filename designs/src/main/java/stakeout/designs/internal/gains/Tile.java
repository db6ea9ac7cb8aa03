package stakeout.designs.internal.gains;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The part of a network that some switches feel.
 *
 * @param own the switches whose gains are read here
 * @param near the other switches that change those gains
 * @param fixed the fixed observations that count
 * @param targets the targets that count
 */
record Tile(int[] own, BitSet near, int[] fixed, int[] targets) {
  static Tile whole(int items, int fixed, int targets) {
    return new Tile(
        IntStream.range(0, items).toArray(),
        new BitSet(),
        IntStream.range(0, fixed).toArray(),
        IntStream.range(0, targets).toArray());
  }
}
