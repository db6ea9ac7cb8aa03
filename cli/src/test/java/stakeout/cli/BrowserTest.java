package stakeout.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Opens a report in Chromium, at the width of a phone, and prints it. */
class BrowserTest extends InFolder {
  private static final String FRAME =
      """
      <iframe src="report.html" width="360" height="700" onload="
        const page = this.contentDocument;
        const pictures = [...page.querySelectorAll('figure > svg')].filter(svg => svg.getBoundingClientRect().width > 250);
        document.title = 'overflow ' + (page.documentElement.scrollWidth - page.documentElement.clientWidth)
          + ', pictures ' + pictures.length
          + ', requests ' + this.contentWindow.performance.getEntriesByType('resource').length
          + ', bold ' + page.querySelectorAll('td b').length;
      "></iframe>
      """;

  @Test
  void theReportFitsAPhoneNeedsNothingElseAndPrints() throws Exception {
    Path data = stations("station,lon,lat", 5, 50);
    Files.writeString(data, Cli.read(data).replace("S1,", "<b>x</b>,"));
    Cli.json("plan", data, "--value", "level", "--remove", 3, "--out", folder);
    assertThat(
            chromium(
                "--allow-file-access-from-files",
                "--dump-dom",
                file("frame.html", FRAME).toUri().toString()))
        .contains("<title>overflow 0, pictures 4, requests 0, bold 0</title>");
    chromium(
        "--print-to-pdf=" + folder.resolve("report.pdf"),
        folder.resolve("report.html").toUri().toString());
    assertThat(Files.size(folder.resolve("report.pdf"))).isGreaterThan(20_000);
  }

  private String chromium(String... args) throws Exception {
    Optional<Path> browser =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .map(dir -> Path.of(dir, "chromium"))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(browser.isPresent(), "chromium is not on the PATH");
    List<String> command =
        new ArrayList<>(
            List.of(
                browser.get().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir="
                    + Files.createTempDirectory(Path.of("target"), "profile").toAbsolutePath()));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    command.addAll(List.of(args));
    Path output = folder.resolve("output.txt");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(output.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
    return Cli.read(output);
  }
}
