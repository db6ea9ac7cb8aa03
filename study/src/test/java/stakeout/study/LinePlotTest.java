package stakeout.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LinePlotTest {
  @Test
  void aScriptWritesAWellFormedPlot(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("new/plot.svg");
    LinePlot.of("a < b\u0001", "x", "y")
        .line("R&D", new double[] {1, 2, 3}, new double[] {1, Double.NaN, 0})
        .points("none", new double[0], new double[0])
        .logY()
        .write(file);
    var root = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(file.toFile());
    assertThat(root.getDocumentElement().getTextContent()).contains("a < b", "R&D");
    assertThat(Files.readString(file)).doesNotContain("NaN", "Infinity");
  }
}
