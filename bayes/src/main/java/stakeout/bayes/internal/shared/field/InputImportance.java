package stakeout.bayes.internal.shared.field;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import stakeout.core.Domain;
import stakeout.core.Site;

/** How much each input of a function matters over a box. */
public final class InputImportance {
  private static final int POINTS = 1024;

  private InputImportance() {}

  /**
   * Returns Sobol's total effects as shares that add up to 1. An input's effect is half the mean
   * squared change when it alone is drawn anew (Jansen 1999), so no unit enters.
   */
  public static double[] of(Function<List<Site>, double[]> function, Domain box) {
    int inputs = box.dimension();
    SobolSequenceGenerator sobol = new SobolSequenceGenerator(2 * inputs);
    List<double[]> draws = IntStream.range(0, POINTS).mapToObj(i -> sobol.nextVector()).toList();
    double[] base = function.apply(draws.stream().map(draw -> site(box, draw, -1)).toList());
    double[] effects = new double[inputs];
    for (int input = 0; input < inputs; input++) {
      int redrawn = input;
      double[] other = function.apply(draws.stream().map(d -> site(box, d, redrawn)).toList());
      effects[input] =
          IntStream.range(0, POINTS).mapToDouble(i -> Math.pow(other[i] - base[i], 2)).sum();
    }
    double total = Arrays.stream(effects).sum();
    return Arrays.stream(effects)
        .map(effect -> total > 0 ? effect / total : 1.0 / inputs)
        .toArray();
  }

  private static Site site(Domain box, double[] draw, int redrawn) {
    double[] place = new double[box.dimension()];
    for (int axis = 0; axis < place.length; axis++) {
      double share = draw[axis == redrawn ? place.length + axis : axis];
      place[axis] = box.lower(axis) + share * (box.upper(axis) - box.lower(axis));
    }
    return Site.at(place);
  }
}
