package stakeout.study.internal.resolve;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import stakeout.bayes.Transform;
import stakeout.bayes.internal.field.ValueScale;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Functional;
import stakeout.core.Model;
import stakeout.core.Parameter;
import stakeout.core.Site;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.study.internal.Run;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.ground.GroundInputs;
import stakeout.study.internal.ground.GroundMenu;
import stakeout.study.internal.ground.Grounds;
import stakeout.study.internal.ground.MapFiles;
import stakeout.study.internal.ground.TrendColumns;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.Source;
import stakeout.study.internal.spec.StudySpec;

/** What a study's files and keys give before anything is fitted or asked. */
public final class Inputs {
  private final StudySpec spec;
  private final Run run;
  private final TrendColumns covariates;
  private final ModelResolver models;
  private final Stated<Model> stated;
  private final ValueScale scale;
  private final Optional<Measurements> data;
  private final Optional<HistoryData> history;
  private final List<Design> designs;
  private final Supplier<List<Functional>> targets;

  public Inputs(StudySpec spec, Run run) {
    this.spec = spec;
    this.run = run;
    run.solveBy(SolverChoice.of(spec));
    Optional<HistoryRows> dated = HistoryData.rows(spec, run);
    GroundInputs files = new GroundInputs(spec, run, dated.map(HistoryRows::stations));
    covariates = new TrendColumns(files, Grounds.of(files));
    models = new ModelResolver(new KernelResolver(run.services(), ground()), covariates);
    stated = models.resolve(spec.model());
    scale = ScaleKeys.stated(spec).orElse(ValueScale.inDataUnits(Transform.NONE));
    data = spec.data().map(given -> DataResolver.resolve(given, covariates(), scale().transform()));
    ScaleKeys.check(spec, data);
    if (needsFit()) {
      SolverChoice.checkFit(run.solvers().approximation(), rows(), 0);
    }
    history = dated.map(rows -> HistoryData.at(measurements(), rows, run));
    designs = new DesignResolver(covariates, variables()).all(data);
    // Without a list they are a grid, which many commands never need and whose size depends on the
    // time left.
    targets = Suppliers.memoize(new TargetResolver(covariates, variables(), rows())::all);
    if (!spec.targets().isEmpty()) {
      targets.get();
    }
  }

  public StudySpec spec() {
    return spec;
  }

  public Run run() {
    return run;
  }

  public Ground ground() {
    return covariates.ground();
  }

  public Domain domain() {
    return ground().requireDomain(spec);
  }

  public TrendColumns covariates() {
    return covariates;
  }

  public MapFiles files() {
    return new MapFiles(covariates.inputs(), ground());
  }

  public Table table(FileSpec file) {
    return covariates.inputs().table(file);
  }

  public KernelResolver kernels() {
    return models.kernels();
  }

  /** The model as it is written, before any fit. */
  public Stated<Model> stated() {
    return stated;
  }

  /** Returns the same for another form of it. */
  public Stated<Model> stated(ModelSpec form) {
    return models.resolve(form);
  }

  /** The scale as it is written. The data may choose a transform where it names none. */
  public ValueScale scale() {
    return scale;
  }

  /** The data on the {@link #scale()}. A history has a row for each station, with its level. */
  public Optional<Measurements> data() {
    return data;
  }

  /** Returns the data, which must have values. */
  public Measurements measurements() {
    return withValues(data, spec);
  }

  static Measurements withValues(Optional<Measurements> data, StudySpec spec) {
    return data.filter(given -> given.primary().isPresent())
        .orElseThrow(
            () ->
                spec.lacks(
                    "data.value", "a fit needs it, as in `data: {file: wells.csv, value: level}`"));
  }

  public boolean hasValues() {
    return data.flatMap(Measurements::primary).isPresent();
  }

  /** The number of stations with a value. */
  public int rows() {
    return data.map(Measurements::rows).orElse(0);
  }

  public Optional<HistoryData> history() {
    return history;
  }

  /** Returns the stations that have too few readings to be closed. */
  public List<Site> scant() {
    return history.map(dated -> dated.readings().scant()).orElse(List.of());
  }

  public List<Design> designs() {
    return designs;
  }

  public List<Functional> targets() {
    return targets.get();
  }

  /** Tells whether the model comes from a fit. */
  public boolean needsFit() {
    return !stated.missing().isEmpty() && hasValues();
  }

  /** The number of variables in the model, known without fitting it. */
  public int variables() {
    int written = stated.value().covariance().variables();
    return needsFit() ? Math.max(written, measurements().variables()) : written;
  }

  /** Returns the models that these data may choose among. */
  public GroundMenu menu() {
    return measurements().hasSlopes() ? ground().menu().withSlopes() : ground().menu();
  }

  /** Tells whether a whole fit to these inputs is the one that others would get. */
  public boolean fitsAs(Inputs other) {
    return Stream.<Function<StudySpec, Object>>of(
                StudySpec::data,
                StudySpec::history,
                StudySpec::domain,
                StudySpec::targets,
                StudySpec::model,
                StudySpec::fit,
                SolverChoice::of)
            .allMatch(part -> part.apply(spec).equals(part.apply(other.spec)))
        && other.run.inputs().containsAll(run.inputs())
        && !run.deadline().cutAFit();
  }

  /** Returns what was assumed about the dates and the places. */
  public List<String> notes() {
    return Stream.concat(
            history.stream().flatMap(dated -> dated.notes().stream()), ground().notes().stream())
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
            .filter(
                p ->
                    stated.missing().contains(p.name())
                        && spec.prior().filter(prior -> prior.covers(p)).isEmpty())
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
