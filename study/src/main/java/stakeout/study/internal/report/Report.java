package stakeout.study.internal.report;

import com.google.common.base.CharMatcher;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import stakeout.core.InputException;
import stakeout.core.NumericalException;
import stakeout.core.Site;
import stakeout.study.internal.output.Content;
import stakeout.study.internal.output.Csv;
import stakeout.study.internal.output.GeoJsonPoints;
import stakeout.study.internal.output.OutputFolder;
import stakeout.study.internal.output.Page;
import stakeout.study.internal.output.Sheet;
import stakeout.study.internal.plot.Picture;

/** A page together with the files that it links to. */
public final class Report {
  private final OutputFolder folder;
  private final Page page;
  private final Map<String, Content> files = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();

  public Report(OutputFolder folder, String title, String subtitle) {
    this.folder = folder;
    this.page = new Page(title, subtitle);
  }

  public Page page() {
    return page;
  }

  /** Adds a picture to the page, and writes it as NAME.svg too. */
  public void figure(String name, Picture picture, String caption) {
    page.figure(picture, caption, file(name, "svg", Content.of(picture.document())));
  }

  /** Adds a table to the page, and writes all of it as NAME.csv. */
  public void table(String name, Sheet sheet) {
    page.table(sheet, List.of(file(name, "csv", new Csv(sheet))));
  }

  /** Writes a table of sites as NAME.csv and, if they are on a map, NAME.geojson. */
  List<String> siteFiles(
      String name, Sheet sheet, Geography geography, IntFunction<Optional<Site>> site) {
    String csv = file(name, "csv", new Csv(sheet));
    if (!geography.isOnMap()) {
      return List.of(csv);
    }
    IntFunction<double[]> place =
        row -> site.apply(row).map(geography::place).orElseGet(() -> new double[0]);
    Content points = new GeoJsonPoints(sheet, place, geography.isGeographic());
    return List.of(csv, file(name, "geojson", points));
  }

  /** Adds a file, and returns the name that it will have: a safe one, and no other file's. */
  public String file(String name, String extension, Content content) {
    String words = name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
    String stem = CharMatcher.is('-').trimFrom(words.substring(0, Math.min(60, words.length())));
    String wanted = stem + "." + extension;
    for (int number = 2; files.containsKey(folder.freeName(wanted)); number++) {
      wanted = stem + "-" + number + "." + extension;
    }
    String free = folder.freeName(wanted);
    if (!free.equals(wanted)) {
      warnings.add(folder.path().resolve(wanted) + " is an input, so the result goes to " + free);
    }
    files.put(free, content);
    return free;
  }

  /** Runs a part that needs computations of its own. If they fail, the page says why instead. */
  public void attempt(String what, Runnable part) {
    try {
      part.run();
    } catch (RuntimeException | OutOfMemoryError failure) {
      boolean explained =
          failure instanceof InputException || failure instanceof NumericalException;
      String message =
          what + " could not be drawn: " + (explained ? failure.getMessage() : failure.toString());
      page.paragraph(message + ". The results do not depend on it.");
      warnings.add("in the report: " + message);
    }
  }

  /** Writes report.html and all the other files, and returns what a user should be told. */
  public List<String> write() {
    file("report", "html", Content.of(page.html()));
    folder.write(files);
    return List.copyOf(warnings);
  }
}
