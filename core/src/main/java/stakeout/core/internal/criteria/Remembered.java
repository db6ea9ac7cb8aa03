package stakeout.core.internal.criteria;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import stakeout.core.Site;
import stakeout.core.SiteFunction;

/** A function that may be dear, and that every scenario asks at the same places. */
final class Remembered implements SiteFunction {
  private static final int MOST = 400_000;

  private final SiteFunction function;
  private final Map<Site, Double> known = new ConcurrentHashMap<>();

  Remembered(SiteFunction function) {
    this.function = function;
  }

  @Override
  public double[] at(List<Site> sites) {
    double[] values = sites.stream().mapToDouble(s -> known.getOrDefault(s, Double.NaN)).toArray();
    int[] lacking =
        IntStream.range(0, values.length).filter(i -> Double.isNaN(values[i])).toArray();
    List<Site> asked = Arrays.stream(lacking).mapToObj(sites::get).toList();
    double[] answers = asked.isEmpty() ? new double[0] : function.at(asked);
    for (int k = 0; k < lacking.length; k++) {
      values[lacking[k]] = answers[k];
      if (known.size() < MOST) {
        known.put(asked.get(k), answers[k]);
      }
    }
    return values;
  }
}
