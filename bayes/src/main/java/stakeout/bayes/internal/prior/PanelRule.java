package stakeout.bayes.internal.prior;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import stakeout.core.internal.shared.domain.GaussRule;

/**
 * The mean over one continuous parameter. Each panel integrates the polynomial through its
 * Chebyshev points against the exact density, and takes its distance from the polynomial through
 * every other point as its error. The worst panel doubles its order or splits. The points include a
 * panel's ends, so no kink goes unseen.
 *
 * <p>Where the criterion cannot be computed, as at a tiny θ under a Gaussian kernel, it is taken to
 * lie between 0 and the values next to that stretch, and this doubt joins the error.
 */
final class PanelRule {
  private static final int FIRST_ORDER = 4;
  private static final int LAST_ORDER = 16;
  private static final int DENSITY_NODES = 32;

  /** The bound is the size of the criterion nearby; {@code gain} is what refining could remove. */
  private record Panel(double from, double to, int order, Mean mean, double gain, double bound) {}

  private final Standard standard;
  private final DoubleFunction<Mean> function;
  private final Map<Double, Optional<Mean>> known = new HashMap<>();

  private PanelRule(Standard standard, DoubleFunction<Mean> function) {
    this.standard = standard;
    this.function = function;
  }

  static Mean mean(Standard standard, DoubleFunction<Mean> function, int evaluations) {
    return new PanelRule(standard, function).refine(evaluations);
  }

  private Mean refine(int evaluations) {
    Mean centre = function.apply(standard.median());
    known.put(standard.median(), Optional.of(centre));
    PriorityQueue<Panel> panels = new PriorityQueue<>(Comparator.comparingDouble(p -> -p.gain));
    double[] breaks = standard.breaks();
    double bound = Math.abs(centre.value());
    for (int i = 1; i < breaks.length; i++) {
      panels.add(panel(breaks[i - 1], breaks[i], FIRST_ORDER, bound));
    }
    while (true) {
      Mean total = panels.stream().map(Panel::mean).reduce(Mean.ZERO, Mean::plus);
      double gain = panels.stream().mapToDouble(Panel::gain).sum();
      if (gain <= total.tolerance()
          || known.size() >= evaluations
          || panels.size() >= evaluations) {
        return total;
      }
      Panel worst = panels.remove();
      if (worst.order < LAST_ORDER) {
        panels.add(panel(worst.from, worst.to, 2 * worst.order, worst.bound));
      } else {
        double middle = point(worst.from, worst.to, 1, 2);
        panels.add(panel(worst.from, middle, FIRST_ORDER, worst.bound));
        panels.add(panel(middle, worst.to, FIRST_ORDER, worst.bound));
      }
    }
  }

  private Panel panel(double from, double to, int order, double inherited) {
    double[] points =
        IntStream.rangeClosed(0, order).mapToDouble(k -> point(from, to, k, order)).toArray();
    List<Mean> means = Arrays.stream(points).mapToObj(this::at).flatMap(Optional::stream).toList();
    double[] values = means.stream().mapToDouble(Mean::value).toArray();
    GaussRule rule = GaussRule.on(new double[] {from, to}, DENSITY_NODES);
    double[] masses = new double[DENSITY_NODES];
    Arrays.setAll(masses, i -> (to - from) * rule.weights()[i] * standard.density(rule.nodes()[i]));
    if (values.length < points.length) {
      double bound =
          values.length == 0
              ? nearest(from, to, inherited)
              : Arrays.stream(values).map(Math::abs).max().orElseThrow();
      double half = Arrays.stream(masses).sum() * bound / 2;
      return new Panel(
          from, to, LAST_ORDER, new Mean(half, 0, 0, half), values.length == 0 ? 0 : half, bound);
    }
    Mean sum = Mean.ZERO;
    double gap = 0;
    for (int i = 0; i < DENSITY_NODES; i++) {
      double t = rule.nodes()[i];
      double fine = interpolate(points, values, 1, t);
      Mean near =
          means.get(
              (int) Math.round(order * Math.acos(1 - 2 * (t - from) / (to - from)) / Math.PI));
      sum =
          sum.plus(new Mean(fine, near.noise(), near.quadrature(), near.unseen()).times(masses[i]));
      gap += masses[i] * Math.abs(fine - interpolate(points, values, 2, t));
    }
    return new Panel(from, to, order, sum.plus(new Mean(0, 0, gap, 0)), gap, inherited);
  }

  private Optional<Mean> at(double t) {
    return known.computeIfAbsent(
        t, place -> Mean.attempt(() -> function.apply(place), standard.isFarInTail(place)));
  }

  /** Returns the size of the criterion at the nearest point where it is known. */
  private double nearest(double from, double to, double otherwise) {
    return known.entrySet().stream()
        .filter(entry -> entry.getValue().isPresent())
        .min(Comparator.comparingDouble(entry -> Math.abs(entry.getKey() - (from + to) / 2)))
        .flatMap(Map.Entry::getValue)
        .map(mean -> Math.abs(mean.value()))
        .orElse(otherwise);
  }

  /** The sine makes the middle exact, and the points of one order recur exactly in the next. */
  private static double point(double from, double to, int k, int order) {
    if (k == 0 || k == order) {
      return k == 0 ? from : to;
    }
    return (from + to) / 2 + (to - from) / 2 * Math.sin(Math.PI * ((double) k / order - 0.5));
  }

  /** The barycentric formula on every {@code stride}-th Chebyshev point. */
  private static double interpolate(double[] points, double[] values, int stride, double t) {
    double above = 0;
    double below = 0;
    double sign = 1;
    for (int k = 0; k < points.length; k += stride) {
      if (t == points[k]) {
        return values[k];
      }
      double weight = (k == 0 || k == points.length - 1 ? sign / 2 : sign) / (t - points[k]);
      above += weight * values[k];
      below += weight;
      sign = -sign;
    }
    return above / below;
  }
}
