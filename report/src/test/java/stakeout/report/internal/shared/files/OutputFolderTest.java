package stakeout.report.internal.shared.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Maps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stakeout.core.InputException;

class OutputFolderTest {
  @TempDir Path root;

  @Test
  void makesNothingUntilItWrites() {
    OutputFolder folder = OutputFolder.at(root.resolve("a/b"));
    assertThat(root).isEmptyDirectory();
    folder.write(Map.of("x.csv", Content.of("é")));
    assertThat(root.resolve("a/b/x.csv")).hasBinaryContent(new byte[] {-61, -87});
  }

  @Test
  void removesWhatAKilledRunLeftButNotWhatARunningOneIsWriting() throws IOException {
    Files.createFile(root.resolve(".stakeout-3f2a.tmp"));
    Files.createFile(root.resolve(".stakeout-pid999999999-3f2a.tmp"));
    Path own = Files.createFile(root.resolve("notes.tmp"));
    Path running = Temporaries.createIn(root);
    OutputFolder.at(root).write(Map.of("a.csv", Content.of("new")));
    assertThat(root.toFile().listFiles())
        .containsExactlyInAnyOrder(own.toFile(), running.toFile(), root.resolve("a.csv").toFile());
  }

  @Test
  void namesAFileThatIsInTheWay() throws IOException {
    Path file = Files.writeString(root.resolve("wells.csv"), "mine");
    for (Path out : List.of(file, file.resolve("below"))) {
      assertThatThrownBy(() -> OutputFolder.at(out))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("wells.csv is not a folder");
    }
  }

  @Test
  void aFailureLeavesTheOldFilesAndNoOthers() throws IOException {
    Files.writeString(root.resolve("a.csv"), "old");
    Map<String, Content> files = new LinkedHashMap<>();
    files.put("a.csv", Content.of("new"));
    files.put(
        "b.csv",
        out -> {
          out.write("half");
          throw new IOException("No space left on device");
        });
    assertThatThrownBy(() -> OutputFolder.at(root).write(files))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("b.csv: No space left");
    assertThat(root.toFile().list()).containsExactly("a.csv");
    assertThat(root.resolve("a.csv")).hasContent("old");
  }

  @Test
  void sparesInputsHoweverTheyAreReached() throws IOException {
    Path out = Files.createDirectory(root.resolve("out"));
    Path plain = Files.writeString(out.resolve("a.csv"), "input");
    Path linkedTo = Files.writeString(root.resolve("b.csv"), "input");
    Files.createSymbolicLink(out.resolve("b.csv"), linkedTo);
    Path link =
        Files.createSymbolicLink(
            root.resolve("link.csv"), Files.writeString(out.resolve("c.csv"), "input"));
    Path alias = Files.createSymbolicLink(root.resolve("alias"), out);
    Content result = Content.of("result");

    OutputFolder.at(alias)
        .sparing(List.of(plain, linkedTo, link))
        .write(Map.of("a.csv", result, "b.csv", result, "c.csv", result));

    for (String name : List.of("a", "b", "c")) {
      assertThat(out.resolve(name + ".csv")).hasContent("input");
      assertThat(out.resolve(name + "-2.csv")).hasContent("result");
    }
  }

  @Test
  void replacesALinkAndNotWhatItPointsTo() throws IOException {
    Path other = Files.writeString(root.resolve("other.txt"), "unrelated");
    Files.createSymbolicLink(root.resolve("a.csv"), other);
    OutputFolder.at(root).write(Map.of("a.csv", Content.of("result")));
    assertThat(other).hasContent("unrelated");
    assertThat(root.resolve("a.csv")).hasContent("result");
  }

  @Test
  void aSecondRunRemovesOnlyWhatTheFirstWroteAndNobodyChanged() throws IOException {
    run("first", "add.csv", "spares.csv", "study.yaml", "sites.csv");
    Files.writeString(root.resolve("study.yaml"), "edited");
    Files.writeString(root.resolve("spares.csv"), "edited");
    Files.writeString(root.resolve("close.csv"), "mine");

    run("second", "close.csv", "study.yaml", "sites.csv");
    run("third", "close.csv", "study.yaml", "sites.csv");

    assertThat(contents())
        .isEqualTo(
            Map.of(
                "study.yaml",
                "edited",
                "spares.csv",
                "edited",
                "close.csv",
                "mine",
                "study-2.yaml",
                "third",
                "close-2.csv",
                "third",
                "sites.csv",
                "third"));
  }

  @Test
  void anEarlierResultStaysWhileItIsAnInput() throws IOException {
    run("first", "study.yaml", "add.csv");
    OutputFolder.at(root)
        .sparing(List.of(root.resolve("study.yaml")))
        .write(Map.of("sites.csv", Content.of("second")));
    assertThat(contents()).isEqualTo(Map.of("study.yaml", "first", "sites.csv", "second"));
    run("third", "study.yaml");
    assertThat(contents()).isEqualTo(Map.of("study.yaml", "third"));
  }

  @Test
  void resultsWithoutAListMoveAsideButTheStudyStays() throws IOException {
    String result = "{\n  \"command\": \"plan\"}";
    Files.writeString(root.resolve("result.json"), result);
    Files.writeString(root.resolve("study.yaml"), "old");
    run("new", "result.json", "study.yaml");
    assertThat(contents())
        .isEqualTo(
            Map.of(
                "result.json",
                "new",
                "result-old.json",
                result,
                "study.yaml",
                "old",
                "study-2.yaml",
                "new"));
  }

  @Test
  void anAlteredListRemovesNothingOutsideItsFolder() throws IOException {
    Path outside = Files.writeString(root.resolve("wells.csv"), "mine");
    Path out = Files.createDirectory(root.resolve("out"));
    String sum = Manifest.checksum(outside);
    Files.writeString(out.resolve(Manifest.NAME), sum + "  ../wells.csv\n" + sum + "  " + outside);
    OutputFolder.at(out).sparing(List.of()).write(Map.of("a.csv", Content.of("result")));
    assertThat(outside).hasContent("mine");
  }

  private void run(String text, String... names) {
    OutputFolder.at(root)
        .sparing(List.of())
        .write(Maps.toMap(List.of(names), name -> Content.of(text)));
  }

  private Map<String, String> contents() throws IOException {
    Map<String, String> contents = new LinkedHashMap<>();
    for (String name : root.toFile().list((folder, name) -> !name.equals(Manifest.NAME))) {
      contents.put(name, Files.readString(root.resolve(name)));
    }
    return contents;
  }
}
