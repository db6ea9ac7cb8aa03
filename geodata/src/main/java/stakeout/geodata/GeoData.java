package stakeout.geodata;

import java.util.List;
import java.util.Optional;

/** What was read from a {@link GeoFile}, in the file's own coordinates. Not for implementing. */
public interface GeoData {
  /** Returns the coordinate system, if one is stated, as an EPSG URN or in WKT or PROJ's terms. */
  Optional<String> coordinateSystem();

  /** Returns what has been assumed or left out so far, so ask last. */
  List<String> warnings();
}
