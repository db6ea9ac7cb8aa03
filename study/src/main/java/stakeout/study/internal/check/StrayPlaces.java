package stakeout.study.internal.check;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.geometry.Globe;
import stakeout.core.internal.shared.geometry.KdTree;
import stakeout.geodata.internal.shared.table.Places;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.study.internal.Finding;

/**
 * Finds stations that lie so far from the rest that their places are probably mistyped. The
 * network's radius r is the distance from its median place that holds nine tenths of the places.
 */
public final class StrayPlaces {
  /** A stray station, with the {@link Table#identity} of each row at its place. */
  public record StrayStation(int[] rows, Finding finding) {}

  private static final int FEWEST_PLACES = 6;

  /** A gap of twice the network's width, which even islands rarely leave. */
  private static final double FAR = 5;

  /** Beyond this many radii a usual slip, such as a lost sign, is evidence enough. */
  private static final double APART = 2;

  private static final int EXAMINED = 200;

  private final Places places;
  private final StationCloud cloud;
  private final double[] radii;
  private final double[] sorted;
  private final double radius;

  private StrayPlaces(Places places, StationCloud cloud) {
    this.places = places;
    this.cloud = cloud;
    double[] centre =
        Stream.of(cloud.byAxis())
            .mapToDouble(axis -> StationCloud.quantile(Arrays.stream(axis).sorted().toArray(), 0.5))
            .toArray();
    this.radii =
        Stream.of(cloud.points())
            .mapToDouble(point -> MathArrays.distance(point, centre))
            .toArray();
    this.sorted = Arrays.stream(radii).sorted().toArray();
    this.radius = StationCloud.quantile(sorted, 0.9);
  }

  /** Returns the strays among places of two coordinates. */
  public static List<StrayStation> find(Places places) {
    StationCloud cloud = StationCloud.of(places.points(), places.lonLat());
    return cloud.size() < FEWEST_PLACES ? List.of() : new StrayPlaces(places, cloud).strays();
  }

  private List<StrayStation> strays() {
    double beyond =
        IntStream.range((int) (0.9 * (sorted.length - 1)) + 1, sorted.length)
            .filter(rank -> sorted[rank] > FAR * sorted[rank - 1])
            .mapToDouble(rank -> sorted[rank])
            .findFirst()
            .orElse(Double.POSITIVE_INFINITY);
    int[] suspects =
        IntStream.range(0, cloud.size())
            .filter(
                place ->
                    radii[place] > APART * radius
                        || (radii[place] > radius && isOrigin(written(place))))
            .toArray();
    if (suspects.length == 0) {
      return List.of();
    }
    int[] core =
        IntStream.range(0, cloud.size())
            .filter(place -> radii[place] < beyond && Arrays.binarySearch(suspects, place) < 0)
            .toArray();
    StationCloud network =
        StationCloud.of(
            Arrays.stream(core).mapToObj(this::written).toArray(double[][]::new), places.lonLat());
    KdTree tree = KdTree.of(network.byAxis());
    Function<double[], Integer> nearest =
        place -> tree.nearest(StationCloud.embedded(place, places.lonLat()), 1)[0];
    ToDoubleFunction<double[]> gap =
        place ->
            MathArrays.distance(
                StationCloud.embedded(place, places.lonLat()),
                network.points()[nearest.apply(place)]);
    Map<Integer, List<Integer>> rows =
        IntStream.range(0, cloud.placeOfRow().length)
            .filter(row -> Arrays.binarySearch(suspects, cloud.placeOfRow()[row]) >= 0)
            .boxed()
            .collect(Collectors.groupingBy(row -> cloud.placeOfRow()[row]));
    List<StrayStation> found = new ArrayList<>();
    for (int place : suspects) {
      double[] at = written(place);
      // Many stations that share a slip are a second network.
      String slip =
          suspects.length <= EXAMINED && gap.applyAsDouble(at) > radius / 2 ? slip(at, gap) : "";
      if (radii[place] >= beyond || !slip.isEmpty()) {
        double[] neighbour = written(core[nearest.apply(at)]);
        String distance =
            places.lonLat()
                ? Checks.rough(Globe.arc(at, neighbour)) + " km"
                : Checks.rough(gap.applyAsDouble(at));
        String message =
            "at (%s, %s) is %s from the rest of the network%s, and was left out; correct its place, or use --stray keep if it is right"
                .formatted(Checks.show(at[0]), Checks.show(at[1]), distance, slip);
        found.add(
            new StrayStation(
                rows.getOrDefault(place, List.of()).stream()
                    .mapToInt(places.table()::identity)
                    .toArray(),
                StationCloud.finding(
                    Finding.Kind.STRAY, places.table(), cloud.firstRow()[place], message)));
      }
    }
    return found;
  }

  /** The usual slip that would put a place among the others, if there is one. */
  private String slip(double[] at, ToDoubleFunction<double[]> gap) {
    if (isOrigin(at)) {
      return places.lonLat() || gap.applyAsDouble(at) > APART * radius
          ? " (zeros often stand for no place)"
          : "";
    }
    Predicate<double[]> among =
        place -> gap.applyAsDouble(place) < radius / 2 && gap.applyAsDouble(at) > APART * radius;
    if ((!places.lonLat() || Math.abs(at[0]) <= 90) && among.test(new double[] {at[1], at[0]})) {
      return " (its coordinates seem to be swapped)";
    }
    return places.lonLat()
            && (among.test(new double[] {-at[0], at[1]})
                || among.test(new double[] {at[0], -at[1]}))
        ? " (a sign seems to be wrong)"
        : "";
  }

  private static boolean isOrigin(double[] place) {
    return place[0] == 0 && place[1] == 0;
  }

  private double[] written(int place) {
    return places.points()[cloud.firstRow()[place]];
  }
}
