package stakeout.study.internal.file;

import com.google.common.io.CharStreams;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.ReaderException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import stakeout.core.InputException;
import stakeout.study.internal.table.Limits;
import stakeout.study.internal.table.TextFile;

/** Reads a study's YAML or JSON into nodes that know their lines. */
public final class StudyFile {
  public static final int MAX_BYTES = 8 << 20;
  public static final int MAX_VALUES = 500_000;
  public static final int MAX_DEPTH = 32;

  private StudyFile() {}

  public static Node read(Path file) {
    if (!Files.isRegularFile(file)) {
      throw new InputException(
          file
              + (Files.exists(file)
                  ? " is not a regular file; name a study in YAML or JSON"
                  : ": no such file; check the path"));
    }
    try {
      if (Files.size(file) > MAX_BYTES) {
        throw Limits.exceeded(file.toString(), MAX_BYTES >> 20, "MiB for a study file");
      }
      try (Reader reader = TextFile.of(file, null).open()) {
        return parse(CharStreams.toString(reader), file);
      }
    } catch (IOException failure) {
      throw TextFile.unreadable(file, failure);
    }
  }

  /** Reads a study's text as if it stood in this file, which need not exist. */
  public static Node parse(String text, Path file) {
    // JSON may be indented with tabs, and has none inside its strings.
    String yaml = text.stripLeading().startsWith("{") ? text.replace('\t', ' ') : text;
    // One buffer for the whole text: refilling a small one takes quadratic time on a long line.
    LoadSettings settings =
        LoadSettings.builder()
            .setCodePointLimit(Integer.MAX_VALUE)
            .setBufferSize(yaml.length() + 2)
            .build();
    try {
      Value root =
          new ValueParser(file, new Parse(settings).parseString(yaml).iterator()).document();
      return new Node(new Location(file, root.line()), "", root);
    } catch (MarkedYamlEngineException failure) {
      throw malformed(file, failure);
    } catch (ReaderException failure) {
      int at = Math.max(0, yaml.indexOf(failure.getCodePoint()));
      throw new Location(file, (int) yaml.substring(0, at + 1).lines().count())
          .error(
              "the control character U+%04X cannot stand in a study; remove it"
                  .formatted(failure.getCodePoint()));
    } catch (YamlEngineException | NumberFormatException failure) {
      throw new InputException(
          file
              + ": not valid YAML or JSON: "
              + Spelling.shown(String.valueOf(failure.getMessage())),
          failure);
    }
  }

  private static InputException malformed(Path file, MarkedYamlEngineException failure) {
    int line = failure.getProblemMark().map(Mark::getLine).orElse(0) + 1;
    int start = failure.getContextMark().map(mark -> mark.getLine() + 1).orElse(line);
    String problem = String.valueOf(failure.getProblem());
    return new Location(file, line)
        .error(
            "not valid YAML or JSON: "
                + (problem.contains("TAB")
                    ? "there is a tab; indent with spaces"
                    : Spelling.shown(problem)
                        + "; check the brackets, quotes and indentation"
                        + (start < line ? " from line " + start + " on" : "")));
  }
}
