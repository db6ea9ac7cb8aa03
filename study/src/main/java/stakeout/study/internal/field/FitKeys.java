package stakeout.study.internal.field;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.spec.CokrigingSpec;
import stakeout.study.internal.spec.CovariateSpec;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.FitSpec;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.Source;

/** Checks what a study says of its fit, without fitting anything. */
public final class FitKeys {
  private FitKeys() {}

  public static void check(Inputs inputs) {
    ModelSpec model = inputs.spec().model();
    FitSpec fit = inputs.spec().fit();
    Optional<DataSpec> data = inputs.spec().data();
    data.ifPresent(given -> warnOfUnlikeAxes(inputs.table(given.file()), inputs));
    for (CovariateSpec covariate : model.covariates()) {
      if (data.flatMap(DataSpec::value).filter(covariate.name()::equalsIgnoreCase).isPresent()) {
        throw covariate
            .source()
            .error(
                "the covariate '%s' is the column to be mapped; name one that is known where there is no station, or give the raster another name"
                    .formatted(covariate.name()));
      }
    }
    fit.kernels().forEach(inputs.kernels()::resolve);
    if (fit.cokriging().contains(CokrigingSpec.Family.LMC)) {
      throw fit.at(FitSpec::cokriging)
          .error("an `lmc` needs its parts; give it as the model's `cokriging`");
    }
    if (model.spread().equals(Optional.of(ModelSpec.Spread.LOCAL)) && !inputs.hasValues()) {
      throw model
          .at(ModelSpec::spread)
          .error(
              "a local spread is learned from values; add `data` with a `value`, or remove"
                  + " `spread`");
    }
    if (model.isChosen()) {
      checkChoice(inputs);
    }
  }

  private static void warnOfUnlikeAxes(Table table, Inputs inputs) {
    List<String> axes = inputs.ground().axesInDoubt(table);
    boolean scaledByAxis =
        inputs.stated().value().parameters().stream().anyMatch(p -> p.name().endsWith("]"));
    if (!axes.isEmpty() && !scaledByAxis) {
      inputs
          .run()
          .warn(
              "%s: the spans of %s differ tenfold or more, but the model has one range for them all; if they are a simulator's inputs, name them as `inputs` under `data`, or with --inputs"
                  .formatted(table.source(), String.join(", ", axes)));
    }
  }

  /** Refuses what the choice would have to overrule. */
  private static void checkChoice(Inputs inputs) {
    ModelSpec spec = inputs.spec().model();
    Source at = spec.at(ModelSpec::choose);
    if (Stream.of(spec.kernel(), spec.nugget(), spec.mean(), spec.cokriging())
            .anyMatch(Optional::isPresent)
        || !inputs.spec().fit().kernels().isEmpty()) {
      throw at.error(
          "`choose: auto` takes the kernel, the nugget and the mean from the data; remove it or"
              + " them");
    }
    if (inputs.measurements().variables() > 1) {
      throw at.error("`choose: auto` is for one variable; remove it or `secondary`");
    }
  }
}
