package stakeout.core.internal.criteria;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import stakeout.core.Criteria;
import stakeout.core.Design;
import stakeout.core.ErrorCriterion;
import stakeout.core.Model;
import stakeout.core.Score;
import stakeout.core.Site;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.criteria.ErrorFunction;
import stakeout.core.internal.shared.criteria.WeightedTargets;

/** The expected share of readings on the wrong side: {@link Misclassification}, over many dates. */
public final class DatedMisclassification implements ErrorFunction {
  private static final int MOST_REMEMBERED = 150_000;
  private static final int BLOCK = 512;

  private final ErrorCriterion errors;
  private final Function<List<Site>, List<Criteria.Margins>> margins;
  private final Map<Site, ChanceCurve> known = new ConcurrentHashMap<>();

  public DatedMisclassification(
      ErrorCriterion errors, Function<List<Site>, List<Criteria.Margins>> margins) {
    this.errors = errors;
    this.margins = margins;
  }

  private ChanceCurve[] curves(WeightedTargets targets) {
    List<Site> sites = WeightedTargets.sites(targets.targets());
    ChanceCurve[] curves = sites.stream().map(known::get).toArray(ChanceCurve[]::new);
    int[] lacking = Indices.where(curves.length, t -> curves[t] == null);
    Parallel.inRanges(
        lacking.length,
        BLOCK,
        0,
        (from, to) -> {
          int[] block = Arrays.copyOfRange(lacking, from, to);
          List<Criteria.Margins> found = margins.apply(Indices.pick(sites, block));
          for (int k = 0; k < block.length; k++) {
            curves[block[k]] = new ChanceCurve(found.get(k));
            if (known.size() < MOST_REMEMBERED) {
              known.put(sites.get(block[k]), curves[block[k]]);
            }
          }
        });
    return curves;
  }

  @Override
  public double exact(Model model, Solvers solvers, WeightedTargets targets, double[] after) {
    ChanceCurve[] curves = curves(targets);
    return targets.sum(Vectors.of(after.length, t -> curves[t].at(after[t])));
  }

  @Override
  public Smooth over(Model model, Solvers solvers, WeightedTargets targets, double sharpness) {
    ChanceCurve[] curves = curves(targets);
    double[] weights = targets.weights();
    return new Smooth() {
      @Override
      public double value(double[] after, double[] slopes) {
        Arrays.setAll(slopes, t -> weights[t] * curves[t].slope(after[t]));
        return targets.sum(Vectors.of(after.length, t -> curves[t].at(after[t])));
      }

      @Override
      public Loss near(double[] after) {
        return (t, error) -> weights[t] * curves[t].at(error);
      }
    };
  }

  @Override
  public ErrorCriterion errors() {
    return errors;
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
