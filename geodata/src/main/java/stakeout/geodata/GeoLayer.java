package stakeout.geodata;

import java.util.List;
import org.locationtech.jts.geom.Geometry;

/** The features of a file. */
public interface GeoLayer extends GeoData {
  /** Returns each feature's shape, as it was drawn and without heights. */
  List<Geometry> geometries();

  /** Returns a property of each feature, or an empty text where it has none. */
  List<String> texts(String property);
}
