package stakeout.study.internal.problem;

import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.util.LineStringExtracter;
import stakeout.core.CoordinateSystem;
import stakeout.core.Domain;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.geometry.Globe;
import stakeout.designs.Outing;
import stakeout.designs.Travel;
import stakeout.report.internal.shared.table.Digits;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.ground.MapFiles;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.OptimizeSpec;
import stakeout.study.internal.spec.Source;
import stakeout.study.internal.spec.TravelSpec;

/**
 * How a study's crew travels.
 *
 * @param base on the map
 * @param kmPerLength the km in a unit of the ground's lengths, if that is known
 */
public record Trips(
    TravelSpec spec,
    Travel travel,
    Site base,
    Optional<Geometry> roads,
    Optional<Double> kmPerLength) {

  /** The km in each unit of length. */
  public static final Map<String, Double> KM = Map.of("m", 0.001, "km", 1.0, "ft", 0.0003048);

  /** A base or a road may lie this many km off a ground, or as far as the ground is wide. */
  private static final double NEAR_KM = 250;

  /** Where the unit is not known, it may lie this many widths off. */
  private static final double NEAR_WIDTHS = 20;

  /** Returns nothing if the study has no base. The ground's extent is asked for only with one. */
  public static Optional<Trips> of(OptimizeSpec goal, MapFiles files, Supplier<Domain> mapped) {
    TravelSpec spec = goal.travel();
    checkKeys(goal);
    if (spec.base().isEmpty()) {
      return Optional.empty();
    }
    Ground ground = files.ground();
    Source at = spec.at(TravelSpec::base);
    if (!ground.hasDistances() || (ground.dimension() != 2 && ground.river().isEmpty())) {
      throw at.error(
          at.name() + " is a place on a map, but the study's sites are not on one; leave it out");
    }
    Optional<Double> km = ground.unit().map(KM::get);
    Envelope extent = extent(ground, mapped.get());
    Site base = base(spec, ground, extent);
    checkNear(
        new Envelope(new Coordinate(base.coordinate(0), base.coordinate(1))),
        extent,
        ground,
        at,
        at.name() + " " + Site.at(Doubles.toArray(spec.base().get().place())) + " lies");
    double price =
        checked(spec.travel(), spec.at(TravelSpec::travel), Checks::nonNegative).orElse(1.0)
            * km.orElse(1.0);
    Travel straight =
        ground
            .river()
            .map(river -> Travel.from(base, river, price))
            .orElseGet(() -> Travel.from(base, ground.system(), price));
    Travel daily =
        checked(spec.day(), spec.at(TravelSpec::day), Checks::positive)
            .map(straight::day)
            .orElse(straight);
    double walk = checked(spec.walk(), spec.at(TravelSpec::walk), Checks::positive).orElse(1.0);
    Source file = spec.at(TravelSpec::roads);
    Optional<Geometry> roads = spec.roads().map(given -> lines(given, files, file));
    roads.ifPresent(
        lines ->
            checkNear(
                lines.getEnvelopeInternal(),
                extent,
                ground,
                file,
                file.name() + ": the lines lie"));
    Travel travel = file.build(() -> roads.map(lines -> daily.along(lines, walk)).orElse(daily));
    return Optional.of(new Trips(spec, travel, base, roads, km));
  }

  /** Returns the outings to sites that are chosen already. */
  public List<Outing> through(List<Site> sites, ToDoubleFunction<Site> visit) {
    try {
      return travel.through(sites, visit);
    } catch (InputException refusal) {
      throw isOfTheDay(refusal) ? named(refusal) : refusal;
    }
  }

  public static boolean isOfTheDay(InputException refusal) {
    return String.valueOf(refusal.getMessage()).startsWith("day is");
  }

  /** Returns a refusal of the day under its flag, or at its line. */
  public InputException named(InputException refusal) {
    Source at = spec.at(TravelSpec::day);
    return at.error(at.name() + String.valueOf(refusal.getMessage()).substring("day".length()));
  }

  private static void checkKeys(OptimizeSpec goal) {
    TravelSpec spec = goal.travel();
    Source base = spec.at(TravelSpec::base);
    Source travel = spec.at(TravelSpec::travel);
    needs(spec.travel(), travel, spec.base(), base, "where the outings start");
    needs(spec.roads(), spec.at(TravelSpec::roads), spec.base(), base, "where the outings start");
    needs(spec.walk(), spec.at(TravelSpec::walk), spec.base(), base, "where the outings start");
    needs(spec.day(), spec.at(TravelSpec::day), spec.base(), base, "where the outings start");
    needs(
        spec.walk(),
        spec.at(TravelSpec::walk),
        spec.roads(),
        spec.at(TravelSpec::roads),
        "since it prices the way off them");
    if (spec.base().isEmpty()) {
      return;
    }
    if (goal.costs().isPresent()) {
      needs(spec.base(), base, spec.travel(), travel, "the cost of a km beside that of a visit");
    }
    if (!goal.placesSites()) {
      throw base.error(
          base.name()
              + " orders the visits to new sites, and none is asked for; add some, or leave it"
              + " out");
    }
    int sites =
        goal.add()
            .or(goal::size)
            .filter(any -> goal.budget().isEmpty() && goal.constraints().keep().isEmpty())
            .orElse(0);
    if (sites > Travel.MAX_STOPS) {
      throw base.error(
          "%s takes up to %s sites, and %s are asked for; plan for one part of the ground at a time"
              .formatted(base.name(), Travel.MAX_STOPS, sites));
    }
  }

  private static void needs(
      Optional<?> given, Source at, Optional<?> other, Source missing, String why) {
    if (given.isPresent() && other.isEmpty()) {
      throw at.error("%s needs %s, %s; give that too".formatted(at.name(), missing.name(), why));
    }
  }

  private static Optional<Double> checked(
      Optional<Double> given, Source at, ToDoubleBiFunction<String, Double> check) {
    return given.map(value -> at.build(() -> check.applyAsDouble(at.name(), value)));
  }

  private static Envelope extent(Ground ground, Domain mapped) {
    if (ground.river().isEmpty()) {
      return new Envelope(mapped.lower(0), mapped.upper(0), mapped.lower(1), mapped.upper(1));
    }
    Envelope extent = new Envelope();
    ground
        .river()
        .get()
        .course()
        .forEach(at -> extent.expandToInclude(at.coordinate(0), at.coordinate(1)));
    return extent;
  }

  private static Site base(TravelSpec spec, Ground ground, Envelope extent) {
    Source at = spec.at(TravelSpec::base);
    List<Double> place = spec.base().orElseThrow().place();
    if (place.size() != 2) {
      throw at.expected("a place such as [-105.2, 39.7]");
    }
    if (ground.system() != CoordinateSystem.LON_LAT) {
      return Site.at(place.get(0), place.get(1));
    }
    return at.build(
        () -> {
          Globe.check(at.name(), place.get(0), place.get(1));
          return Site.at(Globe.near(place.get(0), extent.centre().x), place.get(1));
        });
  }

  private static Geometry lines(FileSpec file, MapFiles files, Source at) {
    List<?> lines =
        at.build(() -> files.shapes(file)).map(LineStringExtracter::getLines).orElse(List.of());
    if (lines.isEmpty()) {
      throw at.error(
          "%s needs lines, and %s has none; name another file".formatted(at.name(), file.file()));
    }
    return new GeometryFactory().buildGeometry(lines);
  }

  /** What lies far off has its coordinates swapped, or is in another system. */
  private static void checkNear(
      Envelope other, Envelope extent, Ground ground, Source at, String subject) {
    CoordinateSystem system = ground.system();
    double[] inside = nearest(extent, other.centre().x, other.centre().y);
    double gap = system.distance(inside, nearest(other, inside[0], inside[1]));
    double width =
        system.distance(
            new double[] {extent.getMinX(), extent.getMinY()},
            new double[] {extent.getMaxX(), extent.getMaxY()});
    Optional<Double> km = ground.unit().map(KM::get);
    if (gap > km.map(unit -> Math.max(width, NEAR_KM / unit)).orElse(NEAR_WIDTHS * width)) {
      throw at.error(
          "%s %s from the ground, whose middle is at %s; use the ground's coordinates, with %s first"
              .formatted(
                  subject,
                  Digits.withUnit(gap * km.orElse(1.0), km.isPresent() ? "km" : "units"),
                  Digits.of(extent.centre().x, 4) + "," + Digits.of(extent.centre().y, 4),
                  system == CoordinateSystem.LON_LAT ? "the longitude" : "x"));
    }
  }

  private static double[] nearest(Envelope box, double x, double y) {
    return new double[] {
      Doubles.constrainToRange(x, box.getMinX(), box.getMaxX()),
      Doubles.constrainToRange(y, box.getMinY(), box.getMaxY())
    };
  }
}
