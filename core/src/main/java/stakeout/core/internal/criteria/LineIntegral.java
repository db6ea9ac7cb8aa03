package stakeout.core.internal.criteria;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import stakeout.core.Site;
import stakeout.core.internal.shared.LazyList;
import stakeout.core.internal.shared.criteria.Estimate;
import stakeout.core.internal.shared.criteria.SiteErrors;
import stakeout.core.internal.shared.domain.Adaptive;

/**
 * Adaptive Clenshaw–Curtis quadrature between the sites of a line. The rule includes a panel's
 * ends, so it sees the dip at a site however short the range. All panels of a round are evaluated
 * in one call.
 */
final class LineIntegral {
  private static final int ORDER = 16;
  private static final double TOLERANCE = 1e-10;
  private static final int MAX_ROUNDS = 48;
  private static final int MAX_EXTRA_PANELS = 4096;
  private static final double[] NODES = Adaptive.nodes(ORDER);
  private static final double[] FINE = Adaptive.weights(ORDER);
  private static final double[] COARSE = Adaptive.weights(ORDER / 2);

  private record Panel(double from, double to) {
    double width() {
      return to - from;
    }

    double at(double share) {
      return share == 1 ? to : from + share * width();
    }
  }

  private LineIntegral() {}

  static Estimate mean(SiteErrors errors, double[] breaks, double roundOff) {
    double length = breaks[breaks.length - 1] - breaks[0];
    List<Panel> open =
        IntStream.range(1, breaks.length)
            .mapToObj(i -> new Panel(breaks[i - 1], breaks[i]))
            .toList();
    double smallestShare = 1.0 / (32.0 * breaks.length);
    double sum = 0;
    double error = 0;
    double scale = 0;
    for (int round = 0; !open.isEmpty(); round++) {
      List<Panel> panels = open;
      double[] values =
          errors.at(
              new LazyList<>(
                  panels.size() * NODES.length,
                  i -> Site.at(panels.get(i / NODES.length).at(NODES[i % NODES.length]))));
      if (round == 0) {
        scale =
            IntStream.range(0, panels.size())
                .mapToDouble(p -> apply(FINE, values, p) * panels.get(p).width() / length)
                .sum();
      }
      boolean last = round == MAX_ROUNDS || panels.size() > MAX_EXTRA_PANELS + 8L * breaks.length;
      open = new ArrayList<>();
      for (int p = 0; p < panels.size(); p++) {
        Panel panel = panels.get(p);
        double share = panel.width() / length;
        double fine = apply(FINE, values, p) * share;
        double gap = Math.abs(fine - apply(COARSE, values, p) * share);
        if (last || gap <= TOLERANCE * scale * Math.max(share, smallestShare) + roundOff * share) {
          sum += fine;
          error += gap;
        } else {
          open.add(new Panel(panel.from, panel.at(0.5)));
          open.add(new Panel(panel.at(0.5), panel.to));
        }
      }
    }
    return new Estimate(sum, error);
  }

  private static double apply(double[] weights, double[] values, int panel) {
    int stride = ORDER / (weights.length - 1);
    double sum = 0;
    for (int k = 0; k < weights.length; k++) {
      sum += weights[k] * values[panel * NODES.length + k * stride];
    }
    return sum;
  }
}
