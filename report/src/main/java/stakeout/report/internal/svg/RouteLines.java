package stakeout.report.internal.svg;

import java.util.List;
import java.util.stream.Collectors;

/**
 * The outings on a map.
 *
 * @param base one point, or none if there are no outings to draw
 */
public record RouteLines(List<Trace> roads, List<Trace> outings, Trace base) {

  public static final RouteLines NONE =
      new RouteLines(List.of(), List.of(), new Trace(new double[0], new double[0]));

  /** Outings take these in turn. */
  public static final List<String> COLOURS =
      List.of("#c2185b", "#e07000", "#111111", "#7a4a00", "#00838f");

  private static final String ROAD = "#6b6259";

  void draw(Svg svg, Frame frame, Legend legend) {
    if (!roads.isEmpty()) {
      String all =
          roads.stream().map(road -> frame.path(road.x(), road.y())).collect(Collectors.joining());
      svg.clipped(
          Svg.rectangle(frame.left(), frame.top(), frame.width(), frame.height()),
          () -> svg.stroke(all, ROAD, 0.7));
      legend.add("roads", key(ROAD, 0.7));
    }
    for (int k = 0; k < outings.size(); k++) {
      String path = frame.path(outings.get(k).x(), outings.get(k).y());
      svg.stroke(path, "#fff", 2.8);
      svg.stroke(path, COLOURS.get(k % COLOURS.size()), 1.5);
    }
    if (!outings.isEmpty()) {
      legend.add(
          outings.size() == 1 ? "route" : outings.size() + " outings", key(COLOURS.get(0), 1.5));
    }
    if (base.x().length > 0) {
      square(svg, frame.across(base.x()[0]), frame.down(base.y()[0]));
      legend.add("base", (key, x, y) -> square(key, x + 4, y));
    }
  }

  private static Legend.Key key(String colour, double width) {
    return (key, x, y) -> key.stroke("M" + Svg.point(x - 10, y) + "h20", colour, width);
  }

  private static void square(Svg svg, double x, double y) {
    svg.path(
        Svg.rectangle(x - 5, y - 5, 10, 10),
        "fill=\"#ffd21f\" stroke=\"" + Svg.INK + "\" stroke-width=\"1.5\"",
        "");
  }
}
