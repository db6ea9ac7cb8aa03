package stakeout.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import stakeout.fixtures.InFolder;

/** What every command shares: its exit codes, its streams and its threads. */
class ExitTest extends InFolder {
  @Test
  void aClaimThatHoldsEndsWith0AndARefutedOneWith1() {
    String designs = "designs: {even: {equispaced: 4}, odd: {gaps: [0.3, 0.3, 0.4]}}";
    assertThat(
            Cli.run("verify", study(LINE, ROUGH, designs, "claim: {optimal: even, keep: ends}"))
                .code())
        .isZero();
    Cli refuted =
        Cli.run(
            "verify",
            study(LINE, ROUGH, designs, "claim: {optimal: odd, keep: ends}"),
            "--out",
            folder);
    assertThat(refuted.code()).isEqualTo(1);
    assertThat(folder.resolve("report.html")).exists();
  }

  @Test
  void aFaultyStudyEndsWith2() {
    Cli.run("compare", study(LINE, "model:", "  kernal: {type: exponential}"))
        .assertRefused("error: ", "line 3", "kernal");
  }

  @Test
  void numbersThatCannotBeTrustedEndWith3() {
    Cli run =
        Cli.run(
            "compare",
            study(
                LINE,
                "model: {kernel: {type: gaussian, theta: 1}}",
                "designs: {a: {equispaced: 15}}"));
    assertThat(run.code()).isEqualTo(3);
    assertThat(run.err()).contains("noise");
  }

  @Test
  void warningsGoToStandardErrorAlsoBeforeARefusal() {
    Cli twice = Cli.run("compare", study(LINE, ROUGH, "designs: {a: {points: [0, 0, 1]}}"));
    assertThat(twice.code()).isZero();
    assertThat(twice.err()).startsWith("warning: ");
    assertThat(twice.out()).doesNotContain("warning");
    file("d.csv", "x,y,v", "0,0,1", "1,0,-9999", "0,1,2");
    Cli.run("fit", study("data: {file: d.csv, value: v}"))
        .assertRefused("warning: ", "-9999", "error: ");
  }

  @Test
  void theResultDoesNotDependOnTheThreads() {
    Path study = study(SQUARE, ROUGH, "estimated: [theta]", "optimize: {size: 6}");
    assertThat(Cli.json("optimize", study, "--threads", 1))
        .isEqualTo(Cli.json("optimize", study, "--threads", 3));
  }
}
