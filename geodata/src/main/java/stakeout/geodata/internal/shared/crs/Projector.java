package stakeout.geodata.internal.shared.crs;

import java.math.BigDecimal;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.locationtech.proj4j.BasicCoordinateTransform;
import org.locationtech.proj4j.CRSFactory;
import org.locationtech.proj4j.CoordinateReferenceSystem;
import org.locationtech.proj4j.ProjCoordinate;
import org.locationtech.proj4j.proj.Projection;

/** Takes one system's coordinates to degrees on its datum and back. Not for several threads. */
final class Projector {
  private static final Set<String> METHODS =
      Set.of(
          "longlat", "tmerc", "lcc", "aea", "laea", "sterea", "stere", "merc", "somerc", "omerc",
          "eqdc", "cass", "krovak", "poly", "cea", "sinu", "moll");

  private final ProjTerms terms;
  private final CoordinateReferenceSystem geographic;
  private final UnaryOperator<double[]> forward;
  private final UnaryOperator<double[]> inverse;

  Projector(ProjTerms terms) {
    this.terms = terms;
    this.geographic = geographic(terms);
    double radius = geographic.getDatum().getEllipsoid().getA();
    double squaredEccentricity = geographic.getDatum().getEllipsoid().getEccentricitySquared();
    if (terms.isGeographic()) {
      forward = UnaryOperator.identity();
      inverse = UnaryOperator.identity();
    } else if (ForwardFormulas.has(terms)) {
      ForwardFormulas formulas = new ForwardFormulas(terms, radius, squaredEccentricity);
      forward = formulas::project;
      inverse = formulas::invert;
    } else {
      Projection projection =
          new CRSFactory()
              .createFromParameters("", parameters(terms, radius, squaredEccentricity))
              .getProjection();
      forward = onPairs(projection::project);
      inverse = onPairs(projection::inverseProject);
    }
  }

  /** Why these terms cannot be used; empty if they can. */
  static String refusal(ProjTerms terms) {
    if (!METHODS.contains(terms.method())
        || (terms.method().equals("stere") && Math.abs(terms.get("lat_0")) != 90)) {
      return "the projection '" + terms.method() + "' is not supported";
    }
    if (Double.isNaN(terms.metres())
        || terms.metres() == 0
        || (terms.isGeographic() && terms.get("pm") != 0)) {
      return "its unit, axes or prime meridian are not supported";
    }
    return terms.toString().contains("NaN") || terms.get("k") <= 0
        ? "one of its parameters is no valid number"
        : "";
  }

  static double radius(ProjTerms terms) {
    return ellipsoid(terms)[0];
  }

  /** The equatorial radius and the inverse flattening, which is 0 for a sphere. */
  static double[] ellipsoid(ProjTerms terms) {
    var shape = geographic(terms).getDatum().getEllipsoid();
    double flattening = 1 - Math.sqrt(1 - shape.getEccentricitySquared());
    return new double[] {shape.getA(), flattening == 0 ? 0 : 1 / flattening};
  }

  private static CoordinateReferenceSystem geographic(ProjTerms terms) {
    return new CRSFactory()
        .createFromParameters(
            "",
            "+proj=longlat "
                + terms.ellipsoid()
                + (terms.shift().isEmpty() ? "" : " +towgs84=" + terms.shift()));
  }

  private static String parameters(ProjTerms terms, double radius, double squaredEccentricity) {
    Map<String, Double> numbers = new TreeMap<>(terms.numbers());
    numbers.remove("pm");
    if (terms.method().equals("lcc")) {
      numbers.putIfAbsent("lat_2", terms.get("lat_1"));
    }
    String size =
        terms.method().equals("moll") || squaredEccentricity == 0
            ? "+a=%1$s +b=%1$s".formatted(radius)
            : terms.ellipsoid();
    return "+proj="
        + (terms.method().equals("tmerc") && squaredEccentricity > 0 ? "etmerc" : terms.method())
        + " "
        + size
        + numbers.entrySet().stream()
            .map(
                entry ->
                    " +"
                        + entry.getKey()
                        + "="
                        + BigDecimal.valueOf(entry.getValue()).toPlainString())
            .collect(Collectors.joining());
  }

  /** Degrees on this datum to degrees on another's, which are the same if either is unknown. */
  UnaryOperator<double[]> shiftTo(Projector other) {
    if (terms.shift().isEmpty()
        || other.terms.shift().isEmpty()
        || terms.shift().equals(other.terms.shift())) {
      return UnaryOperator.identity();
    }
    UnaryOperator<double[]> shift =
        onPairs(new BasicCoordinateTransform(geographic, other.geographic)::transform);
    return place -> shift.apply(new double[] {Math.IEEEremainder(place[0], 360), place[1]});
  }

  double[] toDegrees(double x, double y) {
    double[] place = inverse.apply(new double[] {x * terms.metres(), y * terms.metres()});
    return new double[] {place[0] + terms.get("pm"), place[1]};
  }

  double[] fromDegrees(double[] degrees) {
    double longitude = degrees[0] - terms.get("pm");
    double[] place =
        forward.apply(
            new double[] {
              terms.isGeographic() ? longitude : Math.IEEEremainder(longitude, 360), degrees[1]
            });
    return new double[] {place[0] / terms.metres(), place[1] / terms.metres()};
  }

  /** proj4j writes its result into a second argument. */
  private static UnaryOperator<double[]> onPairs(BinaryOperator<ProjCoordinate> move) {
    return place -> {
      ProjCoordinate to = move.apply(new ProjCoordinate(place[0], place[1]), new ProjCoordinate());
      return new double[] {to.x, to.y};
    };
  }
}
