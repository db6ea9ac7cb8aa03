package stakeout.study;

import com.google.inject.Module;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.KernelFamily;
import stakeout.core.Model;
import stakeout.core.Predictor;
import stakeout.core.Solver;
import stakeout.core.Solvers;
import stakeout.designs.Search;
import stakeout.study.internal.Run;
import stakeout.study.internal.Services;
import stakeout.study.internal.Version;
import stakeout.study.internal.command.LoadedStudy;
import stakeout.study.internal.command.compare.CompareJob;
import stakeout.study.internal.command.review.ReviewJob;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.Section;
import stakeout.study.internal.spec.StudySpec;

/**
 * The front door for scripts. It is immutable, and holds the solvers and the names that study files
 * may use. Work runs on the calling thread's fork-join pool, and no result depends on its size.
 */
public final class Stakeout {
  private final Services services;
  private final OptionalLong seed;

  private Stakeout(Services services, OptionalLong seed) {
    this.services = services;
    this.seed = seed;
  }

  /**
   * Wires the library. Your own modules may add a {@link KernelFamily}, a {@link NamedCriterion} or
   * a {@link Solver}, each through a Guice {@code Multibinder}.
   */
  public static Stakeout create(Module... extra) {
    return new Stakeout(Services.with(List.of(extra)), OptionalLong.empty());
  }

  /** Returns the library's version. */
  public static String version() {
    return Version.current();
  }

  /**
   * Returns this front door with another seed for every random choice. Without one, only a
   * probability sample takes a fresh seed.
   */
  public Stakeout withSeed(long newSeed) {
    return new Stakeout(services, OptionalLong.of(newSeed));
  }

  /** Returns the solvers, for {@link Criterion#score}. */
  public Solvers solvers() {
    return services.solvers();
  }

  /** Returns the best linear unbiased predictor, by the fastest solver that applies. */
  public Predictor predictor(Model model, Design design) {
    return solvers().predictor(model, design);
  }

  /** Scores and ranks designs. */
  public Comparison compare(Model model, Criterion criterion, Design... designs) {
    return compare(model, criterion, List.of(designs));
  }

  /** Scores and ranks designs. */
  public Comparison compare(Model model, Criterion criterion, List<Design> designs) {
    return CompareJob.run(new Run(services, seed, Optional.empty()), model, criterion, designs);
  }

  /** Starts a search. Give it at least a size, then run it. */
  public Search optimize(Model model, Criterion criterion) {
    return Search.of(model, criterion, solvers()).seed(seed.orElse(Run.DEFAULT_SEED));
  }

  /** Starts a plan from a table of stations, and the column that was measured. */
  public Plan plan(Path stations, String value) {
    return plan(StudySpec.of(FileSpec.of(stations), value));
  }

  /** Starts a plan for a network that stands already, from its places alone. */
  public Plan plan(Path stations) {
    return plan(
        Section.of(StudySpec.class)
            .give(StudySpec::data, Section.of(DataSpec.class, FileSpec.of(stations))));
  }

  /** Starts a first survey. Give it a region, targets, a network or bounds, and a size. */
  public Plan plan() {
    return plan(Section.of(StudySpec.class));
  }

  private Plan plan(StudySpec asked) {
    return new Plan(
        time -> new Run(services, seed, time), Optional.empty(), asked, Optional.empty());
  }

  /** Fits the field that {@link #plan} would. {@link Plan#fit} takes the flags that steer it. */
  public FittedStations fit(Path stations, String value) {
    return plan(stations, value).fit();
  }

  /**
   * Reviews a round of fieldwork, as the command does, and writes the merged table into the folder.
   *
   * @param folder what {@link PlanResult#write} wrote
   * @param results its field sheet filled in, or any table of the new values
   */
  public Review review(Path folder, Path results) {
    return ReviewJob.run(
        folder, FileSpec.of(results), Optional.empty(), new Run(services, seed, Optional.empty()));
  }

  /** The same, where the column of the new values is not named as in the plan. */
  public Review review(Path folder, Path results, String value) {
    return ReviewJob.run(
        folder,
        FileSpec.of(results),
        Optional.of(value),
        new Run(services, seed, Optional.empty()));
  }

  /** Reads a study in YAML or JSON, with the files that it names. */
  public Study read(Path file) {
    return new LoadedStudy(file, new Run(services, seed, Optional.empty()));
  }
}
