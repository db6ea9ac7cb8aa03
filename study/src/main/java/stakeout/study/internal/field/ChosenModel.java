package stakeout.study.internal.field;

import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stakeout.bayes.ModelMenu;
import stakeout.bayes.Transform;
import stakeout.bayes.internal.shared.field.ValueScale;
import stakeout.bayes.internal.shared.select.ModelChoice;
import stakeout.bayes.internal.shared.select.ModelForm;
import stakeout.bayes.internal.shared.select.Stepwise;
import stakeout.bayes.internal.shared.select.UnusedColumn;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Coordinates;
import stakeout.geodata.internal.shared.table.Places;
import stakeout.kernels.StationaryKernel;
import stakeout.study.internal.Run;
import stakeout.study.internal.ground.GroundMenu;
import stakeout.study.internal.inputs.Inputs;
import stakeout.study.internal.inputs.Measurements;
import stakeout.study.internal.inputs.ScaleKeys;
import stakeout.study.internal.spec.CovariateSpec;
import stakeout.study.internal.spec.KernelSum;
import stakeout.study.internal.spec.MeanSpec;
import stakeout.study.internal.spec.ModelSpec;

/**
 * The model that {@code choose: auto} takes from a study's data.
 *
 * @param kernels what each shape's name stands for
 */
public record ChosenModel(ModelChoice choice, Map<String, KernelSum> kernels) {
  /** A column that fewer of the rows have could not serve as a covariate. */
  private static final double LEAST_FILLED = 0.8;

  /** Each column costs a factorisation, and a table with more of them is no list of covariates. */
  private static final int MOST_COLUMNS = 40;

  static ModelFit fit(Inputs inputs) {
    List<List<KernelSum>> ladders = inputs.menu().ladders();
    ModelMenu menu =
        new ModelMenu(
            ladders.stream()
                .map(ladder -> ladder.stream().map(kernel -> shape(kernel, inputs)).toList())
                .toList(),
            transforms(inputs),
            inputs.spec().model().covariates().stream().map(CovariateSpec::name).toList(),
            inputs.covariates().sources());
    Run run = inputs.run();
    // Likelihoods are compared on the scale on which errors are given.
    Data data = inputs.measurements().on(inputs.scale().reported()).data(1);
    Supplier<ModelChoice> choosing =
        () ->
            Stepwise.choose(menu, data, Optional.empty(), run.deadline()::endsFitting, run::fitter);
    ModelChoice choice = inputs.measurements().fitting(choosing);
    ChosenModel chosen =
        new ChosenModel(choice, Maps.uniqueIndex(Iterables.concat(ladders), ChosenModel::name));
    int copies = data.values().length - choice.fit().data().values().length;
    String repeats = copies + " row(s) repeat another's place and value, and count once in the fit";
    List<String> warnings = copies > 0 ? List.of(repeats) : List.of();
    Model model = choice.model(inputs.menu().offers(GroundMenu.Extra.CENTRING));
    return new ModelFit(model, choice.fit(), Optional.of(chosen), List.of(), List.of(), warnings);
  }

  private static List<Transform> transforms(Inputs inputs) {
    boolean settled =
        ScaleKeys.stated(inputs.spec()).isPresent()
            || inputs.history().isPresent()
            || ScaleKeys.isTiedToItsUnits(inputs.spec().model(), inputs.measurements());
    return settled ? List.of(inputs.scale().remaining()) : List.of(Transform.values());
  }

  private static String name(KernelSum kernel) {
    Function<KernelSum.Part, String> order =
        part -> part.settings().containsKey("nu") ? " " + part.settings().get("nu").text() : "";
    return kernel.parts().stream()
        .map(part -> part.type() + order.apply(part))
        .collect(Collectors.joining(" + "));
  }

  private static ModelMenu.Shape shape(KernelSum kernel, Inputs inputs) {
    ModelSpec spec = inputs.spec().model();
    Model model = inputs.stated(spec.give(ModelSpec::kernel, kernel)).value();
    boolean hasDirections =
        inputs.menu().offers(GroundMenu.Extra.DIRECTION) && spec.noiseOnDerivatives().isEmpty();
    return new ModelMenu.Shape(
        name(kernel),
        model,
        hasDirections && model.kernel().orElseThrow() instanceof StationaryKernel round
            ? Optional.of(Model.of(round.withAnisotropy(0, 1)).withNoise(model.noise(0)))
            : Optional.empty());
  }

  /** Returns the scale that the model is on. */
  ValueScale scale(ValueScale stated) {
    return stated.backTransformed()
        ? ValueScale.inDataUnits(choice.winner().form().transform())
        : stated;
  }

  /** Returns the section that states the chosen form, so that it is fitted and not chosen. */
  ModelSpec spec(ModelSpec written, boolean localSpread) {
    ModelForm form = choice.winner().form();
    return written
        .with(ModelSpec::choose, Optional.empty())
        .give(ModelSpec::kernel, kernels.get(form.shape().name()))
        .give(
            ModelSpec::mean,
            MeanSpec.of(form.linear() ? MeanSpec.Shape.LINEAR : MeanSpec.Shape.CONSTANT))
        .give(ModelSpec::transform, ModelSpec.Scale.valueOf(form.transform().name()))
        .give(ModelSpec::checked, written.checked().orElse(true))
        .give(ModelSpec::spread, localSpread ? ModelSpec.Spread.LOCAL : ModelSpec.Spread.EVEN)
        .edit(
            ModelSpec::covariates,
            all -> all.stream().filter(c -> form.covariates().contains(c.name())).toList());
  }

  /** Returns the columns that nobody asked for, and that would make a much better map. */
  public List<UnusedColumn> unusedColumns(Inputs inputs) {
    Measurements data = inputs.measurements();
    if (!choice.finished() || !inputs.menu().offers(GroundMenu.Extra.OTHER_COLUMNS)) {
      return List.of();
    }
    Set<String> used = new HashSet<>(choice.menu().covariates());
    data.series().forEach(series -> used.add(series.column().name()));
    Places.find(data.table(), Coordinates.AUTO, 0)
        .ifPresent(places -> places.axes().forEach(axis -> used.add(axis.name())));
    return UnusedColumn.among(
        data.table().columns().stream()
            .filter(column -> used.stream().noneMatch(column.name()::equalsIgnoreCase))
            .filter(Column::isNumeric)
            .limit(MOST_COLUMNS)
            .flatMap(column -> offer(column, data, inputs.scale().reported()).stream())
            .toList(),
        choice,
        scale(inputs.scale()).transform());
  }

  private static Optional<UnusedColumn.Offer> offer(
      Column column, Measurements data, Transform reported) {
    double[] offered = column.numbersUnreported();
    double[] values = data.primary().orElseThrow().values();
    boolean[] below = data.primary().orElseThrow().below();
    int[] rows =
        IntStream.range(0, values.length)
            .filter(row -> Double.isFinite(values[row] + offered[row]))
            .toArray();
    if (rows.length < LEAST_FILLED * data.rows()) {
      return Optional.empty();
    }
    List<Observation> observations =
        Arrays.stream(rows)
            .mapToObj(
                row ->
                    data.sites()
                        .get(row)
                        .nonDetect(below[row])
                        .withCovariate(column.name(), offered[row]))
            .map(Observation::at)
            .toList();
    return Optional.of(
        new UnusedColumn.Offer(
            column.name(),
            Data.of(
                Design.observing(observations),
                Arrays.stream(rows).mapToDouble(row -> reported.apply(values[row])).toArray())));
  }
}
