package stakeout.designs.internal.shape;

import java.util.List;
import stakeout.core.CoordinateSystem;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Quadrature;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.geometry.Globe;

/** A box or a set of points whose coordinates are longitude and latitude. */
public record GlobeDomain(Domain degrees) implements Domain {
  public GlobeDomain {
    if (degrees.dimension() != 2) {
      throw new InputException(
          "the domain has "
              + degrees.dimension()
              + " axes; in longitude and latitude it must have two");
    }
    Globe.check("the domain", degrees.lower(0), degrees.lower(1));
    Globe.check("the domain", degrees.upper(0), degrees.upper(1));
    Checks.positiveUpTo(
        "the domain's span of longitude", Math.max(1, degrees.upper(0) - degrees.lower(0)), 360);
  }

  @Override
  public int dimension() {
    return 2;
  }

  @Override
  public double lower(int axis) {
    return degrees.lower(axis);
  }

  @Override
  public double upper(int axis) {
    return degrees.upper(axis);
  }

  @Override
  public double[] nearest(double[] coordinates) {
    return degrees.nearest(coordinates);
  }

  @Override
  public Quadrature quadrature(int nodes, List<Site> kinks) {
    Quadrature flat = degrees.quadrature(nodes, kinks);
    if (isFinite()) {
      return flat;
    }
    double[] weights = flat.weights();
    for (int i = 0; i < weights.length; i++) {
      weights[i] *= CoordinateSystem.LON_LAT.unitLength(0, flat.nodes().get(i).coordinate(1));
    }
    return Quadrature.of(flat.nodes(), weights);
  }

  @Override
  public List<Site> rim(int count) {
    return degrees.rim(count);
  }

  @Override
  public boolean isFinite() {
    return degrees.isFinite();
  }

  @Override
  public boolean allowsFreeMoves() {
    return degrees.allowsFreeMoves();
  }

  @Override
  public double unitLength(int axis) {
    return CoordinateSystem.LON_LAT.unitLength(axis, (lower(1) + upper(1)) / 2);
  }

  @Override
  public String toString() {
    return degrees + " in longitude and latitude";
  }
}
