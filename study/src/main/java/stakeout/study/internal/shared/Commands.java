package stakeout.study.internal.shared;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import com.google.inject.Module;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Consumer;
import stakeout.core.InputException;
import stakeout.designs.Progress;
import stakeout.geodata.internal.shared.table.TableOptions;
import stakeout.study.internal.Run;
import stakeout.study.internal.Services;
import stakeout.study.internal.command.LoadedStudy;
import stakeout.study.internal.command.estimate.EstimateJob;
import stakeout.study.internal.command.plan.PlanJob;
import stakeout.study.internal.command.reproduce.Paper;
import stakeout.study.internal.command.reproduce.Reproduced;
import stakeout.study.internal.command.review.ReviewJob;
import stakeout.study.internal.command.sample.SampleJob;
import stakeout.study.internal.inputs.QuantityNames;
import stakeout.study.internal.read.StudyFile;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.EstimateSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.FlagKey;
import stakeout.study.internal.spec.QuantitiesSpec;
import stakeout.study.internal.spec.Section;
import stakeout.study.internal.spec.StudySpec;

/** One run of the command line. */
public final class Commands {
  public static final long DEFAULT_SEED = Run.DEFAULT_SEED;

  private final Run run;

  /**
   * Takes the user's own modules, and a listener for what is being done, which any thread may call.
   */
  public Commands(
      List<Module> modules,
      OptionalLong seed,
      TableOptions options,
      Optional<Duration> time,
      Progress progress,
      Consumer<String> doing) {
    this.run = new Run(Services.with(modules), seed, options, time, progress, doing);
  }

  /** Records a file that the result rests on. */
  public void record(Path file) {
    run.record(file);
  }

  public void leaveRoomForAReport() {
    run.deadline().leaveRoomForAReport();
  }

  /** Returns those so far, which often explain an error. */
  public List<String> warnings() {
    return run.warnings();
  }

  /** Takes the values of each flag that was given, which for a switch are none. */
  public Answer plan(Optional<Path> stations, List<String> values, Map<Flag, List<?>> flags) {
    StudySpec asked = study(stations, values.stream().findFirst(), flags);
    if (values.size() > 1) {
      if (asked.quantities().flatMap(QuantitiesSpec::column).isPresent()) {
        throw new InputException(
            "with --quantities, --value is the one column of the numbers; to choose among the"
                + " quantities, use --where");
      }
      asked = asked.editWithin(QuantitiesSpec::names, none -> values);
    }
    return new Answer(PlanJob.run(asked, run, Optional.empty()));
  }

  /** Takes a table with its values and flags, or without any a study. */
  public Answer estimate(Path file, List<String> values, Map<Flag, List<?>> flags) {
    if (!values.isEmpty()) {
      StudySpec asked = study(Optional.of(file), Optional.of(values.get(0)), flags);
      List<String> others = values.subList(1, values.size());
      return new Answer(
          EstimateJob.ofFlags(
              others.isEmpty() ? asked : asked.editWithin(EstimateSpec::also, none -> others),
              run));
    }
    if (!flags.isEmpty() || !file.toString().matches("(?i).*\\.(ya?ml|json)")) {
      throw new InputException(
          "estimate needs --value, to name the column that was measured; only a study file goes"
              + " without flags");
    }
    StudySpec study = StudyFile.read(file, run.tableOptions());
    run.record(file);
    return new Answer(EstimateJob.ofStudy(study, run));
  }

  private StudySpec study(
      Optional<Path> stations, Optional<String> value, Map<Flag, List<?>> flags) {
    if (value.isPresent() && stations.isEmpty()) {
      throw new InputException(
          "--value names a column of a table, but none is given; put its file before the flags");
    }
    StudySpec asked =
        Section.of(StudySpec.class)
            .with(
                StudySpec::data,
                stations.map(
                    file ->
                        Section.of(DataSpec.class, FileSpec.of(file, run.tableOptions()))
                            .with(DataSpec::value, value)));
    for (FlagKey key : FlagKey.all()) {
      List<?> given = flags.get(Flag.of(key));
      asked = given == null ? asked : key.set(asked, given);
    }
    return withPlainThreshold(asked);
  }

  /** A limit that names no quantity is the study's own. */
  private static StudySpec withPlainThreshold(StudySpec asked) {
    return asked
        .give(
            StudySpec::threshold,
            asked.quantities().map(all -> all.threshold().get("")).orElse(null))
        .edit(
            StudySpec::quantities,
            given ->
                given
                    .map(
                        all ->
                            all.edit(
                                QuantitiesSpec::threshold,
                                limits ->
                                    ImmutableMap.copyOf(
                                        Maps.filterKeys(limits, name -> !name.isEmpty()))))
                    .filter(all -> !all.equals(Section.of(QuantitiesSpec.class))));
  }

  public Answer review(Path folder, Path results, Optional<String> value) {
    return new Answer(ReviewJob.run(folder, FileSpec.of(results, run.tableOptions()), value, run));
  }

  public Answer compare(Path study) {
    return new Answer(new LoadedStudy(study, run).compare());
  }

  public Answer optimize(Path study) {
    StudySpec spec = StudyFile.read(study, run.tableOptions());
    if (spec.asksForASample()) {
      run.record(study);
      return new Answer(SampleJob.run(spec, run));
    }
    if (spec.quantities().isPresent()) {
      run.record(study);
      return new Answer(PlanJob.ofStudy(QuantityNames.settled(spec, run), run));
    }
    return new Answer(new LoadedStudy(study, run).optimize());
  }

  public Answer predict(Path study, boolean withWeights) {
    return new Answer(new LoadedStudy(study, run).predict(withWeights));
  }

  public Answer fit(Path study) {
    return new Answer(new LoadedStudy(study, run).fit());
  }

  public Answer verify(Path study) {
    return new Answer(new LoadedStudy(study, run).verify());
  }

  public Answer simulate(Path study, int draws) {
    return new Answer(new LoadedStudy(study, run).simulate(draws));
  }

  public Answer reproduce(Optional<String> paper, boolean simulate, OptionalInt draws) {
    return new Answer(
        new Reproduced(
            run,
            paper.map(name -> List.of(Paper.named(name))).orElse(List.of(Paper.values())),
            simulate,
            draws));
  }
}
