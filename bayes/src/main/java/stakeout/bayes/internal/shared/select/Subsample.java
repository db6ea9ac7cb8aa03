package stakeout.bayes.internal.shared.select;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.Observation;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;

/** A part of many rows that still shows the shortest distances, which decide the kernel. */
final class Subsample {
  private static final int GROUP = 3;

  private Subsample() {}

  /** Returns about this many rows: random ones, each with its two nearest neighbours. */
  static Data of(Data data, int most) {
    List<Observation> rows = data.design().observations();
    if (rows.size() <= most) {
      return data;
    }
    List<Integer> order = new ArrayList<>(IntStream.range(0, rows.size()).boxed().toList());
    Collections.shuffle(order, new Random(0));
    double[][] places = places(rows);
    BitSet taken = new BitSet();
    for (int k = 0; taken.cardinality() < most; k++) {
      double[] distances = squaredDistances(places, order.get(k));
      for (int member = 0; member < GROUP; member++) {
        int nearest = taken.nextClearBit(0);
        for (int i = nearest; i < distances.length; i++) {
          nearest = distances[i] < distances[nearest] && !taken.get(i) ? i : nearest;
        }
        taken.set(Math.min(nearest, distances.length - 1));
      }
    }
    double[] values = data.values();
    return select(rows, i -> values[i], taken.stream().toArray());
  }

  /** Returns the chosen rows with their values. */
  static Data select(List<Observation> rows, IntToDoubleFunction values, int[] chosen) {
    return Data.of(
        Design.observing(Indices.pick(rows, chosen)),
        Arrays.stream(chosen).mapToDouble(values).toArray());
  }

  /** Returns each axis in units of its span, so that no unit decides who is near. */
  private static double[][] places(List<Observation> rows) {
    List<Site> sites = rows.stream().map(Observation::site).toList();
    double[][] places = new double[sites.get(0).dimension()][];
    for (int axis = 0; axis < places.length; axis++) {
      int along = axis;
      var extent = sites.stream().mapToDouble(site -> site.coordinate(along)).summaryStatistics();
      double span = extent.getMax() > extent.getMin() ? extent.getMax() - extent.getMin() : 1;
      places[axis] = sites.stream().mapToDouble(site -> site.coordinate(along) / span).toArray();
    }
    return places;
  }

  private static double[] squaredDistances(double[][] places, int from) {
    double[] distances = new double[places[0].length];
    for (double[] axis : places) {
      for (int i = 0; i < axis.length; i++) {
        distances[i] += (axis[i] - axis[from]) * (axis[i] - axis[from]);
      }
    }
    return distances;
  }
}
