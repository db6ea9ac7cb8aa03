package stakeout.bayes.internal.shared.field;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import stakeout.bayes.Validation;
import stakeout.bayes.internal.shared.Parameters;
import stakeout.core.Data;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Solvers;

/** The field of one survey. */
public final class SurveyField extends KrigedField {
  private final Data data;
  private final MapRules rules;
  private final BackTransform back;
  private final Solvers solvers;
  private final Supplier<Model> checked;

  /** Takes the data on the model's scale. */
  public SurveyField(
      Model model,
      Data data,
      ValueScale scale,
      MapRules rules,
      Solvers solvers,
      List<String> notes) {
    super(model, scale, notes);
    this.data = data;
    this.rules = rules;
    this.back = rules.back(scale.transform(), data);
    this.solvers = solvers;
    this.checked =
        Suppliers.memoize(
            () ->
                rules.trust().heedsTheCheck() && map().modelFactor() != 1
                    ? Parameters.rescaled(model, map().modelFactor())
                    : model);
  }

  @Override
  FieldMap computeMap() {
    return new FieldMap(super.model(), data, back, rules, Optional.empty(), solvers);
  }

  @Override
  public Model model() {
    return checked.get();
  }

  @Override
  public Data data() {
    return back.latent() ? map().data() : data;
  }

  @Override
  boolean isRemade() {
    return super.isRemade() || (back.latent() && scale().backTransformed());
  }

  @Override
  boolean isBlended() {
    return rules.trust() == MapRules.Trust.BLENDED && map().levelsAreBlended();
  }

  @Override
  boolean isEven() {
    boolean plain = !rules.trust().heedsTheCheck() && rules.spreading().local().isEmpty();
    return (plain && !back.latent()) || map().isEven();
  }

  @Override
  public Model stationary() {
    return model();
  }

  @Override
  public double hiddenNugget() {
    return 0;
  }

  @Override
  public boolean hasLocalSpread() {
    return rules.spreading().local().isPresent() && map().stationSpreads().isPresent();
  }

  @Override
  public Validation validation() {
    LeftOutCheck check = map().validation();
    if (check.stations().isEmpty()) {
      throw new InputException(
          "the trend needs every value, so none can be left out; add stations");
    }
    return check;
  }

  /** A stated model keeps to the stated limits alone, and not to a floor that the data show. */
  @Override
  double low() {
    return rules.trust() == MapRules.Trust.STATED ? rules.low() : back.low();
  }

  @Override
  double high() {
    return rules.high();
  }
}
