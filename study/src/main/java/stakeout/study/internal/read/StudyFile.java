package stakeout.study.internal.read;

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
import stakeout.geodata.internal.shared.table.TableOptions;
import stakeout.geodata.internal.shared.text.Limits;
import stakeout.geodata.internal.shared.text.Spelling;
import stakeout.geodata.internal.shared.text.TextFile;
import stakeout.study.internal.spec.Setting;
import stakeout.study.internal.spec.Source;
import stakeout.study.internal.spec.StudySpec;

/** Reads a study's YAML or JSON into records that know their lines. */
public final class StudyFile {
  public static final int MAX_BYTES = 8 << 20;
  public static final int MAX_VALUES = 500_000;
  public static final int MAX_DEPTH = 32;

  private StudyFile() {}

  /** Reads a study. The flags apply to every file that it names, unless a key says otherwise. */
  public static StudySpec read(Path file, TableOptions flags) {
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
        return new SpecReader(file, flags)
            .section(StudySpec.class, parse(CharStreams.toString(reader), file));
      }
    } catch (IOException failure) {
      throw TextFile.unreadable(file, failure);
    }
  }

  private static Setting parse(String text, Path file) {
    // JSON may be indented with tabs, and has none inside its strings.
    String yaml = text.stripLeading().startsWith("{") ? text.replace('\t', ' ') : text;
    // One buffer for the whole text: refilling a small one takes quadratic time on a long line.
    LoadSettings settings =
        LoadSettings.builder()
            .setCodePointLimit(Integer.MAX_VALUE)
            .setBufferSize(yaml.length() + 2)
            .build();
    try {
      return new SettingParser(file, new Parse(settings).parseString(yaml).iterator()).document();
    } catch (MarkedYamlEngineException failure) {
      throw malformed(file, failure);
    } catch (ReaderException failure) {
      int at = Math.max(0, yaml.indexOf(failure.getCodePoint()));
      throw Source.line(file, (int) yaml.substring(0, at + 1).lines().count())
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
    return Source.line(file, line)
        .error(
            "not valid YAML or JSON: "
                + (problem.contains("TAB")
                    ? "there is a tab; indent with spaces"
                    : Spelling.shown(problem)
                        + "; check the brackets, quotes and indentation"
                        + (start < line ? " from line " + start + " on" : "")));
  }
}
