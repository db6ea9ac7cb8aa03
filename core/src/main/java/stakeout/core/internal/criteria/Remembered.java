package stakeout.core.internal.criteria;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import stakeout.core.Site;
import stakeout.core.SiteFunction;
import stakeout.core.internal.shared.Indices;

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
    int[] lacking = Indices.where(values.length, i -> Double.isNaN(values[i]));
    List<Site> asked = Indices.pick(sites, lacking);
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
