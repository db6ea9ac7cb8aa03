package stakeout.geodata.internal.shared.raster;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.locationtech.jts.geom.Envelope;
import stakeout.core.InputException;
import stakeout.geodata.GeoRaster;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.text.FileReading;
import stakeout.geodata.internal.shared.text.Limits;

/**
 * A raster of which only the header has been read, since it may be far larger than the heap.
 *
 * @param crs the coordinate system, if the file states one
 */
public record RasterFile(
    String source,
    CellFrame frame,
    Optional<Crs> crs,
    List<String> warnings,
    List<Band> bands,
    Reader reader)
    implements GeoRaster {

  /**
   * One layer of values.
   *
   * @param number counted from 1
   * @param name empty if the file gives none
   * @param alpha whether it holds only a picture's transparency
   */
  public record Band(int number, String name, boolean alpha) {}

  /** Reads some cells. Its bands are counted from 0. */
  interface Reader {
    CellGrid read(int band, Envelope area, int limit) throws IOException;

    default double[][] at(int[] bands, double[][] places) throws IOException {
      Envelope area = new Envelope();
      Arrays.stream(places).forEach(place -> area.expandToInclude(place[0], place[1]));
      double[][] values = new double[bands.length][];
      for (int b = 0; b < bands.length; b++) {
        CellGrid grid = read(bands[b], area, Limits.FRAME_CELLS);
        values[b] = Arrays.stream(places).mapToDouble(at -> grid.cell(at[0], at[1])).toArray();
      }
      return values;
    }
  }

  /** A raster of one band. */
  RasterFile(
      String source, CellFrame frame, Optional<Crs> crs, List<String> warnings, Reader reader) {
    this(source, frame, crs, warnings, List.of(new Band(1, "", false)), reader);
  }

  /** The raster of the band with this number. */
  public RasterFile band(int number) {
    int index = index(number);
    return new RasterFile(
        source,
        frame,
        crs,
        knowingItsBands().warnings,
        (only, area, limit) -> reader.read(index, area, limit));
  }

  /** This raster for a reader that names its bands, and so needs no warning that it has several. */
  public RasterFile knowingItsBands() {
    return new RasterFile(
        source, frame, crs, bands.size() > 1 ? List.of() : warnings, bands, reader);
  }

  private int index(int number) {
    if (number < 1 || number > bands.size()) {
      throw new InputException(
          "%s has no band %s; its last is %s".formatted(source, number, bands.size()));
    }
    return number - 1;
  }

  /** The first band's cells over an area, thinned to at most so many. */
  public CellGrid read(Envelope area, int limit) {
    return guarded(() -> reader.read(0, area, limit));
  }

  /** For each of some bands, the values of the cells that hold some places; NaN off the data. */
  public double[][] at(int[] numbers, double[][] places) {
    return guarded(() -> reader.at(Arrays.stream(numbers).map(this::index).toArray(), places));
  }

  private <T> T guarded(FileReading<T> reading) {
    try {
      return reading.read();
    } catch (IOException e) {
      throw new InputException(
          source + " is damaged or cannot be read; export or download it again", e);
    }
  }

  /** Whether a grid that was read from this file has fewer cells than the file has there. */
  public boolean isThinned(CellGrid grid) {
    return grid.frame().cellWidth() > 1.01 * frame.cellWidth();
  }

  @Override
  public Optional<String> coordinateSystem() {
    return crs().map(Crs::identifier);
  }

  @Override
  public double[][] cells(Envelope area, int most) {
    return read(area, most).cells();
  }

  /** All the cells, which are thinned with a warning if they are too many to be targets. */
  public CellGrid whole(List<String> warnings) {
    CellGrid grid = read(frame.extent(), Limits.TARGET_CELLS);
    if (Arrays.stream(grid.values()).allMatch(Double::isNaN)) {
      throw new InputException(source + " has no cell with data; check its no-data value");
    }
    if (isThinned(grid)) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "%s has more than %,d cells, so it was thinned to %,d by %,d; clip it to keep more"
                  + " detail",
              source,
              Limits.TARGET_CELLS,
              grid.frame().columns(),
              grid.frame().rows()));
    }
    return grid;
  }
}
