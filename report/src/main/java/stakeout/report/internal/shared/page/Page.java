package stakeout.report.internal.shared.page;

import com.google.common.hash.Hashing;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import stakeout.report.internal.shared.exhibit.Part;
import stakeout.report.internal.shared.table.Digits;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.report.internal.svg.Markup;
import stakeout.report.internal.svg.Picture;
import stakeout.report.internal.web.Scripts;

/**
 * One HTML file that asks nothing of the network, and can be read without its script. Every text
 * that it is given is escaped.
 */
public final class Page {
  /** A longer table is cut here; its CSV file has every row. */
  static final int MOST_ROWS = 400;

  /** A longer table scrolls, which a reader may not notice. */
  private static final int ROWS_IN_VIEW = 14;

  private static final int MOST_WARNINGS = 40;
  private static final int LONGEST_CELL = 400;

  /** A number that a reader should see first, with what it is and a remark under it. */
  public record Headline(String label, String value, String remark) {}

  private static final String FIGURES_END = "</div><!-- figures -->\n";

  private final String title;
  private final String subtitle;
  private String firstHeading = "The result";
  private final Map<Part, StringBuilder> bodies = new EnumMap<>(Part.class);
  private Part part = Part.DECISION;
  private String lastSection = "";
  private Scripts scripts = Scripts.none();

  Page(String title, String subtitle) {
    this.title = title;
    this.subtitle = subtitle;
  }

  /** Goes on at the end of a part. */
  public Page in(Part next) {
    part = next;
    lastSection = "";
    return this;
  }

  /** Gives the first part another heading. */
  public Page headed(String heading) {
    firstHeading = heading;
    return this;
  }

  /** Sets the only script that the page may run. */
  void animate(Scripts needed) {
    scripts = needed;
  }

  /** Adds markup as it is. The caller has escaped its texts. */
  Page block(String html) {
    body().append(html).append('\n');
    return this;
  }

  /** Adds content that the script folds away, and that is printed all the same. */
  void folded(String summary, Runnable content) {
    block("<details open>" + element("summary", summary));
    content.run();
    block("</details>");
  }

  /** Starts a section, or goes on with the last if it has this heading. */
  public Page section(String heading) {
    boolean same = heading.equals(lastSection);
    lastSection = heading;
    return same ? this : block(element("h3", heading));
  }

  /** Adds a caution that links to a part. */
  public Page pointer(String text, Part target) {
    return styled("pointer", "<a href=\"#" + id(target) + "\">" + Markup.escape(text) + "</a>");
  }

  /** Adds the sentence that a reader should see first. */
  public Page lead(String text) {
    return styled("lead", Markup.escape(text));
  }

  public Page paragraph(String text) {
    return block(element("p", text));
  }

  private Page styled(String kind, String html) {
    return block("<p class=\"" + kind + "\">" + html + "</p>");
  }

  public Page list(List<String> items) {
    return items.isEmpty() ? this : block(items(items));
  }

  public Page headlines(List<Headline> headlines) {
    StringBuilder html = new StringBuilder("<div class=\"headlines\">");
    for (Headline headline : headlines) {
      html.append("<div>").append(element("span", headline.label()));
      html.append(element("strong", headline.value()));
      html.append(element("small", headline.remark())).append("</div>");
    }
    return block(html + "</div>");
  }

  /** Adds a box of things to beware of. */
  public Page warnings(String heading, List<String> warnings) {
    if (warnings.isEmpty()) {
      return this;
    }
    List<String> shown = new ArrayList<>(warnings.stream().limit(MOST_WARNINGS).toList());
    if (warnings.size() > shown.size()) {
      shown.add("and " + (warnings.size() - shown.size()) + " more");
    }
    return block("<aside>" + element("h4", heading) + items(shown) + "</aside>");
  }

  /** Adds names with their values. */
  public Page facts(List<Map.Entry<String, String>> facts) {
    return block(
        facts.stream()
            .map(fact -> element("dt", fact.getKey()) + element("dd", fact.getValue()))
            .collect(Collectors.joining("\n", "<dl>", "</dl>")));
  }

