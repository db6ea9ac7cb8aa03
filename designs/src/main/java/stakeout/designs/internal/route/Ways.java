package stakeout.designs.internal.route;

import java.util.List;
import java.util.function.ToDoubleFunction;
import stakeout.core.CoordinateSystem;

/**
 * How one gets from one place on the map to another. The effort of a way is its length, with what
 * is walked counted several times. It is the same in both directions. Threads share it.
 */
public interface Ways {

  /**
   * A place, made ready for many questions.
   *
   * @param road the index of the nearest stretch of road, if there are roads
   * @param along how far along that its nearest point lies
   * @param walk how far away that point is
   */
  record Spot(double[] place, int road, double along, double walk) {}

  /** One way, with the part of its length that is walked, and its corners from end to end. */
  record Leg(double length, double walked, List<double[]> path) {}

  Spot spot(double[] place);

  /** Returns the least effort from one place to any other. */
  ToDoubleFunction<Spot> from(Spot start);

  /** Returns the way of that effort. */
  Leg between(Spot start, Spot end);

  /** Returns the work of {@link #from}, in nominal nanoseconds. */
  double work();

  /** Lines on a plane, or great circles. */
  record Straight(CoordinateSystem system) implements Ways {

    @Override
    public Spot spot(double[] place) {
      return new Spot(place, -1, 0, 0);
    }

    @Override
    public ToDoubleFunction<Spot> from(Spot start) {
      return end -> system.distance(start.place, end.place);
    }

    @Override
    public Leg between(Spot start, Spot end) {
      return new Leg(system.distance(start.place, end.place), 0, List.of(start.place, end.place));
    }

    @Override
    public double work() {
      return 0;
    }
  }
}
