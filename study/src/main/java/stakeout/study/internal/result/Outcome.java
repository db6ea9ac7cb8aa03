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
import org.jspecify.annotations.Nullable;
import stakeout.core.Site;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.Exhibits;
import stakeout.report.internal.shared.exhibit.Geography;
import stakeout.report.internal.shared.files.OutputFolder;
import stakeout.report.internal.shared.page.FieldFiles;
import stakeout.report.internal.shared.page.Page;
import stakeout.report.internal.shared.page.Report;
import stakeout.report.internal.shared.table.PlainText;
import stakeout.report.internal.shared.table.Rows;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.study.Result;
import stakeout.study.internal.Finding;
import stakeout.study.internal.Input;
import stakeout.study.internal.Run;
import stakeout.study.internal.Version;
import stakeout.study.internal.evidence.Evidence;
import stakeout.study.internal.evidence.ZoneOutlines;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.problem.Problem;
import stakeout.study.internal.spec.Property;

/** A result in all its forms. A command's own class gives its tables, sentences and JSON fields. */
public abstract class Outcome implements Result {
  private final String command;
  private final Run run;
  private final Optional<Problem> study;
  private @Nullable Exhibits exhibits;

  protected Outcome(String command, Run run, Optional<Problem> study) {
    this.command = command;
    this.run = run;
    this.study = study;
  }

  protected Outcome(String command, Problem study) {
    this(command, study.run(), Optional.of(study));
  }

  /** The tables for a person, in order. */
  public List<Sheet> tables() {
    return listings().stream().map(Listing::shown).toList();
  }

  /** The tables for the report and its files, each of them whole. */
  public abstract List<Listing> listings();

  /** Computes what the report's pictures show. */
  protected abstract List<Exhibit> computeExhibits();

  /** What the report shows. Once it is computed, the JSON has it too. */
  public final Exhibits exhibits() {
    if (exhibits == null) {
      exhibits =
          new Exhibits(
              Stream.<Stream<? extends Exhibit>>of(
                      computeExhibits().stream(),
                      study.flatMap(ZoneOutlines::of).stream(),
                      itinerary().map(Itinerary::exhibit).stream())
                  .<Exhibit>flatMap(some -> some)
                  .toList());
    }
    return exhibits;
  }

  /** The sites to go out and find. */
  protected List<FieldFiles.NewSite> newSites() {
    return FieldFiles.NewSite.of(exhibits().moves());
  }

  /** The order in which those sites are visited, if the study has a base. */
  public Optional<Itinerary> itinerary() {
    return Optional.empty();
  }

  /** The study that repeats or continues this run. */
  public Optional<SavedStudy> saved() {
    return Optional.empty();
  }

  /** The figures that a reader of the report should see first. */
  public List<Page.Headline> headlines() {
    return List.of();
  }

  /** What the tables mean, a line each. */
  public abstract List<String> sentences();

  /** Writes the command's own JSON fields. */
  public abstract void writeFields(Json json);

  /** Refuses a folder that the report must not go to. */
  protected void checkOutput(Path folder) {}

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
  public final Optional<Problem> study() {
    return study;
  }

  /** Where the result's places are, if it has any. */
  public Optional<Ground> ground() {
    return study.map(Problem::ground);
  }

  protected Optional<Geography> geography() {
    return ground().flatMap(own -> own.domain().map(domain -> Evidence.geography(own, domain)));
  }

  /** The name of a site's zone, which is empty if there are none. */
  protected String zoneOf(Site site) {
    return study
        .filter(own -> own.spec().zones().isPresent())
        .map(own -> own.inputs().zones().nameAt(site))
        .orElse("");
  }

  /** The sentences, and then what was assumed about the places and fitted on the way. */
  public final List<String> notes() {
    List<String> notes = new ArrayList<>(sentences());
    notes.addAll(assumptions());
    if (!run.approximated().isEmpty()) {
      notes.add(
          "These are approximate, since they judge each place by its neighbours: "
              + String.join(", ", run.approximated())
              + ". `solver: exact` takes longer.");
    }
    return notes.stream().distinct().toList();
  }

  protected List<String> assumptions() {
    return study.map(Problem::notes).orElse(List.of());
  }

  public final void writeJson(Writer out) throws IOException {
    Json.write(out, this::writeAll);
  }

  private void writeAll(Json json) {
    json.text("command", command);
    writeFields(json);
    itinerary().ifPresent(outings -> outings.writeFields(json));
    ground().flatMap(Ground::unit).ifPresent(unit -> json.text("unit", unit));
    if (exhibits != null) {
      json.object("figures", fields -> Report.values(exhibits()).forEach(fields::columns));
    }
    if (study.flatMap(Problem::data).isPresent()) {
      json.rows(
          "findings",
          Rows.of(run.findings())
              .text("kind", "", finding -> Property.word(finding.kind()))
              .text("station", "", Finding::station)
              .number("line", "", Finding::line)
              .text("message", "", Finding::message)
              .sheet());
    }
    json.flag("exact", run.approximated().isEmpty());
    json.texts("notes", notes());
    json.texts("warnings", warnings());
    json.rows(
        "inputs",
        Rows.of(run.inputs())
            .text("file", "", input -> input.file().toString())
            .text("sha256", "", Input::sha256)
            .sheet());
    json.integer("seed", run.seed());
    json.text("version", Version.current());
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
    checkOutput(folder);
    return Reports.write(
        this, OutputFolder.at(folder).sparing(run.inputs().stream().map(Input::file).toList()));
  }

  @Override
  public String toString() {
    String prose =
        notes().stream()
            .map(note -> note.replaceAll("\\p{Cc}", " "))
            .collect(Collectors.joining("\n"));
    List<Sheet> tables = new ArrayList<>(tables());
    itinerary().ifPresent(outings -> tables.addAll(Math.min(1, tables.size()), outings.tables()));
    return Stream.concat(tables.stream().map(PlainText::table), Stream.of(prose))
        .filter(block -> !block.isEmpty())
        .collect(Collectors.joining("\n\n"));
  }
}
