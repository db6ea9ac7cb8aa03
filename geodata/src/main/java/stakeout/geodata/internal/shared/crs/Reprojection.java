package stakeout.geodata.internal.shared.crs;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.densify.Densifier;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.util.GeometryTransformer;
import stakeout.core.InputException;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.geometry.Globe;

/** Takes places and shapes from one coordinate system to another. Threads may share it. */
public final class Reprojection {
  /** Leaves everything where it is. */
  public static final Reprojection NONE = new Reprojection(Crs.WGS84, Crs.WGS84, null);

  /** A straight edge bends in another system, so a shape's width gets this many steps. */
  private static final int STEPS = 50;

  private final Crs from;
  private final Crs to;
  private final @Nullable UnaryOperator<double[]> move;

  private Reprojection(Crs from, Crs to, @Nullable UnaryOperator<double[]> move) {
    this.from = from;
    this.to = to;
    this.move = move;
  }

  /** The transformation; an error that names the system if either cannot be transformed. */
  public static Reprojection between(Crs from, Crs to) {
    if (from.sameAs(to)) {
      return NONE;
    }
    Projector source = projector(from);
    Projector target = projector(to);
    UnaryOperator<double[]> shift = source.shiftTo(target);
    return new Reprojection(
        from,
        to,
        place -> target.fromDegrees(shift.apply(onTheGlobe(source.toDegrees(place[0], place[1])))));
  }

  private static Projector projector(Crs crs) {
    ProjTerms terms = crs.terms();
    try {
      return new Projector(terms);
    } catch (RuntimeException e) {
      // proj4j reports bad parameters with unchecked exceptions of several kinds.
      throw new InputException(
          "the coordinate system "
              + crs
              + " has parameters that make no projection; save the file in another, such as"
              + " EPSG:4326",
          e);
    }
  }

  private static double[] onTheGlobe(double[] degrees) {
    if (!(Math.abs(degrees[0]) <= 540 && Math.abs(degrees[1]) <= 90)) {
      throw new IllegalArgumentException("off the globe");
    }
    return degrees;
  }

  /** What the user should know of the accuracy. */
  public List<String> warnings() {
    if (move == null
        || (from.terms().shift().equals(to.terms().shift())
            && Projector.radius(from.terms()) == Projector.radius(to.terms()))) {
      return List.of();
    }
    return Stream.of(from, to).flatMap(crs -> doubt(crs).stream()).toList();
  }

  private static Optional<String> doubt(Crs crs) {
    String shift = crs.terms().shift();
    boolean modern =
        Math.abs(Projector.radius(crs.terms()) - 6_378_137) < 5
            || crs.terms().method().equals("sinu");
    if (modern || shift.split(",", -1).length == 7 || crs.terms().method().equals("somerc")) {
      return Optional.empty();
    }
    return Optional.of(
        "%s is on an old datum, whose shift is %s, so places taken to or from it may be off by %s; if that matters, transform the file in a GIS"
            .formatted(
                crs,
                shift.isEmpty() ? "unknown" : "known only on average",
                shift.isEmpty()
                    ? "some hundred metres"
                    : shift.equals(ProjTerms.NAD27_SHIFT)
                        ? "tens of metres, and hundreds outside the contiguous United States"
                        : "tens of metres or more"));
  }

  /** The place in the other system; NaN if it has none. */
  public double[] apply(double x, double y) {
    if (move == null) {
      return new double[] {x, y};
    }
    try {
      double[] moved;
      synchronized (this) {
        moved = move.apply(new double[] {x, y});
      }
      // Two spellings of one system must leave a target exactly at its station.
      if (Math.hypot(moved[0] - x, moved[1] - y) < (to.isGeographic() ? 1e-8 : 1e-3)) {
        return new double[] {x, y};
      }
      return Double.isFinite(moved[0] + moved[1]) ? moved : new double[] {Double.NaN, Double.NaN};
    } catch (RuntimeException outsideTheProjection) {
      return new double[] {Double.NaN, Double.NaN};
    }
  }

  /** As {@link #apply(double, double)}, but a place that the other system lacks is an error. */
  public double[] require(double x, double y) {
    double[] moved = apply(x, y);
    if (Double.isNaN(moved[0])) {
      throw new InputException(
          "the place (%s, %s) cannot be taken from %s to %s; check the file's coordinate system"
              .formatted(Checks.show(x), Checks.show(y), from, to));
    }
    return moved;
  }

  /** The shape in the other system. Its longitudes run on across 180 without a break. */
  public Geometry apply(Geometry shape) {
    if (move == null || shape.isEmpty()) {
      return shape;
    }
    Densifier densifier = new Densifier(shape);
    double width = shape.getEnvelopeInternal().getDiameter();
    densifier.setDistanceTolerance(Math.max(width / STEPS, from.isGeographic() ? 0.01 : 1000));
    densifier.setValidate(false);
    return new GeometryTransformer() {
      private double last = Double.NaN;

      @Override
      protected CoordinateSequence transformCoordinates(
          CoordinateSequence corners, Geometry parent) {
        Coordinate[] moved = new Coordinate[corners.size()];
        for (int i = 0; i < moved.length; i++) {
          double[] place = require(corners.getX(i), corners.getY(i));
          boolean joined =
              to.isGeographic()
                  && !from.isGeographic()
                  && parent.getDimension() > 0
                  && !Double.isNaN(last);
          last = joined ? Globe.near(place[0], last) : place[0];
          moved[i] = new Coordinate(last, place[1]);
        }
        if (parent instanceof LinearRing
            && moved.length > 0
            && Math.abs(moved[0].x - last) > 180
            && to.isGeographic()) {
          throw new InputException(
              "a polygon goes round a pole, which degrees cannot draw; give the stations in "
                  + from
                  + " too");
        }
        return createCoordinateSequence(moved);
      }
    }.transform(
        shape.getDimension() == 0 || !Double.isFinite(width)
            ? shape
            : densifier.getResultGeometry());
  }

  /** How many times its true length a short step is in a system, at the most distorted bearing. */
  public static double scale(Crs crs, double x, double y) {
    Reprojection toGlobe = between(crs, Crs.WGS84);
    double step = 100 / crs.terms().metres();
    double[] here = toGlobe.apply(x, y);
    double east = 0.1 / Globe.arc(here, toGlobe.apply(x + step, y));
    double north = 0.1 / Globe.arc(here, toGlobe.apply(x, y + step));
    return Math.abs(Math.log(east)) > Math.abs(Math.log(north)) ? east : north;
  }
}
