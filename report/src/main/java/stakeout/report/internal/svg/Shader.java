package stakeout.report.internal.svg;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;

/** Paints a {@link Shading} into a frame. */
record Shader(Svg svg, Frame frame, ColourScale scale) {
  /** Pixels of the image to one of the picture, so that the bands' edges stay smooth in print. */
  private static final double SHARPNESS = 1.75;

  private static final int MOST_DOTS = 4000;
  private static final String CASING = "#66727f";

  /** Fills a row of pixels with the values at a share of the way up. */
  @FunctionalInterface
  private interface Scan {
    void fill(double up, double[] row);
  }

  void paint(Shading shading) {
    if (shading instanceof Shading.Surface surface) {
      raster(surface.x(), surface.y(), (up, row) -> interpolate(surface, up, row));
    } else if (shading instanceof Shading.Cells cells) {
      paintCells(cells);
    } else if (shading instanceof Shading.Dots dots) {
      paintDots(dots);
    } else if (shading instanceof Shading.Reaches reaches) {
      List<Trace> pieces = reaches.pieces();
      double width = pieces.size() > 4000 ? 1.8 : 3.4;
      strokes(reaches.values(), i -> frame.path(pieces.get(i).x(), pieces.get(i).y()), width);
    }
  }

  private void paintCells(Shading.Cells cells) {
    int columns = cells.columns();
    int rows = cells.values().length / columns;
    raster(
        cells.x(),
        cells.y(),
        (up, row) -> {
          int first = ((int) (up * rows)) * columns;
          for (int i = 0; i < row.length; i++) {
            row[i] = cells.values()[first + (int) ((i + 0.5) * columns / row.length)];
          }
        });
  }

  private void paintDots(Shading.Dots dots) {
    int count = dots.values().length;
    if (count > MOST_DOTS) {
      paintCells(binned(dots));
      return;
    }
    strokes(
        dots.values(),
        i -> frame.path(new double[] {dots.x()[i]}, new double[] {dots.y()[i]}),
        Math.max(4, Math.min(12, 150 / Math.sqrt(count))));
  }

  /** Averages very many points in small cells, so that the picture's size is bounded. */
  private Shading.Cells binned(Shading.Dots dots) {
    double side = Math.max(1, Math.min(4, 600 / Math.sqrt(dots.values().length)));
    int columns = (int) Math.ceil(frame.width() / side);
    int rows = (int) Math.ceil(frame.height() / side);
    double[] sums = new double[columns * rows];
    int[] counts = new int[sums.length];
    for (int i = 0; i < dots.values().length; i++) {
      int column = (int) Math.floor(columns * frame.x().share(dots.x()[i]));
      int row = (int) Math.floor(rows * frame.y().share(dots.y()[i]));
      if (column >= 0 && column < columns && row >= 0 && row < rows) {
        if (!Double.isNaN(dots.values()[i])) {
          sums[row * columns + column] += dots.values()[i];
          counts[row * columns + column]++;
        }
      }
    }
    Arrays.setAll(sums, cell -> sums[cell] / counts[cell]);
    return new Shading.Cells(frame.x(), frame.y(), columns, sums);
  }

  /** Draws paths by band, over a dark casing that keeps the pale ones visible. */
  private void strokes(double[] values, IntFunction<String> path, double width) {
    Map<Integer, StringBuilder> bands = new TreeMap<>();
    int[] bandOf = scale.bands(values);
    for (int i = 0; i < values.length; i++) {
      bands.computeIfAbsent(bandOf[i], b -> new StringBuilder()).append(path.apply(i));
    }
    bands.remove(-1);
    bands.values().forEach(paths -> svg.stroke(paths, CASING, width + 1.1));
    bands.forEach((band, paths) -> svg.stroke(paths, scale.hex(band), width));
  }

  private void raster(Range x, Range y, Scan scan) {
    double left = frame.across(x.low());
    double top = frame.down(y.high());
    double width = frame.across(x.high()) - left;
    double height = frame.down(y.low()) - top;
    int columns = (int) Math.max(1, SHARPNESS * width);
    int rows = (int) Math.max(1, SHARPNESS * height);
    double[] values = new double[columns];
    byte[] png =
        Png.encode(
            columns,
            rows,
            scale.colours(),
            row -> {
              scan.fill(1 - (row + 0.5) / rows, values);
              return scale.bands(values);
            });
    svg.image(png, left, top, width, height);
  }

  /** Interpolates bilinearly among those of the four nearest nodes that have a value. */
  private static void interpolate(Shading.Surface surface, double up, double[] pixels) {
    int columns = surface.columns();
    int rows = surface.values().length / columns;
    double y = up * (rows - 1);
    double[] sums = new double[columns];
    double[] weights = new double[columns];
    for (int row = (int) y; row <= (int) y + 1; row++) {
      for (int column = 0; column < columns; column++) {
        double value = surface.values()[row * columns + column];
        if (!Double.isNaN(value)) {
          sums[column] += (1 - Math.abs(y - row)) * value;
          weights[column] += 1 - Math.abs(y - row);
        }
      }
    }
    double step = (columns - 1.0) / pixels.length;
    for (int i = 0; i < pixels.length; i++) {
      double x = (i + 0.5) * step;
      int left = (int) x;
      double share = x - left;
      pixels[i] =
          ((1 - share) * sums[left] + share * sums[left + 1])
              / ((1 - share) * weights[left] + share * weights[left + 1]);
    }
  }
}
