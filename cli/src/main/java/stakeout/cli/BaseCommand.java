package stakeout.cli;

import com.google.inject.Module;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.algebra.LinearAlgebra;
import stakeout.geodata.internal.shared.table.TableOptions;
import stakeout.report.internal.shared.files.OutputFolder;
import stakeout.study.internal.shared.Answer;
import stakeout.study.internal.shared.Commands;
import stakeout.study.internal.shared.Flag;

/** What every command does around its job: the common flags, the threads and the output. */
abstract class BaseCommand implements Callable<Integer> {
  /** What sets a command apart, beside its job. */
  enum Trait {
    /** It takes the {@link TableFlags}. */
    READS_TABLES,
    /** It takes {@code --time}. */
    SEARCHES,
    /** It nearly always needs the native library, which then loads beside the start-up. */
    HEAVY
  }

  private static final int MAX_THREADS = 4096;

  private final long started = System.nanoTime();

  private final Set<Trait> traits;
  private final TimeFlag timeFlag = new TimeFlag();
  private @Nullable CommandSpec spec;

  @Option(names = "--json", description = "Print JSON in place of the table.")
  private boolean json;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Also write report.html, CSV and GeoJSON to this folder.")
  private @Nullable Path folder;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description =
          "The seed of every random choice (default: "
              + Commands.DEFAULT_SEED
              + "; a probability sample takes a fresh one).")
  private @Nullable Long seed;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description =
          "The number of threads (default: one a core). The result does not depend on it.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Mixin private Plugins plugins = new Plugins();

  BaseCommand(Trait... traits) {
    this.traits = Set.of(traits);
  }

  /** Does the job. */
  abstract Answer run(Commands commands);

  /** Adds the command's own options that are not fields of its class. */
  void addOptions(CommandSpec command) {}

  /** The help lists options in the order in which they are added. */
  @Spec
  final void describe(CommandSpec command) {
    spec = command;
    addOptions(command);
    if (traits.contains(Trait.READS_TABLES)) {
      Flags.addTo(command, TableFlags.ALL);
    }
    if (traits.contains(Trait.SEARCHES)) {
      command.addMixin("time", CommandSpec.forAnnotatedObject(timeFlag));
    }
  }

  /** Returns the values of those of some flags that were given. */
  final Map<Flag, List<?>> given(List<Flag> flags) {
    return Flags.given(Objects.requireNonNull(spec), flags);
  }

  @Override
  public final Integer call() {
    if (traits.contains(Trait.HEAVY)) {
      LinearAlgebra.loadSoon();
    }
    ForkJoinPool pool = new ForkJoinPool(Checks.between("--threads", threads, 1, MAX_THREADS));
    try {
      return CompletableFuture.supplyAsync(this::runAndPrint, pool).join().code();
    } finally {
      pool.shutdownNow();
    }
  }

  private Exit runAndPrint() {
    PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    Optional.ofNullable(folder).ifPresent(OutputFolder::at);
    List<Module> modules = plugins.modules();
    TableOptions options = TableFlags.options(given(TableFlags.ALL));
    Optional<Duration> time =
        timeFlag.limit().map(whole -> whole.minusNanos(System.nanoTime() - started));
    ProgressLog progress = new ProgressLog(err);
    OptionalLong chosen = seed == null ? OptionalLong.empty() : OptionalLong.of(seed);
    Commands commands = new Commands(modules, chosen, options, time, progress, progress::doing);
    plugins.jars().forEach(commands::record);
    if (folder != null) {
      commands.leaveRoomForAReport();
    }
    Set<String> told = new HashSet<>();
    try (progress) {
      Answer answer;
      try {
        answer = run(commands);
        if (json && folder != null) {
          progress.doing("drawing the maps");
          answer.computePictures();
        }
      } finally {
        progress.pause();
        // A warning about a table often explains the error that follows it.
        warn(commands, told, err);
      }
      print(answer, out);
      if (folder != null) {
        progress.doing("writing the report");
        List<Path> files = answer.write(folder);
        progress.pause();
        warn(commands, told, err);
        Path page =
            files.stream()
                .filter(file -> file.toString().endsWith(".html"))
                .findFirst()
                .orElse(folder);
        err.println("wrote " + page + " and " + (files.size() - 1) + " more files beside it");
      }
      return answer.isRefutation() ? Exit.REFUTED : Exit.DONE;
    }
  }

  private void print(Answer answer, PrintWriter out) {
    try {
      if (json) {
        answer.writeJson(out);
      } else {
        out.println(answer);
      }
      out.flush();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static void warn(Commands commands, Set<String> told, PrintWriter err) {
    for (String warning : commands.warnings()) {
      if (told.add(warning)) {
        err.println("warning: " + Failures.printable(warning));
      }
    }
    err.flush();
  }
}
