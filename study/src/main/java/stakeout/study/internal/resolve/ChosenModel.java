package stakeout.study.internal.resolve;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.bayes.internal.select.ModelChoice;
import stakeout.bayes.internal.select.ModelForm;
import stakeout.bayes.internal.select.ModelMenu;
import stakeout.bayes.internal.select.Stepwise;
import stakeout.bayes.internal.select.UnusedColumn;
import stakeout.core.Data;
import stakeout.core.Design;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.geodata.internal.shared.table.Column;
import stakeout.geodata.internal.shared.table.Coordinates;
import stakeout.geodata.internal.shared.table.Places;
import stakeout.study.internal.ground.InputSpace;
import stakeout.study.internal.spec.KernelSum;
import stakeout.study.internal.spec.MeanSpec;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.Source;

/** The model that {@code choose: auto} takes from a study's data. */
public final class ChosenModel {
  /** A column that fewer of the rows have could not serve as a covariate. */
  private static final double LEAST_FILLED = 0.8;

  /** Each column costs a factorisation, and a table with more of them is no list of covariates. */
  private static final int MOST_COLUMNS = 40;

  private final ResolvedStudy study;
  private final Map<String, KernelSum> kernels = new HashMap<>();
  private final ModelChoice choice;
  private final Model model;

  ChosenModel(ResolvedStudy study) {
    this.study = study;
    ModelMenu menu = new ModelMenus(study).menu(kernels);
    Measurements data = study.fitting().measurements();
    this.choice =
        Fitting.onColumn(
            data,
            () ->
                Stepwise.choose(
                    menu, data.data(1), study.run().deadline()::endsFitting, study.run()::fitter));
    // The posterior's prior expects a nugget, which a simulator does not have.
    this.model = choice.model(!(study.ground() instanceof InputSpace));
    study.run().solved("the fit", choice.fit().solver());
    int copies = data.data(1).values().length - choice.fit().data().values().length;
    if (copies > 0) {
      study
          .run()
          .warn(copies + " row(s) repeat another's place and value, and count once in the fit");
    }
  }

  /** Refuses what the choice would have to overrule. */
  static void check(ResolvedStudy study) {
    ModelSpec spec = study.spec().model();
    Source at = spec.at(ModelSpec::choose);
    if (Stream.of(spec.kernel(), spec.nugget(), spec.mean(), spec.cokriging())
            .anyMatch(Optional::isPresent)
        || !study.spec().fit().kernels().isEmpty()) {
      throw at.error(
          "`choose: auto` takes the kernel, the nugget and the mean from the data; remove it or"
              + " them");
    }
    if (study.fitting().measurements().variables() > 1) {
      throw at.error("`choose: auto` is for one variable; remove it or `secondary`");
    }
  }

  public ModelChoice choice() {
    return choice;
  }

  Model model() {
    return model;
  }

  /** Returns the section that states the chosen form, so that it is fitted and not chosen. */
  ModelSpec spec() {
    ModelForm form = choice.winner().form();
    return study
        .spec()
        .model()
        .with(ModelSpec::choose, Optional.empty())
        .give(ModelSpec::kernel, kernels.get(form.shape().name()))
        .give(
            ModelSpec::mean,
            MeanSpec.of(form.linear() ? MeanSpec.Shape.LINEAR : MeanSpec.Shape.CONSTANT))
        .give(ModelSpec::transform, ModelSpec.Scale.valueOf(form.transform().name()))
        .give(
            ModelSpec::spread,
            study.map().hasLocalSpread() ? ModelSpec.Spread.LOCAL : ModelSpec.Spread.EVEN)
        .edit(
            ModelSpec::covariates,
            all -> all.stream().filter(c -> form.covariates().contains(c.name())).toList());
  }

  /** Returns the columns that nobody asked for, and that would make a much better map. */
  public List<UnusedColumn> unusedColumns() {
    Measurements data = study.fitting().measurements();
    if (study.fitting().hasSlopes() || !choice.finished() || study.ground() instanceof InputSpace) {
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
            .flatMap(column -> offer(column, data).stream())
            .toList(),
        choice,
        study.scale().whole());
  }

  private static Optional<UnusedColumn.Offer> offer(Column column, Measurements data) {
    double[] offered = column.numbersUnreported();
    double[] values = data.primary().orElseThrow().values();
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
                    Observation.at(
                        data.sites().get(row).withCovariate(column.name(), offered[row])))
            .toList();
    return Optional.of(
        new UnusedColumn.Offer(
            column.name(),
            Data.of(
                Design.observing(observations),
                Arrays.stream(rows).mapToDouble(row -> values[row]).toArray())));
  }
}
