package stakeout.designs;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import java.util.List;
import org.locationtech.jts.geom.Geometry;
import stakeout.core.CoordinateSystem;
import stakeout.core.Domain;
import stakeout.core.Quadrature;
import stakeout.core.Site;
import stakeout.designs.internal.shape.Border;
import stakeout.designs.internal.shape.ClippedGrid;
import stakeout.designs.internal.shape.Outline;

/** An area bounded by polygons. New sites stand strictly inside it. Made by {@link Domains}. */
public final class Region implements Domain {
  private final Outline outline;
  private final CoordinateSystem system;
  private final Border border;

  /** A Bayesian risk asks for the same few rules in each of its scenarios. */
  private final LoadingCache<Integer, Quadrature> rules;

  Region(Outline outline, CoordinateSystem system) {
    this.outline = outline;
    this.system = system;
    Border rings = new Border(outline.geometry(), system);
    this.border = rings;
    this.rules =
        CacheBuilder.newBuilder()
            .concurrencyLevel(1)
            .maximumSize(8)
            .build(CacheLoader.from(nodes -> ClippedGrid.rule(rings, system, nodes)));
  }

  /** Returns the valid, merged polygons. Longitudes run on across 180. */
  public Geometry geometry() {
    return outline.geometry().copy();
  }

  /** Returns what was repaired or assumed. */
  public List<String> warnings() {
    return outline.warnings();
  }

  @Override
  public int dimension() {
    return 2;
  }

  @Override
  public double lower(int axis) {
    return border.lower(axis);
  }

  @Override
  public double upper(int axis) {
    return border.upper(axis);
  }

  @Override
  public double unitLength(int axis) {
    return system.unitLength(axis, (lower(1) + upper(1)) / 2);
  }

  @Override
  public double[] nearest(double[] coordinates) {
    return border.inside(coordinates);
  }

  /** The border counts as inside, since stations lie on their own hull. */
  @Override
  public boolean contains(Site site) {
    return border.covers(site.coordinates());
  }

  /** Returns the centroids of a grid's cells, cut to the region and weighted by their areas. */
  @Override
  public Quadrature quadrature(int nodes, List<Site> kinks) {
    return rules.getUnchecked(Math.max(1, nodes));
  }

  @Override
  public List<Site> rim(int count) {
    return border.sample(count);
  }

  @Override
  public String toString() {
    int parts = outline.geometry().getNumGeometries();
    int holes = border.rings().size() - parts;
    return (parts == 1 ? "a polygon" : parts + " polygons")
        + (holes == 0 ? "" : holes == 1 ? " with a hole" : " with " + holes + " holes");
  }
}
