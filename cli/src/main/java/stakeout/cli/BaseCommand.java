package stakeout.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;
import stakeout.core.internal.Checks;
import stakeout.core.internal.algebra.LinearAlgebra;
import stakeout.geodata.internal.shared.table.TableOptions;
import stakeout.report.internal.shared.files.OutputFolder;
import stakeout.study.internal.Run;
import stakeout.study.internal.Services;
import stakeout.study.internal.result.Outcome;

/** What every command does around its job: the common flags, the threads and the output. */
abstract class BaseCommand implements Callable<Integer> {
  private static final int MAX_THREADS = 4096;

  private final long started = System.nanoTime();

  @Spec private @Nullable CommandSpec spec;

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
      description = "The seed of every random choice (default: ${DEFAULT-VALUE}).")
  private long seed = Run.DEFAULT_SEED;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description =
          "The number of threads (default: one a core). The result does not depend on it.")
  private int threads = Runtime.getRuntime().availableProcessors();

  @Mixin private Plugins plugins = new Plugins();

  /** Does the job. */
  abstract Outcome run(Run run);

  /** A command that reads tables has a {@link TableFlags} mixin, and returns its options. */
  TableOptions tableOptions() {
    return TableOptions.DEFAULT;
  }

  /** A command that searches has a {@link TimeFlag} mixin, and returns its limit. */
  Optional<Duration> time() {
    return Optional.empty();
  }

  /**
   * Tells whether the job nearly always needs the native library, which then loads beside the
   * start-up.
   */
  boolean isHeavy() {
    return false;
  }

  /** The folder of {@code --out}. */
  final Optional<Path> folder() {
    return Optional.ofNullable(folder);
  }

  @Override
  public final Integer call() {
    if (isHeavy()) {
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
    folder().ifPresent(OutputFolder::at);
    Services services = Services.with(plugins.modules());
    TableOptions options = tableOptions();
    Optional<Duration> time = time().map(whole -> whole.minusNanos(System.nanoTime() - started));
    ProgressLog progress = new ProgressLog(err);
    Run run = new Run(services, seed, options, time, progress);
    plugins.jars().forEach(run::record);
    folder().ifPresent(report -> run.deadline().leaveRoomForAReport());
    Set<String> told = new HashSet<>();
    try (progress) {
      Outcome outcome;
      try {
        outcome = run(run);
        if (json && folder != null) {
          progress.doing("drawing the maps");
          outcome.exhibits();
        }
      } finally {
        progress.pause();
        // A warning about a table often explains the error that follows it.
        warn(run, told, err);
      }
      print(outcome, out);
      if (folder != null) {
        progress.doing("writing the report");
        List<Path> files = outcome.write(folder);
        progress.pause();
        warn(run, told, err);
        Path page =
            files.stream()
                .filter(file -> file.toString().endsWith(".html"))
                .findFirst()
                .orElse(folder);
        err.println("wrote " + page + " and " + (files.size() - 1) + " more files beside it");
      }
      return outcome.isRefutation() ? Exit.REFUTED : Exit.DONE;
    }
  }

  private void print(Outcome outcome, PrintWriter out) {
    try {
      if (json) {
        outcome.writeJson(out);
      } else {
        out.println(outcome);
      }
      out.flush();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static void warn(Run run, Set<String> told, PrintWriter err) {
    for (String warning : run.warnings()) {
      if (told.add(warning)) {
        err.println("warning: " + Failures.printable(warning));
      }
    }
    err.flush();
  }
}
