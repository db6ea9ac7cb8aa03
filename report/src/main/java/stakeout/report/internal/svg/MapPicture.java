package stakeout.report.internal.svg;

import java.util.List;
import java.util.stream.Collectors;
import stakeout.report.internal.shared.table.Digits;

/**
 * A map: shaded values, an outline, lines and sites, in true proportions where they are sane.
 *
 * @param transects lines along which the field is observed
 * @param namesAdded whether added sites have their names beside them, if there are few enough
 */
public record MapPicture(
    String title,
    Basemap base,
    Shading shading,
    ColourScale scale,
    List<Marks> marks,
    List<Trace> transects,
    boolean namesAdded) {
  private static final double TALLEST = 440;
  private static final double THINNEST = 0.3;
  private static final int MOST_NAMES = 30;
  private static final String BORDER = "#0b5d4b";
  private static final String VEIL =
      "fill=\"#3a3f45\" fill-opacity=\".35\" fill-rule=\"evenodd\" stroke=\"#3a3f45\""
          + " stroke-dasharray=\"3 2\"";

  public Picture draw() {
    Svg svg = new Svg(title);
    Frame frame = frame(svg.top());
    Legend legend = new Legend();
    String region = paths(frame, base.region());
    svg.fill(region, "#f1f4f6");
    svg.stroke(paths(frame, base.streams()), "#8fb4cc", 1.2);
    Shader shader = new Shader(svg, frame, scale);
    if (shading instanceof Shading.Surface && !region.isEmpty()) {
      svg.clipped(region, () -> shader.paint(shading));
    } else {
      shader.paint(shading);
    }
    svg.stroke(region, Svg.INK, 1);
    if (!base.excluded().isEmpty()) {
      svg.clipped(
          Svg.rectangle(frame.left(), frame.top(), frame.width(), frame.height()),
          () -> base.excluded().forEach(polygon -> svg.path(paths(frame, polygon), VEIL, "")));
      legend.add(
          "excluded",
          (key, atX, atY) -> key.path(Svg.rectangle(atX - 4, atY - 5, 14, 10), VEIL, ""));
    }
    drawZones(svg, frame, legend);
    base.routes().draw(svg, frame, legend);
    if (!transects.isEmpty()) {
      svg.stroke(paths(frame, transects), Svg.INK, 2);
      legend.add(
          "observed all along",
          (key, atX, atY) -> key.stroke("M" + Svg.point(atX - 10, atY) + "h20", Svg.INK, 2));
    }
    double below = frame.drawAxes(svg, base.along(), base.up());
    for (Marks sites : marks) {
      double share = Marker.shareFor(sites.x().length * (sites.marker() == Marker.SITE ? 1 : 3));
      sites.draw(svg, frame, share, sites.marker().colour());
      legend.add(sites.legend(), sites.marker());
    }
    marks.stream()
        .filter(
            sites ->
                namesAdded && sites.marker() == Marker.ADDED && sites.names().size() <= MOST_NAMES)
        .forEach(sites -> drawNames(svg, frame, sites));
    if (base.isGeographic()) {
      addScaleBar(legend, frame);
    }
    below = legend.draw(svg, below);
    return svg.finish(scale.draw(svg, below - 4));
  }

  private Frame frame(double top) {
    Range across = base.x().drawable();
    Range upward = base.y().drawable();
    double aspect = base.hasUnlikeAxes() ? 0.8 : base.aspect();
    // A thin window is widened, not stretched, so that its axes have room for labels.
    if (aspect < THINNEST) {
      upward = upward.padded((THINNEST / aspect - 1) / 2);
      aspect = THINNEST;
    } else if (aspect > 1 / THINNEST) {
      across = across.padded((aspect * THINNEST - 1) / 2);
      aspect = 1 / THINNEST;
    }
    across = across.padded(0.03);
    upward = upward.padded(0.03);
    double margin = Frame.leftMargin(base.up(), upward, Math.min(TALLEST, 400 * aspect));
    double room = Svg.WIDTH - margin - Frame.RIGHT_MARGIN;
    double width = Math.min(room, TALLEST / aspect);
    return new Frame(across, upward, margin + (room - width) / 2, top, width, width * aspect);
  }

  private void drawZones(Svg svg, Frame frame, Legend legend) {
    if (!base.borders().isEmpty()) {
      String borders = paths(frame, base.borders());
      svg.stroke(borders, "#fff", 2.2);
      svg.stroke(borders, BORDER, 1);
      legend.add(
          "zones",
          (key, atX, atY) -> key.stroke("M" + Svg.point(atX - 10, atY) + "h20", BORDER, 1));
    }
    for (Basemap.Label zone : base.zones()) {
      svg.haloed(zone.text(), frame.across(zone.x()), frame.down(zone.y()), Svg.Anchor.MIDDLE);
    }
  }

  private static void drawNames(Svg svg, Frame frame, Marks sites) {
    for (int i = 0; i < sites.names().size(); i++) {
      String name = Markup.shorten(sites.names().get(i), 14);
      double atX = frame.across(sites.x()[i]);
      double atY = Math.max(frame.top() + 11, frame.down(sites.y()[i]) - 2);
      boolean fits = atX + 8 + Svg.width(name, Svg.SMALL) < frame.right();
      svg.haloed(name, atX + (fits ? 7 : -7), atY, fits ? Svg.Anchor.START : Svg.Anchor.END);
    }
  }

  private static void addScaleBar(Legend legend, Frame frame) {
    double kilometresAPixel = Basemap.KILOMETRES_A_DEGREE * frame.y().length() / frame.height();
    double length = Ruler.roundStep(28 * kilometresAPixel).doubleValue();
    double pixels = length / kilometresAPixel;
    legend.add(
        length < 1 ? Digits.of(1000 * length, 3) + " m" : Digits.of(length, 3) + " km",
        pixels + 6,
        (svg, atX, atY) ->
            svg.stroke(
                "M" + Svg.point(atX - 10, atY - 3) + "v5h" + Svg.number(pixels) + "v-5",
                Svg.INK,
                1.1));
  }

  private static String paths(Frame frame, List<Trace> lines) {
    return lines.stream().map(line -> frame.path(line.x(), line.y())).collect(Collectors.joining());
  }
}
