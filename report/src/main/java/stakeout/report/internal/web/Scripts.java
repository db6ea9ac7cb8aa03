package stakeout.report.internal.web;

import com.google.common.io.Resources;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The only script that a page may run, with the style that it needs. */
public record Scripts(String code, String style) {
  private static final String LEAFLET = "/META-INF/resources/webjars/leaflet/1.9.4/";

  /** For a page with nothing that moves. */
  public static Scripts none() {
    return new Scripts("", text("page.css"));
  }

  /** For a page that has a {@link Slider} and no map. */
  public static Scripts slider() {
    return new Scripts(text("page.js"), text("page.css"));
  }

  /** For a page that has an {@link Explorer}, and perhaps a slider. */
  public static Scripts map() {
    // Nothing may point at a file that is not there: neither a source map nor an unused icon.
    String leaflet = text(LEAFLET + "dist/leaflet.js").replaceAll("//# sourceMappingURL=.*", "");
    String style = text(LEAFLET + "dist/leaflet.css").replaceAll(".*url\\(.*", "");
    String notices =
        "/* Leaflet:\n%s\nOutlines:\n%s*/\n"
            .formatted(text(LEAFLET + "LICENSE"), text("ATLAS-LICENSE.txt"));
    Stream<String> own =
        Stream.of("shading.js", "popups.js", "map.js", "page.js").map(Scripts::text);
    return new Scripts(
        own.collect(Collectors.joining("\n", notices + "\n" + leaflet + "\n", "")),
        text("page.css") + style + text("map.css"));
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
