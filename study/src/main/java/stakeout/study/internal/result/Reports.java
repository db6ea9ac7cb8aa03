package stakeout.study.internal.result;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.Exhibits;
import stakeout.report.internal.shared.exhibit.Geography;
import stakeout.report.internal.shared.exhibit.Part;
import stakeout.report.internal.shared.files.Content;
import stakeout.report.internal.shared.files.Csv;
import stakeout.report.internal.shared.files.OutputFolder;
import stakeout.report.internal.shared.page.FieldFiles;
import stakeout.report.internal.shared.page.Page;
import stakeout.report.internal.shared.page.Report;
import stakeout.report.internal.shared.table.Digits;
import stakeout.study.internal.Finding;
import stakeout.study.internal.Run;
import stakeout.study.internal.Version;
import stakeout.study.internal.problem.Problem;

/**
 * Writes everything that {@code --out} writes. The page has the decision, the evidence and the
 * method.
 */
final class Reports {
  private static final String BAD_FIT = "the model fits badly: ";

  private final Outcome outcome;
  private final Exhibits exhibits;
  private final Report report;
  private final Page page;
  private final ListingTables tables;
  private final List<String> methodNotes;

  private Reports(Outcome outcome, OutputFolder folder) {
    this.outcome = outcome;
    this.exhibits = outcome.exhibits();
    String source =
        outcome.run().inputs().stream()
            .findFirst()
            .map(input -> " · " + input.file().getFileName())
            .orElse("");
    this.report = new Report(folder, title(), "stakeout " + outcome.command() + source, exhibits);
    this.page = report.page();
    this.tables = new ListingTables(outcome, report);
    List<String> sentences = outcome.sentences();
    this.methodNotes =
        Stream.concat(
                exhibits.all(Exhibit.Method.class).stream()
                    .flatMap(method -> method.sentences().stream()),
                outcome.notes().stream().filter(note -> !sentences.contains(note)))
            .distinct()
            .toList();
  }

  /** Returns the files written. The folder already spares the inputs. */
  static List<Path> write(Outcome outcome, OutputFolder folder) {
    Reports reports = new Reports(outcome, folder);
    reports.addDecision();
    reports.addEvidence();
    reports.addMethod(folder.path());
    return reports.report.write(outcome.run()::warn);
  }

  private void addDecision() {
    if (List.of("plan", "optimize").contains(outcome.command())) {
      page.headed("The decision");
    }
    List<String> sentences =
        outcome.sentences().stream().filter(sentence -> !methodNotes.contains(sentence)).toList();
    if (!sentences.isEmpty()) {
      page.lead(sentences.get(0));
    }
    int cautions = warnings().size() + faults().size();
    if (cautions > 0) {
      page.pointer(
          "See " + Digits.count(cautions, "warning") + " under the evidence.", Part.EVIDENCE);
    }
    if (!doubts().isEmpty()) {
      page.pointer("The model fits the data badly: see the method.", Part.METHOD);
    }
    if (exhibits.stepwise().isPresent()) {
      report.addSlider();
    } else if (!outcome.headlines().isEmpty()) {
      page.headlines(outcome.headlines());
    }
    report.addMaps();
    tables.addLeading();
    outcome.geography().ifPresent(this::addFieldFiles);
    FieldSheet.of(outcome)
        .ifPresent(
            sheet ->
                page.note(
                    "For the crew to fill in, in the order of visit: ",
                    List.of(report.file("field-sheet", "csv", new Csv(sheet)))));
    page.list(sentences.stream().skip(1).toList());
    report.addFigures(Part.DECISION);
    tables.add(Part.DECISION);
  }

  private void addFieldFiles(Geography geography) {
    List<String> files =
        FieldFiles.add(
            report,
            geography,
            outcome.newSites(),
            outcome::zoneOf,
            exhibits.first(Exhibit.Routes.class));
    if (!files.isEmpty()) {
      page.note("The new sites for a GPS unit or Google Earth: ", files);
    }
  }

  private void addEvidence() {
    page.in(Part.EVIDENCE);
    report.addFigures(Part.EVIDENCE);
    if (outcome.study().flatMap(Problem::data).isPresent()) {
      page.section("Faults in the data");
      if (faults().isEmpty()) {
        page.paragraph("The check of the data found nothing to report.");
      }
      page.warnings("Check these", faults());
    }
    page.warnings("Warnings", warnings());
    tables.add(Part.EVIDENCE);
  }

  private List<String> faults() {
    return outcome.run().findings().stream().map(Finding::message).toList();
  }

  private List<String> warnings() {
    Set<String> faults = new HashSet<>(faults());
    return outcome.warnings().stream()
        .filter(warning -> !faults.contains(warning) && !warning.startsWith(BAD_FIT))
        .toList();
  }

  private List<String> doubts() {
    return outcome.warnings().stream()
        .filter(warning -> warning.startsWith(BAD_FIT))
        .map(warning -> warning.substring(BAD_FIT.length()))
        .toList();
  }

  private void addMethod(Path folder) {
    page.in(Part.METHOD).warnings("The model fits badly", doubts()).list(methodNotes);
    report.addFigures(Part.METHOD);

    outcome.saved().ifPresent(saved -> report.study(saved.text(folder), saved.purpose()));
    Run run = outcome.run();
    List<Map.Entry<String, String>> facts = new ArrayList<>();
    run.inputs()
        .forEach(
            input -> facts.add(Map.entry("input", input.file() + ", SHA-256 " + input.sha256())));
    facts.add(Map.entry("seed", Long.toString(run.seed())));
    facts.add(Map.entry("version", "Stakeout " + Version.current()));
    page.section("Inputs").facts(facts);
    Content json = outcome::writeJson;
    report.file("result", "json", json);
    page.section("Files").note("Beside this page: ", report.names());
  }

  private String title() {
    return switch (outcome.command()) {
      case "compare" -> "Designs compared";
      case "predict" -> "Prediction and its error";
      case "estimate" -> "The figures and their intervals";
      case "review" -> "How the round went";
      case "fit" -> "The fitted model";
      case "verify" -> "A claim of optimality";
      case "simulate" -> "Errors under estimated parameters";
      case "reproduce" -> "The papers' tables, recomputed";
      default -> planTitle();
    };
  }

  private String planTitle() {
    if (exhibits.first(Exhibit.Runs.class).isPresent()) {
      return "What to run next";
    }
    if (exhibits.decision().isEmpty()) {
      return exhibits.stations().isEmpty() ? "Where to measure" : "The network as it is";
    }
    return exhibits.moves().stream().allMatch(Exhibit.Move::closes)
        ? "Which stations can close"
        : "Where to measure";
  }
}
