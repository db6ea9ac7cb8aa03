package stakeout.study.internal.plot;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;

/** Paints a {@link Shading} into a frame. */
record Shader(Svg svg, Frame frame, ColourScale scale) {
  /** Pixels of the image to one of the picture, so that the bands' edges stay smooth in print. */
  private static final double SHARPNESS = 2;

  private static final int MOST_DOTS = 4000;
  private static final String CASING = "#66727f";

  /** A value at shares of the way across and up. */
  @FunctionalInterface
  private interface Field {
    double at(double across, double up);
  }

  void paint(Shading shading) {
    if (shading instanceof Shading.Surface surface) {
      raster(surface.x(), surface.y(), (across, up) -> interpolate(surface, across, up));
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
        (across, up) -> cells.values()[((int) (up * rows)) * columns + (int) (across * columns)]);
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
    for (int i = 0; i < values.length; i++) {
      bands.computeIfAbsent(scale.band(values[i]), b -> new StringBuilder()).append(path.apply(i));
    }
    bands.remove(-1);
    bands.values().forEach(paths -> svg.stroke(paths, CASING, width + 1.1));
    bands.forEach((band, paths) -> svg.stroke(paths, scale.hex(band), width));
  }

  private void raster(Range x, Range y, Field field) {
    double left = frame.across(x.low());
    double top = frame.down(y.high());
    double width = frame.across(x.high()) - left;
    double height = frame.down(y.low()) - top;
    int columns = (int) Math.max(1, SHARPNESS * width);
    int rows = (int) Math.max(1, SHARPNESS * height);
    byte[] png =
        Png.encode(
            columns,
            rows,
            scale.colours(),
            (column, row) ->
                scale.band(field.at((column + 0.5) / columns, 1 - (row + 0.5) / rows)));
    svg.image(png, left, top, width, height);
  }

  /** Interpolates bilinearly among those of the four nearest nodes that have a value. */
  private static double interpolate(Shading.Surface surface, double across, double up) {
    int columns = surface.columns();
    double x = across * (columns - 1);
    int rows = surface.values().length / columns;
    double y = up * (rows - 1);
    int column = (int) x;
    int row = (int) y;
    double sum = 0;
    double weights = 0;
    for (int j = row; j <= row + 1; j++) {
      for (int i = column; i <= column + 1; i++) {
        double value = surface.values()[j * columns + i];
        if (!Double.isNaN(value)) {
          double weight = (1 - Math.abs(x - i)) * (1 - Math.abs(y - j));
          sum += weight * value;
          weights += weight;
        }
      }
    }
    return sum / weights;
  }
}
