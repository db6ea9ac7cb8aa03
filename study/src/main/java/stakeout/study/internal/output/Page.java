package stakeout.study.internal.output;

import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import stakeout.study.internal.plot.Digits;
import stakeout.study.internal.plot.Markup;
import stakeout.study.internal.plot.Picture;

/** One HTML file that needs no script and no network. Every text that it is given is escaped. */
public final class Page {
  /** A longer table is cut here; its CSV file has every row. */
  static final int MOST_ROWS = 400;

  private static final int MOST_WARNINGS = 40;
  private static final int LONGEST_CELL = 400;

  /** A number that a reader should see first, with what it is and a remark under it. */
  public record Headline(String label, String value, String remark) {}

  private final String title;
  private final String subtitle;
  private final StringBuilder body = new StringBuilder();
  private boolean amongFigures;

  public Page(String title, String subtitle) {
    this.title = title;
    this.subtitle = subtitle;
  }

  public Page section(String heading) {
    return block(element("h2", heading));
  }

  public Page paragraph(String text) {
    return block(element("p", text));
  }

  /** Adds a remark in small print. */
  public Page note(String text) {
    return block("<p class=\"note\">" + Markup.escape(text) + "</p>");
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

  public Page warnings(List<String> warnings) {
    if (warnings.isEmpty()) {
      return this;
    }
    List<String> shown = new ArrayList<>(warnings.stream().limit(MOST_WARNINGS).toList());
    if (warnings.size() > shown.size()) {
      shown.add("and " + (warnings.size() - shown.size()) + " more");
    }
    return block("<aside>" + element("h3", "Warnings") + items(shown) + "</aside>");
  }

  /** Adds names with their values. */
  public Page facts(List<Map.Entry<String, String>> facts) {
    return block(
        facts.stream()
            .map(fact -> element("dt", fact.getKey()) + element("dd", fact.getValue()))
            .collect(Collectors.joining("\n", "<dl>", "</dl>")));
  }

  /** Adds a picture. Neighbours stand side by side where there is room. The file may be empty. */
  public Page figure(Picture picture, String caption, String file) {
    body.append(amongFigures ? "" : "<div class=\"figures\">\n");
    amongFigures = true;
    body.append("<figure>").append(picture.svg()).append("<figcaption>");
    body.append(Markup.escape(caption)).append(' ').append(link(file));
    body.append("</figcaption></figure>\n");
    return this;
  }

  /** Adds a table, with links to the files that hold all of it. */
  public Page table(Sheet sheet, List<String> files) {
    int shown = Math.min(sheet.rows(), MOST_ROWS);
    StringBuilder html =
        new StringBuilder("<div class=\"table\" tabindex=\"0\"><table><thead><tr>");
    for (Field field : sheet.fields()) {
      html.append(field instanceof Field.Numbers ? "<th class=\"n\">" : "<th>");
      html.append(Markup.escape(field.heading())).append("</th>");
    }
    html.append("</tr></thead><tbody>\n");
    for (int row = 0; row < shown; row++) {
      html.append("<tr>");
      for (Field field : sheet.fields()) {
        html.append(cell(field, row));
      }
      html.append("</tr>\n");
    }
    html.append("</tbody></table></div><p class=\"note\">");
    if (shown < sheet.rows()) {
      html.append("The first " + shown + " of " + Digits.count(sheet.rows(), "row") + ". ");
    }
    return block(html + files.stream().map(Page::link).collect(Collectors.joining(" · ")) + "</p>");
  }

  public String html() {
    return "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
        + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
        + "<meta http-equiv=\"Content-Security-Policy\""
        + " content=\"default-src 'none'; img-src data:; style-src 'unsafe-inline'\">\n"
        + element("title", title + " · Stakeout")
        + "\n<style>\n"
        + style()
        + "</style>\n</head>\n<body>\n<header>"
        + element("p", subtitle)
        + element("h1", title)
        + "</header>\n<main>\n"
        + body
        + (amongFigures ? "</div>\n" : "")
        + "</main>\n</body>\n</html>\n";
  }

  private Page block(String html) {
    body.append(amongFigures ? "</div>\n" : "").append(html).append('\n');
    amongFigures = false;
    return this;
  }

  private static String cell(Field field, int row) {
    if (field instanceof Field.Numbers numbers) {
      double value = numbers.value().applyAsDouble(row);
      return "<td class=\"n\">" + Digits.of(value, numbers.digits()) + "</td>";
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

  private static String style() {
    try {
      return Resources.toString(
          Resources.getResource(Page.class, "page.css"), StandardCharsets.UTF_8);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
