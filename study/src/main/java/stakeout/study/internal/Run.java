package stakeout.study.internal;

import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Multimap;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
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
  private final Set<RowFilter> applied = new HashSet<>();
  private final Set<Finding> findings = new LinkedHashSet<>();
  private final Set<String> approximated = new LinkedHashSet<>();
  private volatile Solvers solvers;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<String> notes = new LinkedHashSet<>();
  private final Multimap<String, String> notesOfParts = LinkedHashMultimap.create();
  private int parts;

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
    this(services, seed, tableOptions, new Deadline(time), progress, doing);
  }

  private Run(
      Services services,
      OptionalLong seed,
      TableOptions tableOptions,
      Deadline deadline,
      Progress progress,
      Consumer<String> doing) {
    this.doing = doing;
    this.services = services;
    this.seed = seed;
    this.tableOptions = tableOptions;
    this.deadline = deadline;
    this.solvers = services.solvers().within(deadline::forARefinement);
    this.progress = progress;
  }

  /**
   * Does a part of the work as a run of its own, whose errors, warnings and notes get its label.
   */
  public void part(String label, Consumer<Run> work) {
    Run own =
        new Run(
            services, seed, tableOptions, deadline, progress, step -> doing(label + ": " + step));
    try {
      work.accept(own);
    } catch (InputException fault) {
      throw new InputException("for " + label + ": " + fault.getMessage(), fault);
    } finally {
      List<String> known = warnings();
      own.warnings().stream()
          .filter(warning -> !known.contains(warning))
          .forEach(warning -> warn("for " + label + ": " + warning));
    }
    own.inputs().forEach(input -> inputs.putIfAbsent(input.file(), input));
    own.approximated().forEach(this::approximated);
    own.notes().forEach(note -> notesOfParts.put(note, label));
    parts++;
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
    return List.copyOf(approximated);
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
    Table whole =
        (Table) GeoFile.of(spec.file()).with(spec.located().selecting(List.of()).entries()).table();
    List<RowFilter> filters =
        spec.options().where().stream()
            .filter(filter -> filter.appliesTo(whole) || isOwn(filter, spec))
            .toList();
    applied.addAll(filters);
    return RowFilter.apply(filters, whole);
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
    return List.copyOf(findings);
  }

  /** Records a file that has just been read, for the result's inputs. */
  public synchronized void record(Path file) {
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
    Stream<String> ofParts =
        notesOfParts.asMap().entrySet().stream()
            .map(
                note ->
                    (note.getValue().size() == parts
                            ? ""
                            : "For " + String.join(" and ", note.getValue()) + ": ")
                        + note.getKey());
    return Stream.concat(notes.stream(), ofParts).toList();
  }

  /** Tells the user something, once. */
  public synchronized void warn(String warning) {
    warnings.add(warning);
  }

  public synchronized void warn(Collection<String> more) {
    warnings.addAll(more);
  }

  public synchronized List<String> warnings() {
    return Stream.concat(
            tables.values().stream().flatMap(table -> table.warnings().stream()), warnings.stream())
        .distinct()
        .toList();
  }
}
