package stakeout.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import stakeout.fixtures.InFolder;

/** Files past a limit are refused in a process with a small heap. */
class LimitsTest extends InFolder {
  private void assertRefused(Path study, String words) throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx96m",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "compare",
                study.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isEqualTo(2);
    assertThat(output).contains(words).doesNotContain("\tat ").hasSizeLessThan(600);
  }

  private Path withData(Path data) {
    return study(SQUARE, ROUGH, "data: {file: " + data.getFileName() + "}");
  }

  @Test
  void studies() throws Exception {
    Stream<String> aliases =
        IntStream.range(1, 12)
            .mapToObj(i -> "a" + i + ": &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(9) + "0]");
    assertRefused(
        study(Stream.concat(Stream.of("a0: &a0 [0]"), aliases).toArray(String[]::new)), "500");
    assertRefused(study("domain: " + "[".repeat(100_000)), "32");
    assertRefused(study("# " + "x".repeat(9 << 20)), "8 MiB");
    assertRefused(
        study(
            SQUARE,
            "model: {kernel: {type: exponential, theta: 1}, noise: 0.1}",
            "solver: exact",
            "designs: {a: {equispaced: 150}}"),
        "GB");
  }

  @Test
  void tables() throws Exception {
    assertRefused(
        withData(file("wide.csv", "x,y" + ",c".repeat(3000), "0,0" + ",1".repeat(3000))),
        "columns");
    assertRefused(withData(file("long.csv", "x,y", "0," + "1".repeat(5 << 20))), "characters");
    assertRefused(
        withData(
            file("deep.json", "{\"type\": \"Point\", \"coordinates\": " + "[".repeat(100_000))),
        "deep.json");
  }

  @Test
  void aWorkbookThatUnpacksToFarMore() throws Exception {
    Path bomb = folder.resolve("bomb.xlsx");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(bomb))) {
      for (String part :
          List.of("[Content_Types].xml", "xl/workbook.xml", "xl/sharedStrings.xml")) {
        zip.putNextEntry(new ZipEntry(part));
        for (int megabyte = 0; megabyte < 50; megabyte++) {
          zip.write(new byte[1 << 20]);
        }
      }
    }
    assertRefused(withData(bomb), "unpack");
  }
}
