package stakeout.study.internal;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import stakeout.bayes.Fitter;
import stakeout.core.Approximation;
import stakeout.core.InputException;
import stakeout.core.Solvers;
import stakeout.designs.Progress;
import stakeout.geodata.GeoFile;
import stakeout.geodata.internal.shared.table.RowFilter;
import stakeout.geodata.internal.shared.table.Table;
import stakeout.geodata.internal.shared.table.TableOptions;
import stakeout.study.internal.spec.FileSpec;

/** One run: the user's flags, and the record of the files read and the warnings given. */
public final class Run {
  public static final long DEFAULT_SEED = 1;

  private final Services services;
  private volatile OptionalLong seed;
  private final TableOptions tableOptions;
  private final Deadline deadline;
  private final Progress progress;
  private final Consumer<String> doing;
  private final Map<Path, Input> inputs = new LinkedHashMap<>();
  private final Map<FileSpec, Table> tables = new LinkedHashMap<>();

  private final Map<Object, Object> made = new HashMap<>();
  private final Set<RowFilter> applied;
  private final Set<Finding> findings = new LinkedHashSet<>();
  private final Set<String> approximated = new LinkedHashSet<>();
  private volatile Solvers solvers;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final Parts parts = new Parts();
  private final Optional<Run> whole;

  public Run(Services services, long seed) {
    this(services, OptionalLong.of(seed), Optional.empty());
  }

  /** Takes the seed if the user gave one. */
  public Run(Services services, OptionalLong seed, Optional<Duration> time) {
    this(services, seed, TableOptions.DEFAULT, time, (share, best) -> {}, work -> {});
  }

  public Run(
      Services services,
      OptionalLong seed,
      TableOptions tableOptions,
      Optional<Duration> time,
      Progress progress,
      Consumer<String> doing) {
    this(services, seed, tableOptions, new Deadline(time), progress, doing, Optional.empty());
  }

  private Run(
      Services services,
      OptionalLong seed,
      TableOptions tableOptions,
      Deadline deadline,
      Progress progress,
      Consumer<String> doing,
      Optional<Run> whole) {
    this.doing = doing;
    this.whole = whole;
    this.applied = whole.map(all -> all.applied).orElseGet(ConcurrentHashMap::newKeySet);
    this.services = services;
    this.seed = seed;
    this.tableOptions = tableOptions;
    this.deadline = deadline;
    this.solvers = services.solvers().within(deadline::forARefinement);
    this.progress = progress;
  }

  /**
   * Does a part of the work as a run of its own, whose errors, warnings and notes get its label. A
   * label keeps its run, and several parts may work at once.
   */
  public <T> T part(String label, Function<Run, T> work) {
    Run own =
        parts.of(
            label,
            () ->
                new Run(
                    services,
                    seed,
                    tableOptions,
                    deadline,
                    progress,
                    step -> doing(label + ": " + step),
                    Optional.of(this)));
    try {
      return work.apply(own);
    } catch (InputException fault) {
      throw new InputException("for " + label + ": " + fault.getMessage(), fault);
    }
  }

  /** Lets go of what {@link #once} has made, for a part that is done. */
  public synchronized void release() {
    made.clear();
  }

  public Services services() {
    return services;
  }

  public Solvers solvers() {
    return solvers;
  }

  /** Sets when the solvers and the fits of this run approximate. */
  public void solveBy(Approximation rule) {
    solvers = solvers.using(rule);
  }

  /** Returns a fit under this run's approximation, deadline and progress. */
  public Fitter fitter(Fitter fitter) {
    return fitter.using(solvers.approximation()).until(deadline::endsFitting).reporting(doing);
  }

  /** Records that a part of the result, such as "the fit", came from this solver. */
  public synchronized void solved(String part, String solver) {
    if (solver.contains("vecchia")) {
      approximated(part);
    }
  }

  public synchronized void approximated(String part) {
    approximated.add(part);
  }

  /** The parts of the result that are not exact. */
  public synchronized List<String> approximated() {
    return Stream.concat(approximated.stream(), parts.gathered(Run::approximated))
        .distinct()
        .toList();
  }

  public long seed() {
    return seed.orElse(DEFAULT_SEED);
  }

  /** Makes this the run's seed unless the user gave one, and returns the one that holds. */
  public long seedUnlessGiven(long otherwise) {
    seed = OptionalLong.of(seed.orElse(otherwise));
    return seed();
  }

