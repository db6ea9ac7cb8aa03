package stakeout.report.internal.svg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.internal.shared.Indices;

/** Curves and points on two axes, with rows of sites under them. */
public final class Chart {
  private static final double HEIGHT = 236;
  private static final double RUG_ROW = 13;
  private static final int MOST_VERTICES = 4000;

  /** Okabe and Ito's colours, which people with any kind of colour vision can tell apart. */
  private static final List<String> COLOURS =
      List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#1f2933");

  private static final List<String> DASHES = List.of("none", "7 4", "1 4", "9 4 1 4");

  /** How a series is drawn. */
  public enum Style {
    LINE,
    /** A grey dashed line, to compare the others with. */
    REFERENCE,
    POINTS,
    JOINED_POINTS
  }

  private record Series(String name, Style style, double[] x, double[] y) {}

  private final String title;
  private final Ruler along;
  private final Ruler up;
  private final List<Series> series = new ArrayList<>();
  private final List<Marks> rugs = new ArrayList<>();
  private final List<Marks> marked = new ArrayList<>();
  private Range upAlso = Range.EMPTY;

  public Chart(String title, Ruler along, Ruler up) {
    this.title = title;
    this.along = along;
    this.up = up;
  }

  /** Adds a series. One without a name stays out of the legend. NaN leaves a gap. */
  public Chart add(String name, Style style, double[] x, double[] y) {
    series.add(new Series(name, style, positions(along, x), positions(up, y)));
    return this;
  }

  /** Adds a row of sites under the curves. Only their x counts. */
  public Chart rug(Marks marks) {
    rugs.add(positioned(marks));
    return this;
  }

  /** Adds symbols on top of the curves. */
  public Chart mark(Marks marks) {
    marked.add(positioned(marks));
    return reaching(marks.y());
  }

  /** Makes the upright axis reach these values, such as zero or another chart's extremes. */
  public Chart reaching(double... values) {
    upAlso = upAlso.union(Range.of(positions(up, values)));
    return this;
  }

  public Picture draw() {
    Svg svg = new Svg(title);
    Frame frame = frame(svg.top());
    frame.drawGrid(svg, up);
    Legend legend = new Legend();
    int coloured = 0;
    for (Series one : series) {
      drawSeries(svg, frame, legend, one, one.style() == Style.REFERENCE ? 0 : coloured++);
    }
    double below = frame.drawAxes(svg, along, up);
    for (Marks marks : marked) {
      marks.draw(svg, frame, Marker.shareFor(marks.x().length), marks.marker().colour());
      legend.add(marks.legend(), marks.marker());
    }
    for (int row = 0; row < rugs.size(); row++) {
      Marks marks = rugs.get(row);
      double y = frame.bottom() - RUG_ROW * (row + 0.65);
      double share = Marker.shareFor(2 * marks.x().length);
      marks.draw(svg, i -> frame.across(marks.x()[i]), i -> y, share, marks.marker().colour());
      legend.add(marks.legend(), marks.marker());
    }
    return svg.finish(legend.draw(svg, below));
  }

  private Frame frame(double top) {
    Range x = Range.over(Stream.concat(marked.stream(), rugs.stream()).map(Marks::x));
    Range y = upAlso;
    for (Series one : series) {
      x = x.union(Range.of(one.x()));
      y = y.union(Range.of(one.y()));
    }
    x = x.drawable().padded(0.03);
    y = y.drawable();
    double under = rugs.isEmpty() ? (y.low() == 0 ? 0 : 0.06) : (rugs.size() + 0.5) * 0.064;
    y = new Range(y.at(-under), y.at(1.06));
    double left = Frame.leftMargin(up, y, HEIGHT);
    return new Frame(x, y, left, top, Svg.WIDTH - left - Frame.RIGHT_MARGIN, HEIGHT);
  }

  private static void drawSeries(Svg svg, Frame frame, Legend legend, Series one, int index) {
    boolean reference = one.style() == Style.REFERENCE;
    boolean line = one.style() != Style.POINTS;
    boolean points = !line || one.style() == Style.JOINED_POINTS;
    String colour = reference ? "#7b8794" : COLOURS.get(index % COLOURS.size());
    String dash = DASHES.get(reference ? 1 : index / COLOURS.size() % DASHES.size());
    String stroke =
        Svg.strokeStyle(colour, reference ? 1.4 : 1.9) + " stroke-dasharray=\"" + dash + "\"";
    if (line) {
      int[] kept = extremes(one.y());
      svg.path(frame.path(pick(one.x(), kept), pick(one.y(), kept)), stroke, "");
    }
    double share = 1.15 * Marker.shareFor(2 * one.x().length);
    if (points) {
      new Marks("", Marker.SITE, one.x(), one.y(), List.of()).draw(svg, frame, share, colour);
    }
    legend.add(
        one.name(),
        (key, x, y) -> {
          key.path(line ? "M" + Svg.point(x - 10, y) + "h20" : "", stroke, "");
          String dot = "M" + Svg.point(x, y) + Marker.SITE.shape(1.15);
          key.path(points ? dot : "", Marker.SITE.style(1, colour), "");
        });
  }

  /** Thins a long curve to the lowest and highest point of each stretch, which look the same. */
  private static int[] extremes(double[] values) {
    if (values.length <= MOST_VERTICES) {
      return Indices.range(0, values.length);
    }
    int stretch = 2 * values.length / MOST_VERTICES + 1;
    IntStream.Builder kept = IntStream.builder().add(0);
    for (int from = 0; from < values.length; from += stretch) {
      int lowest = from;
      int highest = from;
      for (int i = from; i < Math.min(values.length, from + stretch); i++) {
        lowest = values[i] < values[lowest] ? i : lowest;
        highest = values[i] > values[highest] ? i : highest;
      }
      kept.add(Math.min(lowest, highest)).add(Math.max(lowest, highest));
    }
    return kept.add(values.length - 1).build().toArray();
  }

  private static double[] pick(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(index -> values[index]).toArray();
  }

  private Marks positioned(Marks marks) {
    double[] x = positions(along, marks.x());
    return new Marks(marks.legend(), marks.marker(), x, positions(up, marks.y()), marks.names());
  }

  private static double[] positions(Ruler ruler, double[] values) {
    return Arrays.stream(values).map(ruler::position).toArray();
  }
}
