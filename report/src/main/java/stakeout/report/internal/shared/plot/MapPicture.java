package stakeout.report.internal.shared.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stakeout.report.internal.shared.table.Digits;

/** A map: shaded values, an outline, lines and sites, in true proportions where they are sane. */
public final class MapPicture {
  private static final double TALLEST = 440;
  private static final double THINNEST = 0.3;
  public static final double KILOMETRES_A_DEGREE = 111.195;
  private static final int MOST_NAMES = 30;

  private static final String VEIL =
      "fill=\"#3a3f45\" fill-opacity=\".35\" fill-rule=\"evenodd\" stroke=\"#3a3f45\""
          + " stroke-dasharray=\"3 2\"";

  /** Sides further apart than this are taken to be in different units. */
  public static final double MOST_UNEQUAL = 25;

  private final String title;
  private final Ruler along;
  private final Ruler up;
  private final List<Trace> rings = new ArrayList<>();
  private final List<Trace> streams = new ArrayList<>();
  private final List<Trace> transects = new ArrayList<>();
  private final List<List<Trace>> excluded = new ArrayList<>();
  private final List<Marks> marks = new ArrayList<>();
  private final List<Marks> named = new ArrayList<>();
  private final Range x;
  private final Range y;
  private @Nullable Shading shading;
  private @Nullable ColourScale scale;

  /** Starts a map of a window. Maps that are to be compared share one. */
  public MapPicture(String title, Ruler along, Ruler up, Range x, Range y) {
    this.title = title;
    this.along = along;
    this.up = up;
    this.x = x;
    this.y = y;
  }

  public MapPicture shade(Shading values, ColourScale colours) {
    this.shading = values;
    this.scale = colours;
    return this;
  }

  /** Adds the rings of a region, holes among them. A surface is cut off at them. */
  public MapPicture outline(List<Trace> region) {
    rings.addAll(region);
    return this;
  }

  /** Adds polygons, each a list of rings, in which no new site may stand. */
  public MapPicture exclude(List<List<Trace>> polygons) {
    excluded.addAll(polygons);
    return this;
  }

  /** Adds thin lines under the shading. */
  public MapPicture streams(List<Trace> lines) {
    streams.addAll(lines);
    return this;
  }

  /** Adds lines along which the field is observed. */
  public MapPicture transects(List<Trace> lines) {
    transects.addAll(lines);
    return this;
  }

  public MapPicture mark(Marks sites) {
    if (sites.x().length > 0) {
      marks.add(sites);
    }
    return this;
  }

  /** Adds sites with their names beside them, if there are few enough. */
  public MapPicture markAndName(Marks sites) {
    if (sites.names().size() <= MOST_NAMES) {
      named.add(sites);
    }
    return mark(sites);
  }

  public Picture draw() {
    Svg svg = new Svg(title);
    Frame frame = frame(svg.top());
    Legend legend = new Legend();
    String region = paths(frame, rings);
    svg.fill(region, "#f1f4f6");
    svg.stroke(paths(frame, streams), "#8fb4cc", 1.2);
    if (shading != null && scale != null) {
      Shader shader = new Shader(svg, frame, scale);
      Shading values = shading;
      if (values instanceof Shading.Surface && !region.isEmpty()) {
        svg.clipped(region, () -> shader.paint(values));
      } else {
        shader.paint(values);
      }
    }
    svg.stroke(region, Svg.INK, 1);
    if (!excluded.isEmpty()) {
      svg.clipped(
          Svg.rectangle(frame.left(), frame.top(), frame.width(), frame.height()),
          () -> excluded.forEach(polygon -> svg.path(paths(frame, polygon), VEIL, "")));
      legend.add(
          "excluded",
          (key, atX, atY) -> key.path(Svg.rectangle(atX - 4, atY - 5, 14, 10), VEIL, ""));
    }
    if (!transects.isEmpty()) {
      svg.stroke(paths(frame, transects), Svg.INK, 2);
      legend.add(
          "observed all along",
          (key, atX, atY) -> key.stroke("M" + Svg.point(atX - 10, atY) + "h20", Svg.INK, 2));
    }
    double below = frame.drawAxes(svg, along, up);
    for (Marks sites : marks) {
      double share = Marker.shareFor(sites.x().length * (sites.marker() == Marker.SITE ? 1 : 3));
      sites.draw(svg, i -> frame.across(sites.x()[i]), i -> frame.down(sites.y()[i]), share);
      legend.add(sites);
    }
    named.forEach(sites -> drawNames(svg, frame, sites));
    if (isGeographic()) {
      addScaleBar(legend, frame);
    }
    below = legend.draw(svg, below);
    return svg.finish(scale == null ? below : scale.draw(svg, below - 4));
  }

  private boolean isGeographic() {
    return along.kind() == Ruler.Kind.LONGITUDE;
  }

  private Frame frame(double top) {
    Range across = x.drawable();
    Range upward = y.drawable();
    double squeeze = isGeographic() ? Math.max(0.02, Math.cos(Math.toRadians(upward.at(0.5)))) : 1;
    double aspect = upward.length() / (squeeze * across.length());
    if (!isGeographic() && Math.max(aspect, 1 / aspect) > MOST_UNEQUAL) {
      aspect = 0.8;
    }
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
    double margin = Frame.leftMargin(up, upward, Math.min(TALLEST, 400 * aspect));
    double room = Svg.WIDTH - margin - Frame.RIGHT_MARGIN;
    double width = Math.min(room, TALLEST / aspect);
    return new Frame(across, upward, margin + (room - width) / 2, top, width, width * aspect);
  }

  private static void drawNames(Svg svg, Frame frame, Marks sites) {
    for (int i = 0; i < sites.names().size(); i++) {
      String name = Markup.shorten(sites.names().get(i), 14);
      double atX = frame.across(sites.x()[i]);
      double atY = Math.max(frame.top() + 11, frame.down(sites.y()[i]) - 2);
      boolean fits = atX + 8 + Svg.width(name, Svg.SMALL) < frame.left() + frame.width();
      svg.haloed(name, atX + (fits ? 7 : -7), atY, fits ? Svg.Anchor.START : Svg.Anchor.END);
    }
  }

  private static void addScaleBar(Legend legend, Frame frame) {
    double kilometresAPixel = KILOMETRES_A_DEGREE * frame.y().length() / frame.height();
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
