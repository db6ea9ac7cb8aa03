package stakeout.geodata.internal.shared.table;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** The text of one column, packed so that a million cells cost little more than their letters. */
final class PackedCells {
  private static final int EXACT_DIGITS = 15;
  private static final double[] TENS =
      DoubleStream.iterate(1, ten -> 10 * ten).limit(EXACT_DIGITS + 1).toArray();

  private final StringBuilder text;
  private final BitSet exact;
  private final int @Nullable [] view;
  private int[] ends = new int[8];
  private int size;

  PackedCells() {
    this.text = new StringBuilder();
    this.exact = new BitSet();
    this.view = null;
  }

  private PackedCells(PackedCells whole, int[] view) {
    this.text = whole.text;
    this.exact = whole.exact;
    this.ends = whole.ends;
    this.view = view;
    this.size = view.length;
  }

  /** The given cells, in the given order, without a copy of their text. */
  PackedCells view(int[] rows) {
    return new PackedCells(
        this, view == null ? rows : Arrays.stream(rows).map(this::stored).toArray());
  }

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
    int at = stored(row);
    return text.substring(at == 0 ? 0 : ends[at - 1], ends[at]);
  }

  /**
   * The value of a short cell of a sign, digits and a point; NaN for any other. Both terms of the
   * division are exact, so it rounds as parsing does.
   *
   * @param thousandths whether three decimals may be trusted, since 1.234 can also mean 1234
   */
  double plainNumber(int row, boolean thousandths) {
    int at = stored(row);
    int from = at == 0 ? 0 : ends[at - 1];
    boolean negative = from < ends[at] && text.charAt(from) == '-';
    long digits = 0;
    int count = 0;
    int point = -1;
    for (int i = negative ? from + 1 : from; i < ends[at]; i++) {
      char c = text.charAt(i);
      if (c == '.' && point < 0) {
        point = count;
      } else if (c < '0' || c > '9' || ++count > EXACT_DIGITS) {
        return Double.NaN;
      } else {
        digits = 10 * digits + (c - '0');
      }
    }
    int decimals = point < 0 ? 0 : count - point;
    if (count == 0 || (decimals == 3 && !thousandths)) {
      return Double.NaN;
    }
    return negative ? -(digits / TENS[decimals]) : digits / TENS[decimals];
  }

  boolean isExact(int row) {
    return exact.get(stored(row));
  }

  boolean isBlank() {
    return text.isEmpty();
  }

  int size() {
    return size;
  }

  private int stored(int row) {
    return view == null ? row : view[row];
  }
}
