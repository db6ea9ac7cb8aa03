package stakeout.designs.internal.gains;

import java.util.BitSet;
import stakeout.core.internal.shared.Indices;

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
        Indices.range(0, items), new BitSet(), Indices.range(0, fixed), Indices.range(0, targets));
  }
}
