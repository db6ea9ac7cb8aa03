package stakeout.core.internal.criteria;

import java.util.Arrays;
import java.util.List;
import stakeout.core.Design;
import stakeout.core.ErrorCriterion;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Score;
import stakeout.core.Site;
import stakeout.core.SiteFunction;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.criteria.ErrorFunction;
import stakeout.core.internal.shared.criteria.WeightedTargets;
import stakeout.core.internal.shared.domain.GaussRule;

/**
 * The expected share of the ground on the wrong side of a threshold. With the margin h and the
 * share q of today's error that a design removes, a target's chance is 2T(h, √(1/q − 1)), where T
 * is Owen's function: (1/π)∫exp(−h²/2cos²φ)dφ from 0 to arccos √q. Where the error has grown by the
 * factor r instead, it is Φ(−|h|/√r).
 */
public record Misclassification(ErrorCriterion errors, Design today, SiteFunction margin)
    implements ErrorFunction {
  private static final GaussRule UNIT = GaussRule.on(new double[] {0, 0.5, 0.8, 0.95, 1}, 8);

  /** Past this margin a target's chance is below 1e-9. */
  static final double CERTAIN = 6;

  /** Stands for an infinite margin, whose square would give no slope. */
  private static final double BOUNDLESS = 1e100;

  public Misclassification {
    margin = new Remembered(margin);
  }

  /** Returns the chance at a margin, when the error is this multiple of today's. */
  static double chance(double margin, double left) {
    if (left >= 1) {
      return NormalTail.beyond(margin / Math.sqrt(left));
    }
    double angle = Math.asin(Math.sqrt(Math.max(0, left)));
    double sum = 0;
    for (int k = 0; margin < CERTAIN && k < UNIT.nodes().length; k++) {
      double cosine = Math.cos(angle * UNIT.nodes()[k]);
      sum += UNIT.weights()[k] * Math.exp(-margin * margin / (2 * cosine * cosine));
    }
    return sum * angle / Math.PI;
  }

  private static double slope(double margin, double left) {
    if (left >= 1) {
      return margin
          * Math.exp(-margin * margin / (2 * left))
          / Math.sqrt(8 * Math.PI * left)
          / left;
    }
    return left > 0
        ? Math.exp(-margin * margin / (2 * (1 - left)))
            / (2 * Math.PI * Math.sqrt(left * (1 - left)))
        : 0;
  }

  private double[] margins(WeightedTargets targets) {
    List<Site> sites = WeightedTargets.sites(targets.targets());
    double[] margins = margin.at(sites);
    for (int t = 0; t < margins.length; t++) {
      if (Double.isNaN(margins[t])) {
        throw new InputException(
            "the target "
                + sites.get(t)
                + " has no margin from the threshold; give one at every target");
      }
      margins[t] = Math.min(BOUNDLESS, Math.abs(margins[t]));
    }
    return margins;
  }

  /** A target that is known today stays on its side. */
  private double[] reciprocals(Model model, Solvers solvers, WeightedTargets targets) {
    return Arrays.stream(errors.surface(model, today, solvers).errors(targets.targets()))
        .map(e -> e > 0 ? 1 / e : 0)
        .toArray();
  }

  @Override
  public double exact(Model model, Solvers solvers, WeightedTargets targets, double[] after) {
    return share(targets, margins(targets), reciprocals(model, solvers, targets), after);
  }

  private static double share(
      WeightedTargets targets, double[] margins, double[] units, double[] after) {
    double[] chances = Vectors.of(after.length, t -> chance(margins[t], after[t] * units[t]));
    return targets.sum(chances);
  }

  @Override
  public Smooth over(Model model, Solvers solvers, WeightedTargets targets, double sharpness) {
    double[] margins = margins(targets);
    double[] units = reciprocals(model, solvers, targets);
    double[] weights = targets.weights();
    Loss losses = ChanceTable.losses(margins, units, weights);
    return new Smooth() {
      @Override
      public double value(double[] after, double[] slopes) {
        Arrays.setAll(slopes, t -> weights[t] * units[t] * slope(margins[t], after[t] * units[t]));
        return share(targets, margins, units, after);
      }

      @Override
      public Loss near(double[] after) {
        return losses;
      }
    };
  }

  @Override
  public Score score(Model model, Design design, Solvers solvers) {
    return Integral.score(this, model, design, solvers);
  }

  @Override
  public boolean isSum() {
    return true;
  }

  @Override
  public String name() {
    return "misclassification";
  }
}
