package stakeout.study.internal.resolve;

import com.google.common.base.Suppliers;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import stakeout.bayes.Amse;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.ErrorMeasure;
import stakeout.core.Functional;
import stakeout.core.Model;
import stakeout.core.Parameter;
import stakeout.core.Prior;
import stakeout.designs.Search;
import stakeout.study.internal.Run;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.ground.GroundInputs;
import stakeout.study.internal.ground.Grounds;
import stakeout.study.internal.ground.MapFiles;
import stakeout.study.internal.ground.TrendColumns;
import stakeout.study.internal.read.StudyFile;
import stakeout.study.internal.spec.Source;
import stakeout.study.internal.spec.StudySpec;

/**
 * A study's parts as the library's values. Each is made once, when it is first asked for, and may
 * ask for the others. Resolving checks every section, but fits nothing.
 */
public final class ResolvedStudy {
  private final StudySpec spec;
  private final Run run;
  private final Supplier<Optional<HistoryModel>> history = once(() -> HistoryModel.of(this));
  private final Supplier<Ground> ground = once(() -> Grounds.of(inputs()));
  private final Supplier<KernelResolver> kernels =
      once(() -> new KernelResolver(run().services(), ground()));
  private final Supplier<Optional<Measurements>> data =
      once(() -> spec().data().map(given -> DataResolver.resolve(given, this)));
  private final Supplier<Stated<Model>> stated =
      once(() -> new ModelResolver(spec().model(), this).resolve());
  private final Supplier<TrendColumns> covariates =
      once(() -> new TrendColumns(inputs(), ground()));
  private final Supplier<StudyMap> map = once(() -> new StudyMap(this));
  private final Supplier<Fitting> fitting = once(() -> new Fitting(this));
  private final Supplier<Model> model = once(() -> modelApartFrom(parameter -> false));
  private final Supplier<List<Design>> designs = once(() -> new DesignResolver(this).all());
  private final Supplier<List<Functional>> targets = once(() -> new TargetResolver(this).all());
  private final Supplier<Optional<Prior>> prior =
      once(() -> spec().prior().map(given -> PriorResolver.resolve(given, this)));
  private final Supplier<CriterionChoice> criteria = once(() -> new CriterionChoice(this));
  private final Supplier<Criterion> criterion = once(() -> criteria().underRisk());
  private final Supplier<Constraints> constraints = once(() -> Constraints.of(this));

  private ResolvedStudy(StudySpec spec, Run run) {
    this.spec = spec;
    this.run = run;
  }

  public static ResolvedStudy read(Path file, Run run) {
    StudySpec spec = StudyFile.read(file, run.tableOptions());
    run.record(file);
    return of(spec, run);
  }

  public static ResolvedStudy of(StudySpec spec, Run run) {
    ResolvedStudy study = new ResolvedStudy(spec, run);
    study.history();
    SolverChoice.apply(study);
    study.stated();
    study.designs();
    study.criteria();
    study.constraints();
    study.fitting();
    study.scale().check();
    if (!spec.targets().isEmpty()) {
      study.targets();
    }
    PriorResolver.check(study);
    SearchGoal.of(study);
    spec.claim().ifPresent(claim -> StatedClaim.of(claim, study));
    return study;
  }

  private static <T> Supplier<T> once(Supplier<T> part) {
    return Suppliers.memoize(part::get);
  }

  public StudySpec spec() {
    return spec;
  }

  public Run run() {
    return run;
  }

  private GroundInputs inputs() {
    return new GroundInputs(spec, run);
  }

  /** With a history, {@link #data()} has a row for each station, with its level. */
  public Optional<HistoryModel> history() {
    return history.get();
  }

  public Ground ground() {
    return ground.get();
  }

  public TrendColumns covariates() {
    return covariates.get();
  }

  MapFiles files() {
    return new MapFiles(inputs(), ground());
  }

  KernelResolver kernels() {
    return kernels.get();
  }

  public Optional<Measurements> data() {
    return data.get();
  }

  /** The model as it is written, before any fit. */
  public Stated<Model> stated() {
    return stated.get();
  }

  /** Tells whether {@link #model()} comes from a fit. */
  public boolean needsFit() {
    return !stated().missing().isEmpty() && data().flatMap(Measurements::primary).isPresent();
  }

  /** The number of variables in {@link #model()}, known without fitting it. */
  public int variables() {
    int written = stated().value().covariance().variables();
    return needsFit() ? Math.max(written, data().orElseThrow().variables()) : written;
  }

  public Fitting fitting() {
    return fitting.get();
  }

  public ModelScale scale() {
    return new ModelScale(this);
  }

  public StudyMap map() {
    return map.get();
  }

  public List<Functional> targets() {
    return targets.get();
  }

  /** Returns how many places a map can have under {@code --time}, up to the usual. */
  public int affordablePlaces(int usual) {
    return run.deadline().places(usual, data().map(Measurements::rows).orElse(0));
  }

  public Optional<Prior> prior() {
    return prior.get();
  }

  /** Returns some values of the prior, or without one the model itself. */
  public List<Prior.Scenario> scenarios(Model central, int count) {
    return prior()
        .map(given -> given.scenarios(central, count))
        .orElse(List.of(new Prior.Scenario(central, 1)));
  }

  /** The error at one target: MSPE, unless parameters are estimated. */
  public ErrorMeasure measure() {
    return spec.estimated()
        .map(names -> names.toArray(String[]::new))
        .map(
            names ->
                spec.boundary().orElse(true) ? Amse.estimating(names) : Amse.ignoringBounds(names))
        .orElse(ErrorMeasure.mspe());
  }

  public CriterionChoice criteria() {
    return criteria.get();
  }

  public Constraints constraints() {
    return constraints.get();
  }

  /** Returns the finite design of this name. The other words only help with a misspelling. */
  Design finiteDesign(String name, Source at, String... otherWords) {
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

  /** Returns the model, for a caller that will itself set some parameters, which may be missing. */
  public Model modelApartFrom(Predicate<Parameter> setLater) {
    if (history().isPresent()) {
      return history().get().model();
    }

    if (!needsFit()) {
      return new ModelResolver(spec.model(), this).unfitted(setLater);
    }
    run.progress().doing("fitting the model");
    return fitting().model();
  }

  /** Returns the study's search, with everything but a goal. */
  public Search search(Model searched, Constraints allowed) {
    Search search =
        allowed
            .on(Search.of(searched, criterion(), run.solvers()))
            .seed(run.seed())
            .progress(run.progress());
    // The criterion may have taken a fit, so the time left is asked for last.
    return run.deadline().forSearch().map(search::time).orElse(search);
  }

  public Domain domain() {
    return ground()
        .domain()
        .orElseThrow(
            () -> spec.lacks("domain", "add an interval, box, points, polygon, river or network"));
  }

  public Model model() {
    return model.get();
  }

  public List<Design> designs() {
    return designs.get();
  }

  public Criterion criterion() {
    return criterion.get();
  }
}
