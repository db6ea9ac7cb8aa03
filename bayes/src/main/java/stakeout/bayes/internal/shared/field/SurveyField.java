package stakeout.bayes.internal.shared.field;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import stakeout.bayes.Transform;
import stakeout.bayes.Validation;
import stakeout.core.Data;
import stakeout.core.Functional;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Solvers;

/** The field of one survey. */
public final class SurveyField extends KrigedField {
  private final Data data;
  private final FieldMap.Spreading spreading;
  private final boolean floored;
  private final Solvers solvers;

  /**
   * Takes the data on the model's scale.
   *
   * @param floored whether kriging means stop at a floor that the data show, as rain's do at 0. A
   *     model that the user has stated is taken at its word.
   */
  public SurveyField(
      Model model,
      Data data,
      ValueScale scale,
      FieldMap.Spreading spreading,
      boolean floored,
      Solvers solvers,
      List<String> notes) {
    super(model, scale, notes);
    this.data = data;
    this.spreading = spreading;
    this.floored = floored && scale.transform() == Transform.NONE;
    this.solvers = solvers;
  }

  @Override
  FieldMap computeMap() {
    return new FieldMap(model(), data, transform(), spreading, Optional.empty(), solvers);
  }

  @Override
  public Data data() {
    return data;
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
    return spreading.local().isPresent() && map().stationSpreads().isPresent();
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

  @Override
  public double[] means(List<? extends Functional> targets, double[] levels) {
    if (!floored) {
      return super.means(targets, levels);
    }
    return IntStream.range(0, levels.length)
        .mapToDouble(
            t ->
                targets.get(t) instanceof Observation point && point.isValue()
                    ? Math.max(map().least(), levels[t])
                    : levels[t])
        .toArray();
  }
}
