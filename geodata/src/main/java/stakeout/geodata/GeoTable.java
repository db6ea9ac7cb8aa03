package stakeout.geodata;

import java.util.List;

/** Rows under named columns. A column's name may be given in any letter case, without its unit. */
public interface GeoTable extends GeoData {
  /** Returns the names as they are written, without their units. */
  List<String> columnNames();

  /** Returns a column's cells as they are written. */
  List<String> texts(String column);

  /** Returns a column's measurements, with NaN where one is missing. */
  double[] numbers(String column);
}
