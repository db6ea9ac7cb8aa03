package stakeout.study.internal.inputs;

import java.util.Optional;
import stakeout.bayes.Transform;
import stakeout.bayes.internal.shared.field.ValueScale;
import stakeout.core.InputException;
import stakeout.core.Observation;
import stakeout.core.internal.shared.Checks;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.Source;
import stakeout.study.internal.spec.StudySpec;

/**
 * Reads a study's one transform. Under {@code data} it leaves errors on the model's scale, and
 * under {@code model} it brings them back to the data's units.
 */
public final class ScaleKeys {
  private ScaleKeys() {}

  /** Returns the scale that the study states, if it does. */
  public static Optional<ValueScale> stated(StudySpec study) {
    return study
        .data()
        .filter(DataSpec::isLogarithmic)
        .map(data -> ValueScale.LOGARITHMS)
        .or(() -> underModel(study).map(ValueScale::inDataUnits))
        // Directions have no zero from which a transform could start.
        .or(
            () ->
                study
                    .data()
                    .filter(DataSpec::isDirection)
                    .map(data -> ValueScale.inDataUnits(Transform.NONE)));
  }

  private static Optional<Transform> underModel(StudySpec study) {
    return study
        .model()
        .transform()
        .filter(scale -> scale != ModelSpec.Scale.AUTO)
        .map(scale -> Transform.valueOf(scale.name()));
  }

  /** Refuses a transform under {@code model} that the rest of the study rules out. */
  static void check(StudySpec study, Optional<Measurements> data) {
    ModelSpec model = study.model();
    Source at = model.at(ModelSpec::transform);
    if (model.transform().equals(Optional.of(ModelSpec.Scale.AUTO)) && !model.isChosen()) {
      throw at.error("`transform: auto` needs `choose: auto`; add that, or name the transform");
    }
    if (underModel(study).orElse(Transform.NONE) == Transform.NONE) {
      return;
    }
    Measurements measured = Inputs.withValues(data, study);
    if (study.data().orElseThrow().isLogarithmic()) {
      throw at.error("the values are logarithms already; keep one of the two transforms");
    }
    if (measured.series().size() > 1 || model.noise().orElse(0.0) > 0) {
      throw at.error(
          "%s cannot be combined with gradients, `noise` in the model or a second variable; use --log, or `transform: log` under `data`"
              .formatted(at.name()));
    }
  }

  /** Tells whether anything beside the values is given in their units. */
  public static boolean isTiedToItsUnits(ModelSpec model, Measurements data) {
    return data.series().size() > 1
        || model.noise().orElse(0.0) > 0
        || data.sites().stream().anyMatch(site -> Observation.at(site).noise() > 0);
  }

  /** Refuses a value that has no place on a scale, and advises the root where that may serve. */
  static void requireAdmitted(
      Transform transform, double value, Table table, int row, String column, boolean rootAllowed) {
    if (!Double.isNaN(value) && !transform.admits(value)) {
      String remedy =
          value == 0 && rootAllowed
              ? "use the transform sqrt (--transform sqrt)"
              : "drop the " + transform + " transform";
      throw new InputException(
          "%s: '%s' is %s, which has no %s; %s, or correct the row"
              .formatted(table.where(row), column, Checks.show(value), transform.noun(), remedy));
    }
  }
}
