package stakeout.study.internal.result;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import stakeout.core.CoordinateSystem;
import stakeout.study.internal.Run;
import stakeout.study.internal.Version;
import stakeout.study.internal.ground.Ground;
import stakeout.study.internal.output.Content;
import stakeout.study.internal.output.Csv;
import stakeout.study.internal.output.Field;
import stakeout.study.internal.output.GeoJsonPoints;
import stakeout.study.internal.output.OutputFolder;
import stakeout.study.internal.output.Page;
import stakeout.study.internal.output.Sheet;
import stakeout.study.internal.report.Plate;
import stakeout.study.internal.report.Report;

/** Writes everything that {@code --out} writes. */
final class Reports {
  private Reports() {}

  /** Returns the files written. The folder already spares the inputs. */
  static List<Path> write(Outcome outcome, OutputFolder folder) {
    Run run = outcome.run();
    List<Plate> plates = outcome.plates();
    String source =
        run.inputs().stream()
            .findFirst()
            .map(input -> " · " + input.file().getFileName())
            .orElse("");
    Report report =
        new Report(folder, title(outcome.command()), "stakeout " + outcome.command() + source);
    Page page = report.page();
    if (!outcome.headlines().isEmpty()) {
      page.headlines(outcome.headlines());
    }
    page.list(outcome.notes()).warnings(outcome.warnings());
    plates.forEach(report::add);
    outcome.saved().ifPresent(saved -> report.study(saved.text(folder.path()), saved.purpose()));
    for (Listing listing : outcome.listings()) {
      List<String> files =
          new ArrayList<>(List.of(report.file(listing.file(), "csv", new Csv(listing.sheet()))));
      outcome
          .study()
          .flatMap(study -> points(listing.sheet(), study.ground()))
          .ifPresent(points -> files.add(report.file(listing.file(), "geojson", points)));
      page.section(listing.heading()).table(listing.sheet(), files);
    }
    List<Map.Entry<String, String>> facts = new ArrayList<>();
    run.inputs()
        .forEach(
            input -> facts.add(Map.entry("input", input.file() + ", SHA-256 " + input.sha256())));
    facts.add(Map.entry("seed", Long.toString(run.seed())));
    facts.add(Map.entry("version", "Stakeout " + Version.current()));
    page.section("Inputs").facts(facts);
    report.file("result", "json", outcome::writeJson);
    return report.write(run::warn);
  }

  private static Optional<Content> points(Sheet sheet, Ground ground) {
    List<Field.Numbers> axes =
        ground.axisNames().stream().flatMap(name -> sheet.numbers(name).stream()).toList();
    if (axes.size() != 2 || ground.axisNames().size() != 2) {
      return Optional.empty();
    }
    IntFunction<double[]> place =
        row ->
            axes.stream()
                .mapToDouble(axis -> axis.value().applyAsDouble(row))
                .filter(Double::isFinite)
                .toArray();
    return Optional.of(
        new GeoJsonPoints(sheet, place, ground.system() == CoordinateSystem.LON_LAT));
  }

  private static String title(String command) {
    return switch (command) {
      case "compare" -> "Designs compared";
      case "predict" -> "Prediction and its error";
      case "fit" -> "The fitted model";
      case "verify" -> "A claim of optimality";
      case "simulate" -> "Errors under estimated parameters";
      case "reproduce" -> "The papers' tables, recomputed";
      default -> "Where to measure";
    };
  }
}
