package stakeout.bayes.internal.shared.select;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import stakeout.bayes.Fit;
import stakeout.bayes.ModelMenu;
import stakeout.bayes.Transform;
import stakeout.bayes.internal.shared.Parameters;
import stakeout.bayes.internal.shared.field.MapRules;
import stakeout.core.Model;

/**
 * The model that the data chose, and what it was held against.
 *
 * @param path the plainest form, and then each that took the lead
 * @param fit the winner's REML fit to all the data, on the transformed scale
 * @param trials in the order tried
 * @param comparedRows how many rows the trials were fitted to
 * @param finished false if time ran out before all steps were made
 */
public record ModelChoice(
    ModelMenu menu,
    List<Trial<ModelForm>> path,
    Fit fit,
    List<Trial<ModelForm>> trials,
    int comparedRows,
    boolean finished) {
  /** With more rows, the centre of the posterior is as good as its peak. */
  private static final int FEW_ROWS = 100;

  /**
   * Returns the model at the centre of its posterior, where the rows are few. The peak then often
   * lies at a limit, such as no nugget or nothing but nugget, which the data do not rule out but
   * which makes a poor guide.
   */
  private Model centred() {
    return fit.data().values().length > FEW_ROWS
        ? fit.model()
        : fit.posterior().scenarios(fit.model(), 1).get(0).model();
  }

  /**
   * Returns 1 + 2k/n, by which k fitted covariance parameters raise a squared error above its
   * promise, as in Mallows' Cp.
   */
  public double allowance() {
    double rows = fit.data().values().length;
    int fitted = Parameters.fitted(fit.model()).size();
    return 1 + 2 * fitted / rows;
  }

  /** Returns the model to map and plan with, whose variances include the {@link #allowance}. */
  public Model model(boolean mayCentre) {
    return Parameters.rescaled(mayCentre ? centred() : fit.model(), allowance());
  }

  /** Returns the winner as it stood before it took a richer kernel, a direction or a slope. */
  public Optional<Model> plainer() {
    ModelMenu.Shape first = path.get(0).form().shape();
    Trial<ModelForm> last =
        path.stream()
            .filter(
                t ->
                    t.form().shape().equals(first) && !t.form().anisotropic() && !t.form().linear())
            .reduce(path.get(0), (earlier, later) -> later);
    return last.equals(winner()) ? Optional.empty() : Optional.of(last.fit().model());
  }

  /**
   * Returns how to treat the winner on its scale. A transform that was asked for is not diluted.
   */
  public MapRules.Trust trust(Transform scale) {
    return menu.transforms().size() > 1 || scale == Transform.NONE
        ? MapRules.Trust.BLENDED
        : MapRules.Trust.CHECKED;
  }

  public Trial<ModelForm> winner() {
    return path.get(path.size() - 1);
  }

  /** Returns by how much the score fell at the step that brought in a feature of the winner. */
  public double gain(Predicate<ModelForm> feature) {
    for (int step = 1; step < path.size(); step++) {
      if (feature.test(path.get(step).form())) {
        return path.get(step - 1).score() - path.get(step).score();
      }
    }
    return 0;
  }
}
