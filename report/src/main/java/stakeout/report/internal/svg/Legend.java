package stakeout.report.internal.svg;

import java.util.ArrayList;
import java.util.List;

/** The keys below a picture, in as many rows as they need. */
final class Legend {
  private static final double ROW = 19;
  private static final double KEY = 26;

  /** Draws a key around a centre. */
  @FunctionalInterface
  interface Key {
    void draw(Svg svg, double x, double y);
  }

  private record Entry(String text, double keyWidth, Key key) {}

  private final List<Entry> entries = new ArrayList<>();

  void add(String text, Key key) {
    add(text, KEY, key);
  }

  void add(String text, double keyWidth, Key key) {
    if (!text.isEmpty()) {
      entries.add(new Entry(Markup.shorten(text, 56), keyWidth, key));
    }
  }

  void add(String text, Marker marker) {
    add(
        text,
        (svg, x, y) ->
            svg.path(
                "M" + Svg.point(x + 4, y) + marker.shape(1), marker.style(1, marker.colour()), ""));
  }

  /** Draws centred rows from a height on, and returns where the room below them begins. */
  double draw(Svg svg, double top) {
    double y = top;
    for (int from = 0; from < entries.size(); y += ROW) {
      int to = from + 1;
      double used = width(entries.get(from));
      while (to < entries.size() && used + width(entries.get(to)) <= Svg.WIDTH - 8) {
        used += width(entries.get(to++));
      }
      double x = Math.max(4, (Svg.WIDTH - used) / 2 + 12);
      for (Entry entry : entries.subList(from, to)) {
        entry.key().draw(svg, x + 10, y + 9);
        svg.text(
            entry.text(), x + entry.keyWidth(), y + 13.3, Svg.SMALL, Svg.Anchor.START, Svg.INK);
        x += width(entry);
      }
      from = to;
    }
    return y + 6;
  }

  private static double width(Entry entry) {
    return entry.keyWidth() + 0.92 * Svg.width(entry.text(), Svg.SMALL) + 12;
  }
}
