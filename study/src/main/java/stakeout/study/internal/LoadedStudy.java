package stakeout.study.internal;

import com.google.common.base.Suppliers;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.ErrorMeasure;
import stakeout.core.Functional;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Parameter;
import stakeout.core.Prior;
import stakeout.study.Study;
import stakeout.study.internal.file.Node;
import stakeout.study.internal.file.Section;
import stakeout.study.internal.file.StudyFile;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.ground.GroundReader;
import stakeout.study.internal.job.CompareJob;
import stakeout.study.internal.job.Compared;
import stakeout.study.internal.job.Fitted;
import stakeout.study.internal.job.Fitting;
import stakeout.study.internal.job.Goal;
import stakeout.study.internal.job.OptimizeJob;
import stakeout.study.internal.job.Optimized;
import stakeout.study.internal.job.PredictJob;
import stakeout.study.internal.job.Predicted;
import stakeout.study.internal.job.SimulateJob;
import stakeout.study.internal.job.VerifyJob;
import stakeout.study.internal.read.Constraints;
import stakeout.study.internal.read.Covariates;
import stakeout.study.internal.read.CriterionReader;
import stakeout.study.internal.read.DataReader;
import stakeout.study.internal.read.DesignReader;
import stakeout.study.internal.read.EstimatedReader;
import stakeout.study.internal.read.Form;
import stakeout.study.internal.read.KernelReader;
import stakeout.study.internal.read.Measurements;
import stakeout.study.internal.read.ModelReader;
import stakeout.study.internal.read.PriorReader;
import stakeout.study.internal.read.Stated;
import stakeout.study.internal.read.TableReader;
import stakeout.study.internal.read.TargetReader;
import stakeout.study.internal.result.Outcome;
import stakeout.study.internal.table.Table;

/**
 * A study's parts as typed values. Each is made once, when it is first asked for, by a reader that
 * may ask for the others. Loading checks every section, but fits nothing.
 */
public final class LoadedStudy implements Study {
  private static final List<String> KEYS =
      List.of(
          "$schema",
          "domain",
          "data",
          "model",
          "designs",
          "criterion",
          "prior",
          "risk",
          "estimated",
          "boundary",
          "targets",
          "optimize",
          "fit",
          "claim");

  private final Section root;
  private final Run run;
  private final Supplier<Ground> ground = once(() -> GroundReader.read(this));
  private final Supplier<KernelReader> kernels =
      once(() -> new KernelReader(run().services(), ground()));
  private final Supplier<Optional<Measurements>> data =
      once(() -> DataReader.section(root()).map(section -> DataReader.read(section, this)));
  private final Supplier<Stated<Model>> stated =
      once(() -> ModelReader.read(Form.written(root()), this));
  private final Supplier<Fitting> fitting = once(() -> new Fitting(this));
  private final Supplier<Model> model = once(() -> modelApartFrom(parameter -> false));
  private final Supplier<List<Design>> designs = once(() -> new DesignReader(this).all());
  private final Supplier<List<Functional>> targets = once(() -> TargetReader.read(this));
  private final Supplier<Optional<Prior>> prior =
      once(() -> root().find("prior").map(node -> PriorReader.read(node, this)));
  private final Supplier<ErrorMeasure> measure = once(() -> EstimatedReader.read(this));
  private final Supplier<CriterionReader> criteria = once(() -> new CriterionReader(this));
  private final Supplier<Criterion> criterion = once(() -> criteria().underRisk());
  private final Supplier<Constraints> constraints = once(() -> Constraints.read(this));

  private LoadedStudy(Section root, Run run) {
    this.root = root;
    this.run = run;
  }

  public static LoadedStudy read(Path file, Run run) {
    Node root = StudyFile.read(file);
    run.record(file);
    return of(root, run);
  }

  /** Loads a study, such as one from {@link StudyFile#parse}. */
  public static LoadedStudy of(Node root, Run run) {
    LoadedStudy study = new LoadedStudy(root.section(KEYS), run);
    study.stated();
    study.designs();
    study.criteria();
    study.constraints();
    study.fitting();
    if (study.root.has("targets")) {
      study.targets();
    }
    PriorReader.check(study);
    study.measure();
    Goal.check(study);
    VerifyJob.check(study);
    return study;
  }

