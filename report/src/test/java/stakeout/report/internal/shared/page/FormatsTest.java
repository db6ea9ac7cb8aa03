package stakeout.report.internal.shared.page;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import stakeout.report.internal.shared.exhibit.Part;
import stakeout.report.internal.shared.files.Content;
import stakeout.report.internal.shared.files.Csv;
import stakeout.report.internal.shared.files.GeoJsonPoints;
import stakeout.report.internal.shared.table.Field;
import stakeout.report.internal.shared.table.Sheet;
import stakeout.report.internal.svg.Chart;
import stakeout.report.internal.svg.Marker;
import stakeout.report.internal.svg.Marks;
import stakeout.report.internal.svg.Ruler;

class FormatsTest {
  private static String text(Content content) throws IOException {
    StringWriter out = new StringWriter();
    content.writeTo(out);
    return out.toString();
  }

  @Test
  void formulasStayTextAndNegativeNumbersStayNumbers() throws IOException {
    List<String> names = List.of("=1+1", "+A1", "-2+3", "@x", " =1", "a;=1", "-7", "W-1", "a,\"b");
    Sheet sheet =
        Sheet.of(
            names.size(),
            Field.text("=name", "", names::get),
            Field.number("x", "", row -> row == 1 ? Double.NaN : -1.5 * row));
    assertThat(text(new Csv(sheet)).lines())
        .containsExactly(
            "'=name,x",
            "'=1+1,0",
            "'+A1,",
            "'-2+3,-3",
            "'@x,-4.5",
            "' =1,-6",
            "a;'=1,-7.5",
            "-7,-9",
            "W-1,-10.5",
            "\"a,\"\"b\",-12");
  }

  @Test
  void longitudesAreWrappedAndOtherCoordinatesAreNot() throws IOException {
    Sheet sheet =
        Sheet.of(1, Field.text("name", "", row -> "\"a"), Field.number("v", "", row -> Double.NaN));
    IntFunction<double[]> place = row -> new double[] {181.5, -17};
    assertThat(text(new GeoJsonPoints(sheet, place, true, Optional.empty())))
        .isEqualToIgnoringNewLines(
            """
            {"type":"FeatureCollection","features":[{"type":"Feature",
            "geometry":{"type":"Point","coordinates":[-178.5,-17]},
            "properties":{"name":"\\"a","v":null}}]}
            """);
    assertThat(text(new GeoJsonPoints(sheet, place, false, Optional.of("a\"b"))))
        .contains("[181.5,-17]", "\"properties\":{\"name\":\"a\\\"b\"}},");
  }

  @Test
  void aMillionRowsMakeASmallPage() {
    Sheet sheet = Sheet.of(1_000_000, Field.number("i", "i", row -> row));
    assertThat(new Page("t", "s").table(sheet, List.of("all.csv"), OptionalInt.empty()).html())
        .hasSizeLessThan(30_000)
        .contains("The first 400 of 1,000,000 rows", "href=\"./all.csv\"");
  }

  @Test
  void everyTextOfAPageIsEscaped() {
    String text = "<b>x</b>";
    Chart chart = new Chart(text, Ruler.linear(text), Ruler.linear(text));
    double[] one = {1};
    chart.add(text, Chart.Style.LINE, one, one);
    chart.rug(new Marks(text, Marker.SITE, one, one, List.of(text)));
    Page page =
        new Page(text, text)
            .section(text)
            .paragraph(text)
            .note(text, List.of(text))
            .list(List.of(text))
            .warnings(text, List.of(text))
            .headlines(List.of(new Page.Headline(text, text, text)))
            .facts(List.of(Map.entry(text, text)))
            .figure(chart.draw(), text, text)
            .table(
                Sheet.of(1, Field.text(text, text, row -> text)),
                List.of(text),
                OptionalInt.empty())
            .lead(text)
            .headed(text)
            .pointer(text, Part.METHOD);
    assertThat(page.html()).doesNotContain("<b>").contains("&lt;b&gt;x&lt;/b&gt;");
  }
}
