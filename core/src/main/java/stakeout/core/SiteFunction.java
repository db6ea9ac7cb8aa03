package stakeout.core;

import java.util.List;
import java.util.function.ToDoubleFunction;

/** A number at any place. It is asked for many places at once, and from several threads. */
@FunctionalInterface
public interface SiteFunction {
  /** Returns the value at each site. */
  double[] at(List<Site> sites);

  /** Returns the function that takes its sites one by one. */
  static SiteFunction of(ToDoubleFunction<Site> function) {
    return sites -> sites.stream().mapToDouble(function).toArray();
  }
}
