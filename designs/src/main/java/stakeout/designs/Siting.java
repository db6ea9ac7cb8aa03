package stakeout.designs;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import stakeout.core.CoordinateSystem;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.designs.internal.siting.OpenGround;
import stakeout.designs.internal.siting.SiteRules;

/**
 * Where new sites may stand. Ground that is closed to them is still mapped, and today's stations
 * stay where they are. Each method returns a changed copy.
 */
public final class Siting {
  private final SiteRules rules;

  private Siting(SiteRules rules) {
    this.rules = rules;
  }

  /** Starts the rules for sites on a map or a stream network, or in any space if planar. */
  public static Siting on(CoordinateSystem system) {
    return new Siting(new SiteRules(system, null, null, List.of(), List.of(), 0));
  }

  /** Starts the rules for sites that are distances along a river. Shapes are still on its map. */
  public static Siting along(River river) {
    return new Siting(new SiteRules(river.system(), river, null, List.of(), List.of(), 0));
  }

  /**
   * Keeps new sites in these polygons or on these lines, even outside the domain. On a river or a
   * network, they stand where the stream runs through a polygon or meets a line.
   */
  public Siting within(Geometry polygonsOrLines) {
    return with(
        new OpenGround(polygonsOrLines, rules.system()),
        rules.excluded(),
        rules.conditions(),
        rules.spacing());
  }

  /** Keeps new sites out of these polygons, and of any that are excluded already. */
  public Siting excluding(Geometry polygons) {
    OpenGround closed = new OpenGround(polygons, rules.system());
    if (!closed.hasArea()) {
      throw new InputException(
          "the excluded shapes are lines, which enclose nothing; give polygons");
    }
    return with(
        rules.within(), plus(rules.excluded(), closed), rules.conditions(), rules.spacing());
  }

  /** Keeps new sites to the places that pass a test. It is called from several threads. */
  public Siting where(Predicate<Site> condition) {
    return new Siting(rules.and(condition));
  }

  /**
   * Keeps each new site at least this far from every other site, closed ones included. The distance
   * is in kilometres on the globe, along the stream on a river, and otherwise straight.
   */
  public Siting spacing(double distance) {
    return with(
        rules.within(),
        rules.excluded(),
        rules.conditions(),
        Checks.nonNegative("spacing", distance));
  }

  private Siting with(
      @Nullable OpenGround within,
      List<OpenGround> excluded,
      List<Predicate<Site>> conditions,
      double spacing) {
    return new Siting(
        new SiteRules(rules.system(), rules.river(), within, excluded, conditions, spacing));
  }

  private static <T> List<T> plus(List<T> list, T more) {
    return Stream.concat(list.stream(), Stream.of(more)).toList();
  }

  SiteRules rules() {
    return rules;
  }
}
