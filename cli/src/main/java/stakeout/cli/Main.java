package stakeout.cli;

import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;
import stakeout.core.InputException;
import stakeout.study.Stakeout;

/** The {@code stakeout} command. */
@Command(
    name = "stakeout",
    description = "Scores, compares and optimises sampling designs by their kriging error.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.VersionLine.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    footerHeading = "%nExamples:%n",
    footer = {
      "  stakeout plan wells.csv --value level --region aquifer.geojson --add 10 --out plan",
      "  stakeout compare examples/neyyar.yaml",
      "  stakeout help optimize",
      "  stakeout classpath     (prints where the library is, for Java scripts)",
      "%nExit codes: 0 done, 1 claim refuted, 2 bad input, 3 the numbers cannot be trusted."
    })
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          PlanCommand.class,
          ReviewCommand.class,
          EstimateCommand.class,
          CompareCommand.class,
          OptimizeCommand.class,
          PredictCommand.class,
          FitCommand.class,
          VerifyCommand.class,
          SimulateCommand.class,
          ReproduceCommand.class,
          CompletionCommand.class,
          CommandLine.HelpCommand.class);

  private Main() {}

  public static void main(String[] args) {
    configureJava();
    Interrupt interrupt = Interrupt.install();
    interrupt.exit(run(writer(FileDescriptor.out), writer(FileDescriptor.err), args));
  }

  static void configureJava() {
    // Guice's generated classes save nothing in one short run, and newer JDKs warn of them.
    System.setProperty("guice_bytecode_gen_option", "DISABLED");
    System.setProperty("guice_include_stack_traces", "OFF");
    System.setProperty("java.awt.headless", "true");
  }

  /** Runs a command line and returns its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    try {
      CommandLine line = new CommandLine(new Main());
      for (Class<?> command : needed(args)) {
        line.addSubcommand(command);
      }
      line.setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setCaseInsensitiveEnumValuesAllowed(true)
          .setParameterExceptionHandler((fault, all) -> Failures.usage(fault))
          .setExecutionExceptionHandler((fault, at, parsed) -> Failures.report(fault, err));
      if (args.length == 0) {
        line.usage(err);
        return Exit.BAD_INPUT.code();
      }
      int code = line.execute(args);
      return out.checkError()
          ? Failures.report(
              new InputException("the result cannot be written to standard output"), err)
          : code;
    } catch (RuntimeException | Error fault) {
      return Failures.report(fault, err);
    } finally {
      err.flush();
    }
  }

  /** Reading a command's flags takes time, so a plain run reads only its own command's. */
  private static List<Class<?>> needed(String[] args) {
    for (Class<?> command : COMMANDS) {
      if (args.length > 0
          && BaseCommand.class.isAssignableFrom(command)
          && command.getAnnotation(Command.class).name().equals(args[0])) {
        return List.of(command);
      }
    }
    return COMMANDS;
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(
        new BufferedWriter(
            new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8)));
  }

  /** What {@code --version} prints. */
  static final class VersionLine implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"stakeout " + Stakeout.version()};
    }
  }
}
