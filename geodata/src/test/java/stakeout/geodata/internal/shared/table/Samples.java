package stakeout.geodata.internal.shared.table;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import stakeout.geodata.internal.Read;

/** One list of stations, saved in many ways. */
final class Samples {
  static final String[] NAMES = {"028468", "Río Añil", "Akron 4 E", "Top"};
  static final double[][] PLACES = {
    {-109.125, 36.9}, {-103.15, 40.15}, {-104.5, 39.25}, {-106, 37.75}
  };
  static final double[] LEVELS = {1580.25, -12.125, Double.NaN, 7};
  static final String CSV =
      """
      name,lon,lat,level
      028468,-109.125,36.9,1580.25
      Río Añil,-103.15,40.15,-12.125
      Akron 4 E,-104.5,39.25,
      Top,-106,37.75,7
      """;

  private Samples() {}

  static Map<String, byte[]> saved() {
    Map<String, byte[]> forms = new LinkedHashMap<>();
    texts().forEach((name, text) -> forms.put(name, text.getBytes(StandardCharsets.UTF_8)));
    for (String charset :
        List.of(
            "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "X-UTF-32LE-BOM", "windows-1252")) {
      forms.put(charset, CSV.getBytes(Charset.forName(charset)));
    }
    forms.put(
        "xlsx",
        workbook(
            book -> {
              book.newWorksheet("About").value(0, 0, "Levels of 1990");
              fill(book.newWorksheet("Wells"));
            }));
    return forms;
  }

  private static Map<String, String> texts() {
    Map<String, String> texts = retyped();
    String quoted = CSV.replace("Río Añil", "\"Río Añil\"").replace("Akron 4 E", "\"Akron 4 E\"");
    texts.put("plain", CSV);
    texts.put("mark and CRLF", (char) 0xFEFF + CSV.replace("\n", "\r\n"));
    texts.put("CR", CSV.replace('\n', '\r'));
    texts.put("tabs", CSV.replace(',', '\t'));
    texts.put("tabs, decimal commas", CSV.replace(',', '\t').replace('.', ','));
    texts.put(
        "German", "sep=;\n" + CSV.replace(',', ';').replace('.', ',').replace("1580", "1.580"));
    texts.put("padded", quoted.replace(",", " , "));
    texts.put("spaces", quoted.replace(",\n", ",NA\n").replace(',', ' '));
    texts.put(
        "spaces, decimal commas",
        quoted.replace(",\n", ",NA\n").replace(',', ' ').replace('.', ','));
    texts.put("capitals", CSV.replace("name,lon,lat,level", "NAME,Longitude,LATITUDE,Level (m)"));
    texts.put(
        "titles",
        "\"Wells, 1990\",,,\nBy,the,state,survey\n\n"
            + CSV
            + ",,,\nTotal,,,1575.125\nSource: survey, 1990\n");
    texts.put("units", CSV.replace("level\n", "level\n,deg,deg,m\n\n"));
    texts.put("comments", "# a \"quote\n# more\n" + CSV.replace("Top", "# gone,1,2,3\nTop"));
    texts.put("header as comment", "# wells\n# " + CSV);
    texts.put("RDB", "#\n" + CSV.replace("level\n", "level\n15s,16n,16n,8n\n").replace(',', '\t'));
    texts.put(
        "GSLIB",
        "Wells\n4\nname\nlon\nlat\nlevel m   above the sea\n"
            + quoted
                .substring(quoted.indexOf('\n') + 1)
                .replace(",\n", ",-999.9999\n")
                .replace(',', ' '));
    texts.put(
        "Markdown",
        CSV.replace("level\n", "level\n---,---,---,---\n")
            .replace(",", " | ")
            .replaceAll("(?m)^(.+)$", "| $1 |"));
    return texts;
  }

  private static Map<String, String> retyped() {
    Map<String, String> texts = new LinkedHashMap<>();
    texts.put(
        "aligned",
        """
        Wells of 1990

        name            lon     lat  level (m)
        ---------  --------  ------  ---------
        028468     -109.125   36.9     1580.25
        Río Añil   -103.15    40.15    -12.125
        Akron 4 E  -104.5     39.25
        Top        -106       37.75          7
        """);
    texts.put(
        "angles",
        """
        name,lon,lat,level
        028468,109°7'30"W,36°54'N,"1,580.25"
        Río Añil,W 103 09,40:09:00,−12.125
        Akron 4 E,104.5W,39d15m00sN,#N/A
        Top,-106°,"37° 45' 0"" N",7e0
        """);
    texts.put(
        "angles in columns",
        """
        name,lon_deg,lon_min,lon_sec,lon_hem,lat_deg,lat_min,level
        028468,109,7,30,W,36,54,1580.25
        Río Añil,103,9,0,W,40,9,-12.125
        Akron 4 E,104,30,0,W,39,15,n/a
        Top,106,0,0,W,37,45,7
        """);
    texts.put("westward", CSV.replace(",-10", ",10").replace("lon", "Longitude (°W)"));
    texts.put(
        "GeoJSON",
        IntStream.range(0, NAMES.length)
            .mapToObj(
                i ->
                    "{\"type\":\"Feature\",\"properties\":{\"name\":\"%s\",\"level\":%s},\"geometry\":{\"type\":\"Point\",\"coordinates\":%s}}"
                        .formatted(
                            NAMES[i],
                            Double.isNaN(LEVELS[i]) ? null : LEVELS[i],
                            Arrays.toString(PLACES[i])))
            .collect(
                Collectors.joining(",\n", "{\"type\":\"FeatureCollection\",\"features\":[", "]}")));
    return texts;
  }

  static void fill(Worksheet sheet) {
    sheet.value(0, 1, "Wells of 1990");
    String[] header = {"name", "lon", "lat", "level"};
    for (int i = 0; i < NAMES.length; i++) {
      sheet.value(2, 1 + i, header[i]);
      sheet.value(3 + i, 1, NAMES[i]);
      sheet.value(3 + i, 2, PLACES[i][0]);
      sheet.value(3 + i, 3, PLACES[i][1]);
      if (!Double.isNaN(LEVELS[i])) {
        sheet.value(3 + i, 4, LEVELS[i]);
      }
    }
    sheet.value(3, 1, 28468);
    sheet.style(3, 1).format("000000").set();
  }

  static byte[] workbook(Consumer<Workbook> content) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (Workbook book = new Workbook(bytes, "test", "1.0")) {
      content.accept(book);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Reads some text, with options given as key, value, key, value. */
  static Table read(String text, String... options) {
    return read(text.getBytes(StandardCharsets.UTF_8), options);
  }

  static Table read(byte[] bytes, String... options) {
    TableOptions parsed = TableOptions.DEFAULT;
    for (int i = 0; i < options.length; i += 2) {
      parsed = parsed.with(options[i], options[i + 1]);
    }
    try {
      Path file = Files.write(Files.createTempFile("stations", ".txt"), bytes);
      try {
        return Read.table(file, parsed);
      } finally {
        Files.delete(file);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
