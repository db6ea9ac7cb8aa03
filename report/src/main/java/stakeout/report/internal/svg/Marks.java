package stakeout.report.internal.svg;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;

/** Sites of one kind. Names are optional: the list is empty, or has one for each site. */
public record Marks(String legend, Marker marker, double[] x, double[] y, List<String> names) {
  private static final int MOST_HINTS = 600;

  /** Returns one symbol with no name. */
  public static Marks point(String legend, Marker marker, double x, double y) {
    return new Marks(legend, marker, new double[] {x}, new double[] {y}, List.of());
  }

  void draw(Svg svg, Frame frame, double share, String colour) {
    draw(svg, i -> frame.across(x[i]), i -> frame.down(y[i]), share, colour);
  }

  /** Draws each site that does not hide behind an earlier one, so huge designs stay small. */
  void draw(
      Svg svg, IntToDoubleFunction across, IntToDoubleFunction down, double share, String colour) {
    String shape = marker.shape(share);
    boolean hinted = !names.isEmpty() && x.length <= MOST_HINTS;
    double cell = x.length <= 5000 ? 0.5 : 4;
    Set<Long> taken = new HashSet<>();
    StringBuilder all = new StringBuilder();
    for (int i = 0; i < x.length; i++) {
      double pixelX = across.applyAsDouble(i);
      double pixelY = down.applyAsDouble(i);
      if (Double.isFinite(pixelX + pixelY)
          && taken.add(Math.round(pixelX / cell) * 100_000 + Math.round(pixelY / cell))) {
        String path = "M" + Svg.point(pixelX, pixelY) + shape;
        if (hinted) {
          svg.path(path, marker.style(share, colour), Markup.shorten(names.get(i), 80));
        } else {
          all.append(path);
        }
      }
    }
    svg.path(all, marker.style(share, colour), "");
  }
}
