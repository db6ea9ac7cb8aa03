package stakeout.report.internal.shared.page;

import com.google.common.base.CharMatcher;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import stakeout.report.internal.figure.Figure;
import stakeout.report.internal.figure.Layout;
import stakeout.report.internal.shared.exhibit.Exhibit;
import stakeout.report.internal.shared.exhibit.Exhibits;
import stakeout.report.internal.shared.exhibit.Part;
import stakeout.report.internal.shared.files.Content;
import stakeout.report.internal.shared.files.FileBody;
import stakeout.report.internal.shared.files.OutputFolder;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.report.internal.web.Explorer;
import stakeout.report.internal.web.Scripts;
import stakeout.report.internal.web.Slider;

/** A page that shows some exhibits, together with the files that it links to. */
public final class Report {
  private final OutputFolder folder;
  private final Exhibits exhibits;
  private final Layout layout;
  private final Page page;
  private final Map<String, FileBody> files = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();

  public Report(OutputFolder folder, String title, String subtitle, Exhibits exhibits) {
    this.folder = folder;
    this.exhibits = exhibits;
    this.layout = new Layout(exhibits);
    this.page = new Page(title, subtitle);
  }

  /** Returns all that the figures of some exhibits show, as tables by their names. */
  public static Map<String, Sheet> values(Exhibits exhibits) {
    return new Layout(exhibits).values();
  }

  public Page page() {
    return page;
  }

  /** Writes study.yaml, and says on the page what it is for. */
  public void study(String text, String purpose) {
    page.section("The study file")
        .paragraph(
            file("study", "yaml", Content.of(text)) + " stands beside this page. " + purpose);
  }

  /** Adds a file, and returns the name that it will have: a safe one, and no other file's. */
  public String file(String name, String extension, FileBody content) {
    String words = name.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
    String stem = CharMatcher.is('-').trimFrom(words.substring(0, Math.min(60, words.length())));
    String wanted = stem + "." + extension;
    for (int number = 2; files.containsKey(folder.freeName(wanted)); number++) {
      wanted = stem + "-" + number + "." + extension;
    }
    String free = folder.freeName(wanted);
    Optional<String> kept = folder.whyKept(wanted);
    if (kept.isPresent()) {
      warnings.add(
          folder.path().resolve(wanted) + " " + kept.get() + ", so the result goes to " + free);
    }
    files.put(free, content);
    return free;
  }

  /** Returns the names of the files so far. */
  public List<String> names() {
    return files.keySet().stream().sorted().toList();
  }

  /** Adds the headline figures and the slider of a plan that has a figure for each step. */
  public void addSlider() {
    Exhibit.Decision plan = exhibits.stepwise().orElseThrow();
    page.block(new Slider(plan, exhibits.stations().size(), exhibits.noun()).html());
    page.animate(Scripts.slider());
  }

  /** Adds the interactive map, if there is one, with its still pictures folded under it. */
  public void addMaps() {
    if (!layout.maps().isEmpty()) {
      page.block(new Explorer(layout.maps(), exhibits).html());
      page.animate(Scripts.map());
      page.folded("The maps as still pictures", () -> layout.maps().forEach(this::add));
      layout.mapRemarks().forEach(remark -> page.note(remark, List.of()));
    }
  }

  /** Adds the other figures of a part. */
  public void addFigures(Part part) {
    for (Layout.Section section : layout.sections(part)) {
      page.section(section.heading());
      if (!section.remark().isEmpty()) {
        page.paragraph(section.remark());
      }
      page.warnings("The model fits badly", section.doubts());
      section.figures().forEach(this::add);
    }
  }

  private void add(Figure figure) {
    for (Figure.Drawing drawing : figure.draw()) {
      String svg = file(drawing.name(), "svg", Content.of(drawing.picture().document()));
      page.figure(drawing.picture(), drawing.caption(), svg);
      drawing.data().forEach((extension, body) -> file(drawing.name(), extension, body));
    }
  }

  /** Writes report.html and all the other files, and passes on what a user should be told. */
  public List<Path> write(Consumer<String> warn) {
    file("report", "html", Content.of(page.html()));
    warnings.forEach(warn);
    return folder.write(files);
  }
}
