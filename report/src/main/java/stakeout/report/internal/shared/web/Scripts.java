package stakeout.report.internal.shared.web;

import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;

/** Puts into a page the script and the style that its interactive parts need. */
public final class Scripts {
  private static final String LEAFLET = "/META-INF/resources/webjars/leaflet/1.9.4/";

  private Scripts() {}

  /** Equips a page that has a {@link Slider} and no map. */
  public static void addSlider(Page page) {
    page.animate(text("page.js"), "");
  }

  /** Equips a page that has an {@link Explorer}, and perhaps a slider. */
  public static void addMap(Page page) {
    // Nothing may point at a file that is not there: neither a source map nor an unused icon.
    String leaflet = text(LEAFLET + "dist/leaflet.js").replaceAll("//# sourceMappingURL=.*", "");
    String style = text(LEAFLET + "dist/leaflet.css").replaceAll(".*url\\(.*", "");
    String notices =
        "/* Leaflet:\n"
            + text(LEAFLET + "LICENSE")
            + "\nOutlines:\n"
            + text("ATLAS-LICENSE.txt")
            + "*/\n";
    page.animate(
        String.join(
            "\n",
            notices,
            leaflet,
            text("shading.js"),
            text("popups.js"),
            text("map.js"),
            text("page.js")),
        style + text("map.css"));
  }

  /** A browser drops carriage returns before it checks the script's digest. */
  private static String text(String name) {
    try {
      return Resources.toString(Resources.getResource(Scripts.class, name), StandardCharsets.UTF_8)
          .replace("\r", "");
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