  /** Adds a picture. Neighbours stand side by side where there is room. The file may be empty. */
  Page figure(Picture picture, String caption, String file) {
    StringBuilder body = body();
    int end = body.length() - FIGURES_END.length();
    if (end >= 0 && body.indexOf(FIGURES_END, end) == end) {
      body.setLength(end);
    } else {
      body.append("<div class=\"figures\">\n");
    }
    body.append("<figure>").append(picture.svg()).append("<figcaption>");
    body.append(Markup.escape(caption)).append(' ').append(link(file));
    body.append("</figcaption></figure>\n").append(FIGURES_END);
    return this;
  }

  /** Adds a remark in small print, with links to any files. */
  public Page note(String words, List<String> files) {
    String links = files.stream().map(Page::link).collect(Collectors.joining(" · "));
    return styled("note", Markup.escape(words) + links);
  }

  /**
   * Adds a table, with links to the files that hold all of it.
   *
   * @param firstMove where its rows begin among a plan's changes, for the slider to move them
   */
  public Page table(Sheet sheet, List<String> files, OptionalInt firstMove) {
    int shown = Math.min(sheet.rows(), MOST_ROWS);
    StringBuilder html =
        new StringBuilder("<div class=\"table\" tabindex=\"0\"><table><thead><tr>");
    for (Field field : sheet.fields()) {
      String kind =
          (field instanceof Field.Numbers ? "n" : "")
              + (field.heading().length() > 20 ? " wordy" : "");
      html.append("<th class=\"" + kind.strip() + "\">");
      html.append(Markup.escape(field.heading())).append("</th>");
    }
    html.append("</tr></thead><tbody>\n");
    for (int row = 0; row < shown; row++) {
      html.append(
          firstMove.isEmpty() ? "<tr>" : "<tr data-move=\"" + (firstMove.getAsInt() + row) + "\">");
      for (Field field : sheet.fields()) {
        html.append(cell(field, row));
      }
      html.append("</tr>\n");
    }
    String rows = Digits.count(sheet.rows(), "row") + ". ";
    String size =
        shown < sheet.rows()
            ? "The first " + shown + " of " + rows
            : shown > ROWS_IN_VIEW ? rows : "";
    return block(html + "</tbody></table></div>").note(size, files);
  }

  String html() {
    StringBuilder contents = new StringBuilder();
    StringBuilder main = new StringBuilder();
    bodies.forEach(
        (each, body) -> {
          String id = id(each);
          String heading = each == Part.DECISION ? firstHeading : "The " + id;
          contents.append("<a href=\"#" + id + "\">" + Markup.escape(heading) + "</a>");
          main.append("<section id=\"" + id + "\">" + element("h2", heading) + "\n");
          main.append(body).append("</section>\n");
        });
    String script = scripts.code();
    String digest =
        Base64.getEncoder()
            .encodeToString(Hashing.sha256().hashString(script, StandardCharsets.UTF_8).asBytes());
    return "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
        + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        + "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none';"
        + " img-src data:; style-src 'unsafe-inline'; script-src 'sha256-"
        + digest
        + "'\">\n"
        + element("title", title + " · Stakeout")
        + "\n<style>\n"
        + scripts.style()
        + "</style>\n</head>\n<body>\n<header>"
        + element("p", subtitle)
        + element("h1", title)
        + "<nav>"
        + contents
        + "</nav></header>\n<main>\n"
        + main
        + "</main>\n"
        + (script.isEmpty() ? "" : "<script>" + script + "</script>\n")
        + "</body>\n</html>\n";
  }

  private static String id(Part part) {
    return part.name().toLowerCase(Locale.ROOT);
  }

  private StringBuilder body() {
    return bodies.computeIfAbsent(part, empty -> new StringBuilder());
  }

  private static String cell(Field field, int row) {
    if (field instanceof Field.Numbers numbers) {
      return "<td class=\"n\">" + numbers.shown(row, Digits::of) + "</td>";
    }
    String text = Markup.shorten(((Field.Text) field).value().apply(row), LONGEST_CELL);
    return (text.length() > 32 ? "<td class=\"long\">" : "<td>") + Markup.escape(text) + "</td>";
  }

  private static String items(List<String> items) {
    return items.stream()
        .map(item -> element("li", item))
        .collect(Collectors.joining("\n", "<ul>", "</ul>"));
  }

  private static String link(String file) {
    String name = Markup.escape(file);
    return file.isEmpty() ? "" : "<a href=\"./" + name + "\">" + name + "</a>";
  }

  private static String element(String tag, String text) {
    return "<" + tag + ">" + Markup.escape(text) + "</" + tag + ">";
  }
}
