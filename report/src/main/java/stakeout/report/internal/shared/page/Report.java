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
import stakeout.report.internal.shared.files.Content;
import stakeout.report.internal.shared.files.FileBody;
import stakeout.report.internal.shared.files.OutputFolder;
import stakeout.report.internal.shared.plot.Picture;
import stakeout.report.internal.shared.web.Page;

/** A page together with the files that it links to. */
public final class Report {
  private final OutputFolder folder;
  private final Page page;
  private final Map<String, FileBody> files = new LinkedHashMap<>();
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

  public void add(Plate plate) {
    if (!plate.heading().isEmpty()) {
      page.section(plate.heading());
    }
    if (!plate.remark().isEmpty()) {
      page.paragraph(plate.remark());
    }
    plate.figures().forEach(figure -> figure.draw(this));
  }

  /** Writes report.html and all the other files, and passes on what a user should be told. */
  public List<Path> write(Consumer<String> warn) {
    file("report", "html", Content.of(page.html()));
    warnings.forEach(warn);
    return folder.write(files);
  }
}
