package stakeout.study.internal.result;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import stakeout.core.Site;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.Exhibits;
import stakeout.report.internal.shared.files.Content;
import stakeout.report.internal.shared.files.OutputFolder;
import stakeout.report.internal.shared.page.FieldFiles;
import stakeout.report.internal.shared.page.Figure;
import stakeout.report.internal.shared.page.MapFigure;
import stakeout.report.internal.shared.page.Pane;
import stakeout.report.internal.shared.page.Plate;
import stakeout.report.internal.shared.page.Report;
import stakeout.report.internal.shared.table.Digits;
import stakeout.report.internal.shared.web.Explorer;
import stakeout.report.internal.shared.web.MapView;
import stakeout.report.internal.shared.web.Page;
import stakeout.report.internal.shared.web.Scripts;
import stakeout.report.internal.shared.web.Slider;
import stakeout.study.Optimization;
import stakeout.study.internal.Finding;
import stakeout.study.internal.Run;
import stakeout.study.internal.Version;
import stakeout.study.internal.evidence.Evidence;
import stakeout.study.internal.resolve.Measurements;
import stakeout.study.internal.resolve.ResolvedStudy;

/**
 * Writes everything that {@code --out} writes. The page has the decision, the evidence and the
 * method.
 */
final class Reports {
  private static final String BAD_FIT = "the model fits badly: ";

  private final Outcome outcome;
  private final Exhibits exhibits;
  private final List<Plate> plates;
  private final Report report;
  private final Page page;
  private final ListingTables tables;
  private final List<String> methodNotes;

  private Reports(Outcome outcome, OutputFolder folder) {
    this.outcome = outcome;
    this.plates = outcome.plates();
    this.exhibits = outcome.shown();
    String source =
        outcome.run().inputs().stream()
            .findFirst()
            .map(input -> " · " + input.file().getFileName())
            .orElse("");
    this.report = new Report(folder, title(), "stakeout " + outcome.command() + source);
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
          "See " + Digits.count(cautions, "warning") + " under the evidence.", Page.Part.EVIDENCE);
    }
    if (!doubts().isEmpty()) {
      page.pointer("The model fits the data badly: see the method.", Page.Part.METHOD);
    }
    Optional<Exhibit.Decision> stepwise = exhibits.stepwise();
    if (stepwise.isPresent()) {
      page.block(new Slider(stepwise.get(), exhibits.stations().size(), exhibits.noun()).html());
      Scripts.addSlider(page);
    } else if (!outcome.headlines().isEmpty()) {
      page.headlines(outcome.headlines());
    }
    List<Plate> rest = addMaps();
    tables.addLeading();
    outcome.study().ifPresent(this::addFieldFiles);
    page.list(sentences.stream().skip(1).toList());
    rest.stream().filter(plate -> plate.part() == Page.Part.DECISION).forEach(report::add);
    tables.add(Page.Part.DECISION);
  }

  /**
   * Adds the interactive map, with its still pictures folded under it, and returns what is left.
   */
  private List<Plate> addMaps() {
    List<MapFigure> maps = new ArrayList<>();
    List<Plate> rest = new ArrayList<>();
    List<String> remarks = new ArrayList<>();
    for (Plate plate : plates) {
      List<Figure> others = new ArrayList<>();
      for (Figure figure : plate.figures()) {
        if (figure instanceof MapFigure map && map.isWhole()) {
          maps.add(map);
        } else {
          others.add(figure);
        }
      }
      if (others.isEmpty() && !plate.figures().isEmpty()) {
        remarks.add(plate.remark());
      } else {
        rest.add(new Plate(plate.part(), plate.heading(), others, plate.remark()));
      }
    }
    // Maps without a study to hold them together are of different grounds.
    if (maps.isEmpty() || (maps.size() > 1 && outcome.study().isEmpty())) {
      return plates;
    }
    List<Exhibit.Theme> themes =
        maps.stream().flatMap(map -> map.panes().stream()).map(Pane::theme).toList();
    int first =
        Stream.of(Exhibit.Theme.PROBABILITY, Exhibit.Theme.PREDICTION, Exhibit.Theme.ERROR_AFTER)
            .mapToInt(themes::indexOf)
            .filter(index -> index >= 0)
            .findFirst()
            .orElse(0);
    MapView view = MapFigure.view(maps, exhibits.stations().isEmpty());
    page.block(new Explorer(view, first, exhibits.stations(), exhibits.decision()).html());
    Scripts.addMap(page);
    page.folded("The maps as still pictures", () -> maps.forEach(map -> map.draw(report)));
    remarks.stream().filter(remark -> !remark.isEmpty()).forEach(page::note);
    return rest;
  }

  private void addFieldFiles(ResolvedStudy study) {
    List<String> files =
        study
            .ground()
            .domain()
            .map(new Evidence(study)::geography)
            .map(ground -> FieldFiles.add(report, ground, moves(study)))
            .orElse(List.of());
    if (!files.isEmpty()) {
      page.links("The new sites for a GPS unit or Google Earth: ", files);
    }
  }

  /** Returns a plan's changes, or the sites of a search that are not there yet. */
  private List<Exhibit.Move> moves(ResolvedStudy study) {
    if (exhibits.decision().isPresent() || !(outcome instanceof Optimization found)) {
      return exhibits.decision().map(Exhibit.Decision::moves).orElse(List.of());
    }
    Set<Site> standing = new HashSet<>(study.data().map(Measurements::sites).orElse(List.of()));
    study.constraints().keep().ifPresent(kept -> standing.addAll(kept.sites()));
    return found.design().sites().stream()
        .filter(site -> !standing.contains(site))
        .map(site -> new Exhibit.Move(site, false, Double.NaN, List.of()))
        .toList();
  }

  private void addEvidence() {
    page.in(Page.Part.EVIDENCE);
    plates.stream().filter(plate -> plate.part() == Page.Part.EVIDENCE).forEach(report::add);
    if (outcome.study().flatMap(ResolvedStudy::data).isPresent()) {
      page.section("Faults in the data");
      if (faults().isEmpty()) {
        page.paragraph("The check of the data found nothing to report.");
      }
      page.warnings("Check these", faults());
    }
    page.warnings("Warnings", warnings());
    tables.add(Page.Part.EVIDENCE);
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
    page.in(Page.Part.METHOD).warnings("The model fits badly", doubts()).list(methodNotes);
    plates.stream().filter(plate -> plate.part() == Page.Part.METHOD).forEach(report::add);
    tables.add(Page.Part.METHOD);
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
    page.section("Files").links("Beside this page: ", report.names());
  }

  private String title() {
    return switch (outcome.command()) {
      case "compare" -> "Designs compared";
      case "predict" -> "Prediction and its error";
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
    return exhibits.decision().get().moves().stream().allMatch(Exhibit.Move::closes)
        ? "Which stations can close"
        : "Where to measure";
  }
}
