package stakeout.geodata.internal.table;

import java.util.Arrays;
import java.util.BitSet;

/** The text of one column, packed so that a million cells cost little more than their letters. */
final class PackedCells {
  private final StringBuilder text = new StringBuilder();
  private final BitSet exact = new BitSet();
  private int[] ends = new int[8];
  private int size;

  /** Adds a cell; an exact one was stored as a number, so no decimal mark is in doubt. */
  void add(String cell, boolean isExact) {
    if (size == ends.length) {
      ends = Arrays.copyOf(ends, size + size / 2);
    }
    if (isExact) {
      exact.set(size);
    }
    ends[size++] = text.append(cell).length();
  }

  String get(int row) {
    return text.substring(row == 0 ? 0 : ends[row - 1], ends[row]);
  }

  boolean isExact(int row) {
    return exact.get(row);
  }

  boolean isBlank() {
    return text.isEmpty();
  }

  int size() {
    return size;
  }
}
