package stakeout.report.internal.svg;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.report.internal.shared.table.Digits;

/**
 * Runs of a simulator, seen along each pair of two or more inputs.
 *
 * @param made rows with a value for each input, as {@code proposed} has too
 */
public record PairsPicture(
    String title, List<String> inputs, List<double[]> made, List<double[]> proposed) {
  private static final double LEFT = 78;
  private static final double GAP = 11;
  private static final double TINY = 9.5;

  private record Cell(int across, int up, Frame frame) {
    String point(double[] run) {
      return "M" + Svg.point(frame.across(run[across]), frame.down(run[up]));
    }
  }

  public Picture draw() {
    Svg svg = new Svg(title);
    int count = inputs.size() - 1;
    double step = Math.min(300, (Svg.WIDTH - LEFT - 4) / count);
    List<Range> ranges = IntStream.rangeClosed(0, count).mapToObj(this::range).toList();
    List<Cell> cells = new ArrayList<>();
    for (int up = 1; up <= count; up++) {
      for (int across = 0; across < up; across++) {
        Frame frame =
            new Frame(
                ranges.get(across).padded(0.07),
                ranges.get(up).padded(0.07),
                LEFT + step * across,
                svg.top() + step * (up - 1),
                step - GAP,
                step - GAP);
        cells.add(new Cell(across, up, frame));
        svg.fill(
            Svg.rectangle(frame.left(), frame.top(), frame.width(), frame.height()), "#f1f4f6");
        if (across == 0) {
          labelRow(svg, frame, inputs.get(up), ranges.get(up));
        }
        if (up == count) {
          labelColumn(svg, frame, inputs.get(across), ranges.get(across));
        }
      }
    }
    double share = Math.min(1, Math.sqrt(step / 220));
    StringBuilder dots = new StringBuilder();
    cells.forEach(cell -> made.forEach(run -> dots.append(cell.point(run)).append("h0")));
    svg.stroke(dots, Svg.GREY, 5 * share * Marker.shareFor(made.size()));
    String shape = Marker.ADDED.shape(0.9 * share);
    for (int i = 0; i < proposed.size(); i++) {
      StringBuilder marks = new StringBuilder();
      for (Cell cell : cells) {
        marks.append(cell.point(proposed.get(i))).append(shape);
      }
      String style = Marker.ADDED.style(share, Marker.ADDED.colour());
      svg.path(marks, style + " data-move=\"" + i + "\"", "new run " + (i + 1));
    }
    Legend legend = new Legend();
    legend.add(made.isEmpty() ? "" : "runs made", Marker.SITE);
    legend.add(proposed.isEmpty() ? "" : "next runs", Marker.ADDED);
    return svg.finish(legend.draw(svg, svg.top() + step * count + 30));
  }

  private Range range(int input) {
    return Range.of(
            Stream.concat(made.stream(), proposed.stream())
                .mapToDouble(run -> run[input])
                .toArray())
        .drawable();
  }

  private static void labelRow(Svg svg, Frame frame, String name, Range range) {
    svg.upright(
        Markup.shorten(name, (int) (frame.height() / 7)), 18, frame.top() + frame.height() / 2);
    for (double end : new double[] {range.low(), range.high()}) {
      svg.text(
          Digits.of(end, 3), frame.left() - 4, frame.down(end) + 3, TINY, Svg.Anchor.END, Svg.GREY);
    }
  }

  private static void labelColumn(Svg svg, Frame frame, String name, Range range) {
    double below = frame.bottom() + 12;
    double middle = frame.left() + frame.width() / 2;
    svg.text(Digits.of(range.low(), 3), frame.left(), below, TINY, Svg.Anchor.START, Svg.GREY);
    svg.text(Digits.of(range.high(), 3), frame.right(), below, TINY, Svg.Anchor.END, Svg.GREY);
    String label = Markup.shorten(name, (int) (frame.width() / 7));
    svg.text(label, middle, below + 16, Svg.NORMAL, Svg.Anchor.MIDDLE, Svg.INK);
  }
}
