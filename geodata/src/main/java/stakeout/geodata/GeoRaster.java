package stakeout.geodata;

import org.locationtech.jts.geom.Envelope;

/** Values on a grid, read only where they are asked for. */
public interface GeoRaster extends GeoData {
  /** Returns the x, y and value of the cells with data over an area, thinned to at most so many. */
  double[][] cells(Envelope area, int most);
}