  private static <T> Supplier<T> once(Supplier<T> part) {
    return Suppliers.memoize(part::get);
  }

  /** The file's top section. */
  public Section root() {
    return root;
  }

  public Path file() {
    return root.node().location().file();
  }

  public Run run() {
    return run;
  }

  /** Returns the error for a section that is needed and absent. */
  public InputException lacks(String key, String remedy) {
    return new InputException(file() + ": the study has no `" + key + "`; " + remedy);
  }

  /** The data's table, or else the first that a design names. It does not need the ground. */
  public Optional<Table> stationTable() {
    return DataReader.section(root)
        .or(
            () ->
                DesignReader.entries(root).stream()
                    .map(Node::openSection)
                    .filter(design -> design.has("file"))
                    .findFirst())
        .map(section -> TableReader.read(section, run));
  }

  public Ground ground() {
    return ground.get();
  }

  public Covariates covariates() {
    return new Covariates(this);
  }

  public KernelReader kernels() {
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

  public List<Functional> targets() {
    return targets.get();
  }

  public Optional<Prior> prior() {
    return prior.get();
  }

  /** The error at one target: MSPE or AMSE. */
  public ErrorMeasure measure() {
    return measure.get();
  }

  public CriterionReader criteria() {
    return criteria.get();
  }

  public Constraints constraints() {
    return constraints.get();
  }

  /** Returns the finite design that a node names. The other words only help with a misspelling. */
  public Design finiteDesign(Node name, String... otherWords) {
    String chosen =
        name.choice(
            Stream.concat(designs().stream().map(Design::name), Stream.of(otherWords)).toList());
    Design design = designs().stream().filter(d -> d.name().equals(chosen)).findAny().orElseThrow();
    if (design.isContinuous()) {
      throw name.expected("the name of a design with a list of sites, and not a continuous one");
    }
    return design;
  }

  /** Returns the designs, of which there must be one. */
  public List<Design> someDesigns() {
    if (designs().isEmpty()) {
      throw lacks("designs", "add one, such as `designs: {even: {equispaced: 5}}`, or `data`");
    }
    return designs();
  }

  /** Returns the model, for a caller that will itself set some parameters, which may be missing. */
  public Model modelApartFrom(Predicate<Parameter> setLater) {
    if (needsFit()) {
      return fitting().model();
    }
    Model written = stated().value();
    List<String> unknown =
        written.parameters().stream()
            .filter(p -> stated().missing().contains(p.name()) && !PriorReader.covers(this, p))
            .filter(setLater.negate())
            .map(p -> p.name().replace("range", "theta or range"))
            .toList();
    String remedy = ", or add `data` with a `value` to fit it from";
    if (!stated().missing().isEmpty() && !ModelReader.namesKernel(root)) {
      throw lacks("model.kernel", "give one, such as {type: exponential, range: 100}" + remedy);
    }
    if (!unknown.isEmpty()) {
      throw root.get("model")
          .error("the model lacks " + String.join(", ", unknown) + "; give that" + remedy);
    }
    if (data().filter(measured -> measured.variables() > variables()).isPresent()) {
      run.warn(
          "a secondary column of the data is not used, since the model has no variable for it");
    }
    return written;
  }

  @Override
  public Domain domain() {
    return ground()
        .domain()
        .orElseThrow(
            () -> lacks("domain", "add an interval, box, points, polygon, river or network"));
  }

  @Override
  public Model model() {
    return model.get();
  }

  @Override
  public List<Design> designs() {
    return designs.get();
  }

  @Override
  public Criterion criterion() {
    return criterion.get();
  }

  @Override
  public Compared compare() {
    return CompareJob.run(this);
  }

  @Override
  public Predicted predict() {
    return PredictJob.run(this, false);
  }

  @Override
  public Optimized optimize() {
    return OptimizeJob.run(this);
  }

  @Override
  public Fitted fit() {
    return new Fitted(this);
  }

  @Override
  public Outcome verify() {
    return VerifyJob.run(this);
  }

  @Override
  public Outcome simulate(int draws) {
    return SimulateJob.run(this, draws);
  }
}
