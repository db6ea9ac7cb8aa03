package stakeout.report.internal.svg;

import java.util.List;

/**
 * The window and the outlines that maps of one ground share.
 *
 * @param region the rings of an area, holes among them, at which a surface is cut off
 * @param streams thin lines under the shading
 * @param excluded polygons, each a list of rings, in which no new site may stand
 * @param borders the lines between the zones
 */
public record Basemap(
    Range x,
    Range y,
    Ruler along,
    Ruler up,
    List<Trace> region,
    List<Trace> streams,
    List<List<Trace>> excluded,
    List<Trace> borders,
    List<Label> zones,
    RouteLines routes) {
  /** A name at a place on the map. */
  public record Label(String text, double x, double y) {}

  public static final double KILOMETRES_A_DEGREE = 111.195;

  /** Sides further apart than this are taken to be in different units. */
  private static final double MOST_UNEQUAL = 25;

  /** Returns this with its window widened to hold some more. */
  public Basemap including(Range across, Range upward) {
    return new Basemap(
        x.union(across),
        y.union(upward),
        along,
        up,
        region,
        streams,
        excluded,
        borders,
        zones,
        routes);
  }

  public boolean isGeographic() {
    return along.kind() == Ruler.Kind.LONGITUDE;
  }

  /** Returns the length of a unit across, in units upward. */
  public double squeeze() {
    return isGeographic() ? Math.max(0.02, Math.cos(Math.toRadians(y.drawable().at(0.5)))) : 1;
  }

  /** Returns the window's height over its width. */
  public double aspect() {
    return y.drawable().length() / (squeeze() * x.drawable().length());
  }

  /** Tells whether true proportions would be senseless. */
  public boolean hasUnlikeAxes() {
    return !isGeographic() && Math.max(aspect(), 1 / aspect()) > MOST_UNEQUAL;
  }
}
