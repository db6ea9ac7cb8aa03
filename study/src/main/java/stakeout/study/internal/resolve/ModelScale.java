package stakeout.study.internal.resolve;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import stakeout.bayes.Transform;
import stakeout.core.InputException;
import stakeout.core.Observation;
import stakeout.core.internal.Checks;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.Source;

/**
 * The scale on which a study's values are modelled. {@code data.transform} has changed the values
 * as they were read, and errors stay on its scale; those of {@code model.transform} come back to
 * the data's units.
 */
public record ModelScale(ResolvedStudy study) {
  private ModelSpec spec() {
    return study.spec().model();
  }

  /** Refuses a choice or a transform that the data cannot take. */
  void check() {
    if (spec().isChosen()) {
      ChosenModel.check(study);
    }
    Source at = spec().at(ModelSpec::transform);
    if (spec().transform().equals(Optional.of(ModelSpec.Scale.AUTO)) && !spec().isChosen()) {
      throw at.error("`transform: auto` needs `choose: auto`; add that, or name the transform");
    }
    Transform stated = stated().orElse(Transform.NONE);
    if (stated == Transform.NONE) {
      return;
    }
    Measurements data = study.fitting().measurements();
    if (isLogged()) {
      throw at.error("the values are logarithms already; keep one of the two transforms");
    }
    if (isInOwnUnits(data)) {
      throw at.error(
          "%s cannot be combined with gradients, stated noise or a second variable; use --log, or `transform: log` under `data`"
              .formatted(at.name()));
    }
    Measurements.Series series = data.primary().orElseThrow();
    for (int row = 0; row < series.values().length; row++) {
      double value = series.values()[row];
      if (!Double.isNaN(value) && !stated.admits(value)) {
        throw new InputException(
            "%s: '%s' is %s, which has no %s; use the transform %s, or correct the row"
                .formatted(
                    data.table().where(row),
                    series.column().name(),
                    Checks.show(value),
                    stated.noun(),
                    value == 0 ? "sqrt" : "none"));
      }
    }
  }

  private Optional<Transform> stated() {
    return spec()
        .transform()
        .filter(scale -> scale != ModelSpec.Scale.AUTO)
        .map(scale -> Transform.valueOf(scale.name()));
  }

  /** Tells whether anything beside the values is given in their units. */
  private boolean isInOwnUnits(Measurements data) {
    return data.series().size() > 1
        || spec().noise().orElse(0.0) > 0
        || data.sites().stream().anyMatch(site -> Observation.at(site).noise() > 0);
  }

  /** Returns the transforms that a choice may try. */
  List<Transform> candidates() {
    Measurements data = study.fitting().measurements();
    if (stated().isPresent() || isLogged() || study.history().isPresent() || isInOwnUnits(data)) {
      return List.of(stated().orElse(Transform.NONE));
    }
    double least = StatUtils.min(data.data(1).values());
    return Stream.of(Transform.values()).filter(transform -> transform.admits(least)).toList();
  }

  /** Tells whether the values were replaced by their logarithms as they were read. */
  public boolean isLogged() {
    return study.spec().data().filter(DataSpec::isLogarithmic).isPresent();
  }

  /** Returns the transform from the values as read to the model's scale. */
  public Transform further() {
    return spec().isChosen() && study.history().isEmpty()
        ? study.fitting().chosen().orElseThrow().choice().winner().form().transform()
        : stated().orElse(Transform.NONE);
  }

  /** Returns the transform from the values in the file to the model's scale. */
  public Transform whole() {
    return isLogged() ? Transform.LOG : further();
  }
}
