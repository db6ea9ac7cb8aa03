package stakeout.geodata.internal.shared.raster;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.locationtech.jts.geom.Envelope;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.text.DataFile;
import stakeout.geodata.internal.shared.text.Spelling;

/** Reads an ESRI ASCII grid, in one pass that keeps only the cells that are wanted. */
public final class AsciiGrid {
  /** How such a file starts. */
  public static final Pattern START =
      Pattern.compile("(?i)\\W{0,8}n(cols|rows)[ \\t]+\\d+\\s+(n(cols|rows)|[xy]ll|cellsize)");

  private static final Pattern KEY =
      Pattern.compile("(?im)^\\W{0,8}?([a-z_]{2,20})[ \\t]+([-+.,\\w]+)[ \\t]*$");
  private static final int WORD_LENGTH = 400;

  private final DataFile file;
  private final Map<String, Double> header = new HashMap<>();
  private final CellFrame frame;
  private int headerLength;

  private AsciiGrid(DataFile file) throws IOException {
    this.file = file;
    for (Matcher key = KEY.matcher(file.head());
        key.find() && !key.group(1).equalsIgnoreCase("nan");
        headerLength = key.end()) {
      header.put(
          key.group(1).toLowerCase(Locale.ROOT).replace("centre", "center"), number(key.group(2)));
    }
    double width = header.getOrDefault("cellsize", get("dx"));
    double height = header.getOrDefault("cellsize", get("dy"));
    int rows = (int) get("nrows");
    double west = header.getOrDefault("xllcorner", get("xllcenter") - width / 2);
    double south = header.getOrDefault("yllcorner", get("yllcenter") - height / 2);
    this.frame =
        new CellFrame(west, south + rows * height, width, height, (int) get("ncols"), rows)
            .checked(file);
  }

  public static RasterFile open(DataFile file) throws IOException {
    AsciiGrid grid = new AsciiGrid(file);
    return new RasterFile(
        file.toString(),
        grid.frame,
        Crs.beside(file),
        List.of(),
        (band, area, limit) -> grid.read(area, limit));
  }

  private double get(String key) {
    return header.getOrDefault(key, Double.NaN);
  }

  private CellGrid read(Envelope area, int limit) throws IOException {
    CellWindow window = CellWindow.over(frame, area, limit);
    double[] values = window.blank();
    double noData = header.getOrDefault("nodata_value", -9999.0);
    long cells = 0;
    StringBuilder word = new StringBuilder();
    byte[] block = new byte[1 << 16];
    try (InputStream in = file.open()) {
      in.skipNBytes(headerLength);
      for (int read = 0; read >= 0; ) {
        read = in.read(block);
        for (int i = 0; i < Math.max(1, read); i++) {
          if (read > 0 && Byte.toUnsignedInt(block[i]) > ' ' && word.length() < WORD_LENGTH) {
            word.append((char) Byte.toUnsignedInt(block[i]));
          } else if (!word.isEmpty()) {
            int at = position(window, cells++);
            if (at >= 0) {
              double value = number(word.toString());
              values[at] =
                  (float) value == (float) noData || Double.isInfinite(value) ? Double.NaN : value;
            }
            word.setLength(0);
          }
        }
      }
    }
    if (cells != (long) frame.columns() * frame.rows()) {
      throw file.damaged(
          "it has %s values for %s by %s cells".formatted(cells, frame.columns(), frame.rows()));
    }
    return new CellGrid(window.in(frame), values);
  }

  /** Where the window keeps a cell of the file; -1 if it does not. */
  private int position(CellWindow window, long cell) {
    long down = cell / frame.columns() - window.row();
    long across = cell % frame.columns() - window.column();
    int step = window.step();
    return down < 0
            || across < 0
            || down % step != 0
            || across % step != 0
            || down / step >= window.rows()
            || across / step >= window.columns()
        ? -1
        : (int) (down / step * window.columns() + across / step);
  }

  private double number(String word) {
    try {
      return word.charAt(word.length() - 1) > '9' && word.matches("(?i)-?nan?|null")
          ? Double.NaN
          : Double.parseDouble(word.replace(',', '.'));
    } catch (NumberFormatException e) {
      throw file.damaged("'" + Spelling.shown(word) + "' is not a number");
    }
  }
}