  /** What the flags say about every table. */
  public TableOptions tableOptions() {
    return tableOptions;
  }

  public Deadline deadline() {
    return deadline;
  }

  /** The progress bar, which also tells of Ctrl-C. */
  public Progress progress() {
    return progress;
  }

  /** Says what is being done. Any thread may call it. */
  public void doing(String work) {
    doing.accept(work);
  }

  /**
   * Reads a table once, and records it and its warnings. A flag's condition reaches every file, so
   * one on a column that this file lacks is passed over.
   */
  public synchronized Table table(FileSpec spec) {
    Table table = spec.at(FileSpec::file).build(() -> tables.computeIfAbsent(spec, this::read));
    record(spec.file());
    return table;
  }

  private Table read(FileSpec spec) {
    // A part shares the file's cells, and has its own warnings on them.
    Table all =
        whole
            .map(
                run ->
                    run.table(spec.edit(FileSpec::options, own -> own.selecting(List.of())))
                        .unreported())
            .orElseGet(
                () ->
                    (Table)
                        GeoFile.of(spec.file())
                            .with(spec.located().selecting(List.of()).entries())
                            .table());
    List<RowFilter> filters =
        spec.options().where().stream()
            .filter(filter -> filter.appliesTo(all) || isOwn(filter, spec))
            .toList();
    applied.addAll(filters);
    return RowFilter.apply(filters, all);
  }

  private boolean isOwn(RowFilter filter, FileSpec spec) {
    return spec.source().keys().containsKey("where") && !tableOptions.where().contains(filter);
  }

  /** Refuses a condition on the stations whose column no file has. */
  public synchronized void requireConditionsMet(FileSpec spec) {
    Table table = table(spec);
    RowFilter.apply(
        spec.options().where().stream().filter(filter -> !applied.contains(filter)).toList(),
        table);
  }

  /** Returns what was made for a key before, and otherwise makes it. */
  public synchronized <T> T once(Object key, Class<T> type, Supplier<T> maker) {
    Object known = made.get(key);
    if (known == null) {
      known = maker.get();
      made.put(key, known);
    }
    return type.cast(known);
  }

  /** Records a likely fault in the data, which is a warning too. */
  public synchronized void report(Finding finding) {
    findings.add(finding);
    warn(finding.message());
  }

  public synchronized List<Finding> findings() {
    Map<String, String> labels = parts.labelled(Run::warnings, "for");
    return Stream.concat(
            findings.stream(),
            parts
                .gathered(Run::findings)
                .filter(one -> !findings.contains(one))
                .map(
                    one ->
                        new Finding(
                            one.kind(),
                            one.station(),
                            one.line(),
                            labels.getOrDefault(one.message(), "") + one.message())))
        .distinct()
        .toList();
  }

  /** Records a file that has just been read, for the result's inputs. */
  public synchronized void record(Path file) {
    if (whole.isPresent()) {
      whole.get().record(file);
      return;
    }
    inputs.computeIfAbsent(file, Input::of);
    GeoFile.of(file).companions().forEach(beside -> inputs.computeIfAbsent(beside, Input::of));
  }

  public synchronized List<Input> inputs() {
    return List.copyOf(inputs.values());
  }

  /** Records a sentence on what the data were taken to be. */
  public synchronized void note(String sentence) {
    notes.add(sentence);
  }

  public synchronized List<String> notes() {
    return withThoseOfTheParts(List.copyOf(notes), Run::notes, "For");
  }

  private List<String> withThoseOfTheParts(
      List<String> own, Function<Run, List<String>> said, String start) {
    return Stream.concat(
            own.stream(),
            parts.labelled(said, start).entrySet().stream()
                .filter(one -> !own.contains(one.getKey()))
                .map(one -> one.getValue() + one.getKey()))
        .toList();
  }

  /** Tells the user something, once. */
  public synchronized void warn(String warning) {
    warnings.add(warning);
  }

  public synchronized void warn(Collection<String> more) {
    warnings.addAll(more);
  }

  public synchronized List<String> warnings() {
    List<String> own =
        Stream.concat(
                tables.values().stream().flatMap(table -> table.warnings().stream()),
                warnings.stream())
            .distinct()
            .toList();
    return withThoseOfTheParts(own, Run::warnings, "for");
  }
}
