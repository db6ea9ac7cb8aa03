package stakeout.study.internal.inputs;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.bayes.Transform;
import stakeout.bayes.internal.shared.field.ValueScale;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Functional;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Parameter;
import stakeout.core.Site;
import stakeout.core.internal.shared.criteria.WeightedTargets;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.study.internal.Run;
import stakeout.study.internal.check.Arc;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.ground.GroundInputs;
import stakeout.study.internal.ground.GroundMenu;
import stakeout.study.internal.ground.Grounds;
import stakeout.study.internal.ground.MapFiles;
import stakeout.study.internal.ground.TrendColumns;
import stakeout.study.internal.ground.Zones;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.Source;
import stakeout.study.internal.spec.StudySpec;

/**
 * What a study's files and keys give before anything is fitted or asked.
 *
 * @param stated the model as it is written
 * @param scale as it is written; the data may choose a transform where it names none
 * @param data on that scale. A history has a row for each station, with its level.
 * @param grid the targets. Without a list they are a grid, which many commands never need and whose
 *     size depends on the time left.
 * @param quantities the inputs of each, if there are several. These then have no values.
 */
public record Inputs(
    StudySpec spec,
    Run run,
    TrendColumns covariates,
    ModelResolver models,
    Stated<Model> stated,
    ValueScale scale,
    Optional<Measurements> data,
    Optional<HistoryData> history,
    int variables,
    List<Design> designs,
    Supplier<List<Functional>> grid,
    Map<String, Inputs> quantities) {

  public static Inputs read(StudySpec spec, Run run) {
    run.solveBy(SolverChoice.of(spec));
    return spec.quantities().isPresent()
        ? JointInputs.read(spec, run)
        : read(spec, run, Optional.empty());
  }

  /** Takes the ground of a study of several quantities, if this is one of them. */
  static Inputs read(StudySpec spec, Run run, Optional<TrendColumns> joint) {
    run.solveBy(SolverChoice.of(spec));
    Optional<HistoryRows> dated = HistoryData.rows(spec, run);
    GroundInputs files = new GroundInputs(spec, run, dated.map(HistoryRows::stations));
    TrendColumns columns =
        new TrendColumns(
            files, joint.map(TrendColumns::ground).orElseGet(() -> Grounds.of(files)), joint);
    ModelResolver models =
        new ModelResolver(new KernelResolver(run.services(), columns.ground()), columns);
    Stated<Model> stated = models.resolve(spec.model());
    ValueScale scale = ScaleKeys.stated(spec).orElse(ValueScale.inDataUnits(Transform.NONE));
    Optional<Measurements> written =
        spec.data().map(given -> DataResolver.resolve(given, columns, scale.transform()));
    ScaleKeys.check(spec, written);
    columns.checkRegion();
    int rows = written.map(Measurements::rows).orElse(0);
    int variables = stated.value().covariance().variables();
    if (!stated.missing().isEmpty() && rows > 0) {
      SolverChoice.checkFit(run.solvers().approximation(), rows, 0);
      variables = Math.max(variables, written.orElseThrow().variables());
    }
    Optional<HistoryData> history =
        dated.map(all -> HistoryData.at(withValues(written, spec), all, run));
    Optional<Measurements> data =
        spec.data().flatMap(DataSpec::noise).isEmpty()
            ? written
            : written.map(stations -> withNoiseOnScale(stations, history, scale));
    List<Design> designs =
        new DesignResolver(columns, variables)
            .all(data).stream()
                .map(design -> withNoiseOnScale(design, data, scale.remaining()))
                .toList();
    TargetResolver resolver = new TargetResolver(columns, variables, rows);
    // Listed targets are checked now, with every other section.
    Supplier<List<Functional>> targets =
        spec.targets().isEmpty()
            ? Suppliers.memoize(resolver::all)
            : Suppliers.ofInstance(resolver.all());
    return new Inputs(
        spec, run, columns, models, stated, scale, data, history, variables, designs, targets,
        Map.of());
  }

  private static Design withNoiseOnScale(
      Design design, Optional<Measurements> data, Transform scale) {
    if (scale == Transform.NONE
        || design.isContinuous()
        || design.name().equals(StudySpec.DATA)
        || design.observations().stream().allMatch(one -> one.noise() == 0)) {
      return design;
    }
    List<Observation> stated = design.observations();
    List<Site> sites = data.orElseThrow().withNoiseOn(scale, WeightedTargets.sites(stated));
    return Design.observing(
            IntStream.range(0, sites.size())
                .mapToObj(k -> stated.get(k).movedTo(sites.get(k)))
                .toList())
        .named(design.name());
  }

  private static Measurements withNoiseOnScale(
      Measurements stations, Optional<HistoryData> history, ValueScale scale) {
    if (history.isPresent()) {
      return history.get().withUsualNoise(stations);
    }
    return scale.remaining() == Transform.NONE ? stations : stations.withNoiseOn(scale.remaining());
  }

  /** Returns sites that have no value, with their stated noise carried to the model's scale. */
  public List<Site> withNoiseOnScale(List<Site> sites) {
    return scale.remaining() == Transform.NONE
        ? sites
        : measurements().withNoiseOn(scale.remaining(), sites);
  }

  /** Returns these inputs without the stations' noise, which a history's levels average out. */
  public Inputs ofLevels() {
    Optional<Measurements> exact =
        data.map(
            stations ->
                stations.at(stations.sites().stream().map(site -> site.withNoise(0)).toList()));
    return new Inputs(
        spec,
        run,
        covariates,
        models,
        stated,
        scale,
        exact,
        history,
        variables,
        designs,
        grid,
        quantities);
  }

  public MeasuredValues measured() {
    return history.map(dated -> dated.measured().get()).orElseGet(() -> measurements().measured());
  }

  public Ground ground() {
    return covariates.ground();
  }

  public Domain domain() {
    return ground().requireDomain(spec);
  }

  public MapFiles files() {
    return new MapFiles(covariates.inputs(), ground());
  }

  /** Returns the zones of what is mapped, which is one zone if the study names none. */
  public Zones zones() {
    return run.once(List.of(spec, Zones.class), Zones.class, () -> Zones.of(mapped(), files()));
  }

  /** Returns what is mapped: the listed targets if there are any, and otherwise the domain. */
  public Domain mapped() {
    return spec.targets().isEmpty() ? domain() : Domain.points(WeightedTargets.sites(targets()));
  }

  public Table table(FileSpec file) {
    return covariates.inputs().table(file);
  }

  public KernelResolver kernels() {
    return models.kernels();
  }

  /** Returns another form of the model as it would be written. */
  public Stated<Model> stated(ModelSpec form) {
    return models.resolve(form);
  }

  /** Returns the data, which must have values. */
  public Measurements measurements() {
    return withValues(data, spec);
  }

  static Measurements withValues(Optional<Measurements> data, StudySpec spec) {
    String remedy = "a fit needs it, as in `data: {file: wells.csv, value: level}`";
    return data.filter(given -> given.primary().isPresent())
        .orElseThrow(() -> spec.lacks("data.value", remedy));
  }

  public boolean hasValues() {
    return data.flatMap(Measurements::primary).isPresent();
  }

  /** Returns a value of the map as it is given out, which for a direction is from 0 up to 360. */
  public double shown(double value) {
    return spec.data().filter(DataSpec::isDirection).isPresent() ? Arc.bearing(value) : value;
  }

  /** The number of stations with a value. */
  public int rows() {
    return data.map(Measurements::rows).orElse(0);
  }

  /** Returns the study's history, or that of each of its quantities. */
  public List<HistoryData> histories() {
    return Stream.concat(Stream.of(this), quantities.values().stream())
        .flatMap(own -> own.history.stream())
        .toList();
  }

  /** Tells whether these are the inputs of one of a study's several quantities. */
  public boolean isOneOfSeveral() {
    return covariates.joint().isPresent();
  }

  /** Returns the stations that have too few readings to be closed. */
  public List<Site> scant() {
    return quantities.isEmpty()
        ? history.map(dated -> dated.readings().scant()).orElse(List.of())
        : SharedStations.scant(this);
  }

  public List<Functional> targets() {
    return grid.get();
  }

  /** Tells whether the model comes from a fit. */
  public boolean needsFit() {
    return !stated.missing().isEmpty() && hasValues();
  }

  /** Returns the models that these data may choose among. */
  public GroundMenu menu() {
    return measurements().hasSlopes() ? ground().menu().withSlopes() : ground().menu();
  }

  /** Tells whether a whole fit to these inputs is the one that others would get. */
  public boolean fitsAs(Inputs other) {
    Function<StudySpec, List<?>> keys =
        s ->
            List.of(
                s.data(),
                s.history(),
                s.domain(),
                s.targets(),
                s.model(),
                s.fit(),
                s.threshold().filter(any -> s.data().filter(DataSpec::isDirection).isPresent()),
                SolverChoice.of(s));
    return keys.apply(spec).equals(keys.apply(other.spec))
        && other.run.inputs().containsAll(run.inputs())
        && !run.deadline().cutAFit();
  }

  /** Returns what was assumed about the dates, the values and the places. */
  public List<String> notes() {
    return Stream.of(
            history.map(HistoryData::notes).orElse(List.of()),
            run.notes(),
            covariates.notes(),
            ground().notes())
        .flatMap(List::stream)
        .toList();
  }

  /** Returns the finite design of this name. The other words only help with a misspelling. */
  public Design finiteDesign(String name, Source at, String... otherWords) {
    at.choice(
        name, Stream.concat(designs().stream().map(Design::name), Stream.of(otherWords)).toList());
    Design design = designs().stream().filter(d -> d.name().equals(name)).findAny().orElseThrow();
    if (design.isContinuous()) {
      throw at.expected("the name of a design with a list of sites, and not a continuous one");
    }
    return design;
  }

  /** Returns the designs, of which there must be one. */
  public List<Design> someDesigns() {
    if (designs().isEmpty()) {
      throw spec.lacks("designs", "add one, such as `designs: {even: {equispaced: 5}}`, or `data`");
    }
    return designs();
  }

  /** Returns the model as written, which may lack only what a prior or the caller will set. */
  public Model unfitted(Predicate<Parameter> setLater) {

    List<String> unknown =
        stated.value().parameters().stream()
            .filter(p -> stated.missing().contains(p.name()))
            .filter(p -> spec.prior().filter(prior -> prior.covers(p)).isEmpty())
            .filter(setLater.negate())
            .map(p -> p.name().replace("range", "theta or range"))
            .toList();
    String remedy = ", or add `data` with a `value` to fit it from";
    if (!stated.missing().isEmpty() && !spec.model().namesKernel()) {
      throw spec.lacks(
          "model.kernel", "give one, such as {type: exponential, range: 100}" + remedy);
    }
    if (!unknown.isEmpty()) {
      throw spec.model()
          .source()
          .error("the model lacks " + String.join(", ", unknown) + "; give that" + remedy);
    }
    if (data.filter(measured -> measured.variables() > variables()).isPresent()) {
      run.warn(
          "a secondary column of the data is not used, since the model has no variable for it");
    }
    return stated.value();
  }
}
