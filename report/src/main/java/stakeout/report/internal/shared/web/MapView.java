package stakeout.report.internal.shared.web;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import stakeout.core.Site;
import stakeout.report.internal.shared.plot.ColourScale;
import stakeout.report.internal.shared.plot.Marks;
import stakeout.report.internal.shared.plot.Range;
import stakeout.report.internal.shared.plot.Shading;
import stakeout.report.internal.shared.plot.Trace;

/**
 * What the interactive map shows under its stations and its plan, in the map's own coordinates.
 *
 * @param excluded polygons, each a list of rings
 * @param layers one or more
 */
public record MapView(
    Range x,
    Range y,
    Projection projection,
    List<Trace> region,
    List<Trace> streams,
    List<List<Trace>> excluded,
    List<Layer> layers) {
  /**
   * What the map's coordinates mean.
   *
   * @param metres the length of a unit of planar coordinates, or 0 if that is not known
   * @param place where a site is drawn
   * @param written a site's coordinates as the user writes them
   * @param globe where planar coordinates lie on the Earth, if that is known
   */
  public record Projection(
      boolean geographic,
      List<String> axes,
      double metres,
      Function<Site, double[]> place,
      Function<Site, double[]> written,
      Optional<Globe> globe) {}

  /** The ways between the map's coordinates and longitude and latitude. */
  public record Globe(UnaryOperator<double[]> toDegrees, UnaryOperator<double[]> fromDegrees) {}

  /** A map to choose by its label, with the sites and observed lines that belong to it alone. */
  public record Layer(
      String label,
      String unit,
      Shading shading,
      ColourScale scale,
      List<Marks> sites,
      List<Trace> transects) {}
}
