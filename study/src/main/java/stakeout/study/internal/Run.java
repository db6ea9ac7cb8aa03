package stakeout.study.internal;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import stakeout.core.Solvers;
import stakeout.designs.Progress;
import stakeout.geodata.internal.GeoFiles;
import stakeout.geodata.internal.table.Table;
import stakeout.geodata.internal.table.TableOptions;
import stakeout.study.internal.spec.FileSpec;

/** One run: the user's flags, and the record of the files read and the warnings given. */
public final class Run {
  public static final long DEFAULT_SEED = 1;

  private final Services services;
  private final long seed;
  private final TableOptions tableOptions;
  private final Optional<Duration> time;
  private final Progress progress;
  private final Map<Path, Input> inputs = new LinkedHashMap<>();
  private final Map<FileSpec, Table> tables = new LinkedHashMap<>();
  private final Set<String> warnings = new LinkedHashSet<>();

  public Run(Services services, long seed) {
    this(services, seed, TableOptions.DEFAULT, Optional.empty(), (share, best) -> {});
  }

  public Run(
      Services services,
      long seed,
      TableOptions tableOptions,
      Optional<Duration> time,
      Progress progress) {
    this.services = services;
    this.seed = seed;
    this.tableOptions = tableOptions;
    this.time = time;
    this.progress = progress;
  }

  public Services services() {
    return services;
  }

  public Solvers solvers() {
    return services.solvers();
  }

  public long seed() {
    return seed;
  }

  /** What the flags say about every table. */
  public TableOptions tableOptions() {
    return tableOptions;
  }

  /** The limit on a search's time. */
  public Optional<Duration> time() {
    return time;
  }

  /** The progress bar, which also tells of Ctrl-C. */
  public Progress progress() {
    return progress;
  }

  /** Reads a table once, and records it and its warnings. */
  public synchronized Table table(FileSpec spec) {
    Table table =
        spec.at(FileSpec::file)
            .build(
                () ->
                    tables.computeIfAbsent(
                        spec, key -> GeoFiles.table(spec.file(), spec.options())));
    record(spec.file());
    return table;
  }

  /** Records a file that has just been read, for the result's inputs. */
  public synchronized void record(Path file) {
    inputs.computeIfAbsent(file, Input::of);
  }

  public synchronized List<Input> inputs() {
    return List.copyOf(inputs.values());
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
