package stakeout.study.internal.result;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stakeout.study.Result;
import stakeout.study.internal.Input;
import stakeout.study.internal.LoadedStudy;
import stakeout.study.internal.Run;
import stakeout.study.internal.Version;
import stakeout.study.internal.output.OutputFolder;
import stakeout.study.internal.output.Page;
import stakeout.study.internal.output.Sheet;
import stakeout.study.internal.report.Report;

/** A result in all its forms. A command's own class gives its tables, sentences and JSON fields. */
public abstract class Outcome implements Result {
  private final String command;
  private final Run run;
  private final Optional<LoadedStudy> study;

  protected Outcome(String command, Run run, Optional<LoadedStudy> study) {
    this.command = command;
    this.run = run;
    this.study = study;
  }

  protected Outcome(String command, LoadedStudy study) {
    this(command, study.run(), Optional.of(study));
  }

  /** The tables for a person, in order. */
  public abstract List<Sheet> tables();

  /** The tables for the report and its files, each of them whole. */
  public abstract List<Listing> listings();

  /** Adds the report's pictures, and any further files. */
  public abstract void illustrate(Report report);

  /** The figures that a reader of the report should see first. */
  public List<Page.Headline> headlines() {
    return List.of();
  }

  /** What the tables mean, a line each. */
  public abstract List<String> sentences();

  /** Writes the command's own JSON fields. */
  public abstract void writeFields(Json json);

  /** Tells whether a claim was refuted, which is exit code 1. */
  public boolean isRefutation() {
    return false;
  }

  public final String command() {
    return command;
  }

  public final Run run() {
    return run;
  }

  /** The study, which a script's comparison and {@code reproduce} do not have. */
  public final Optional<LoadedStudy> study() {
    return study;
  }

  /** The sentences, and then what was assumed about the places and fitted on the way. */
  public final List<String> notes() {
    List<String> notes = new ArrayList<>(sentences());
    study.ifPresent(loaded -> notes.addAll(loaded.ground().notes()));
    study.ifPresent(loaded -> notes.addAll(loaded.fitting().notes()));
    return notes.stream().distinct().toList();
  }

  public final void writeJson(Writer out) throws IOException {
    Json.write(
        out,
        json -> {
          json.text("command", command);
          writeFields(json);
          study
              .flatMap(loaded -> loaded.ground().unit())
              .ifPresent(unit -> json.text("unit", unit));
          json.texts("notes", notes());
          json.texts("warnings", warnings());
          json.objects(
              "inputs",
              run.inputs(),
              input -> {
                json.text("file", input.file().toString());
                json.text("sha256", input.sha256());
              });
          json.integer("seed", run.seed());
          json.text("version", Version.current());
        });
  }

  @Override
  public final String toJson() {
    StringWriter text = new StringWriter();
    try {
      writeJson(text);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return text.toString();
  }

  @Override
  public final List<String> warnings() {
    return run.warnings();
  }

  @Override
  public final List<Path> write(Path folder) {
    return Reports.write(
        this, OutputFolder.at(folder).sparing(run.inputs().stream().map(Input::file).toList()));
  }

  @Override
  public String toString() {
    String prose =
        notes().stream()
            .map(note -> note.replaceAll("\\p{Cc}", " "))
            .collect(Collectors.joining("\n"));
    return Stream.concat(tables().stream().map(PlainText::table), Stream.of(prose))
        .filter(block -> !block.isEmpty())
        .collect(Collectors.joining("\n\n"));
  }
}
