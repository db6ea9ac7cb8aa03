package stakeout.geodata.internal.shared.crs;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stakeout.core.InputException;
import stakeout.geodata.internal.shared.text.DataFile;
import stakeout.geodata.internal.shared.text.Lines;
import stakeout.geodata.internal.shared.text.Spelling;
import stakeout.geodata.internal.shared.text.TextFile;

/**
 * A coordinate reference system, with x east and y north whatever its authority says. One that
 * cannot be transformed still has a name, so files that share it need no transformation.
 */
public final class Crs {
  /** Longitude and latitude as GPS and GeoJSON give them. */
  public static final Crs WGS84 =
      new Crs("WGS 84", 4326, ProjTerms.parse("+proj=longlat +datum=WGS84"), "", "");

  private static final int WKT_BYTES = 1 << 16;
  private static final Pattern USUAL = Pattern.compile("(?i).*CRS:?84h?|WGS ?(19)?84|EPSG:+4326");
  private static final Pattern CODE =
      Pattern.compile("(?i)(?:(?:.*\\W)?(EPSG|ESRI)(?:\\W.*)?\\W|(?:EPSG)?)(\\d{4,6})/?");

  private final String name;
  private final int code;
  private final @Nullable ProjTerms terms;
  private final String refusal;
  private final String wkt;

  Crs(String name, int code, @Nullable ProjTerms terms, String refusal, String wkt) {
    this.name = name;
    this.code = code;
    this.terms = terms;
    this.refusal = terms == null ? refusal : Projector.refusal(terms);
    this.wkt = wkt;
  }

  /** The system of a code (EPSG:28992, or its URN or URL), of WKT, or of PROJ's parameters. */
  public static Crs named(String text) {
    String name = text.strip();
    if (name.contains("[")) {
      return WktCrs.translate(name);
    }
    if (name.length() > 500) {
      return unknown(name, "it is no EPSG code");
    }
    if (name.startsWith("+")) {
      return new Crs(Spelling.shown(name), 0, ProjTerms.parse(name), "", "");
    }
    if (USUAL.matcher(name).matches()) {
      return WGS84;
    }
    Matcher code =
        CODE.matcher(
            name.replaceFirst("(?i).*CRS:?83$|NAD ?83", "4269")
                .replaceFirst("(?i).*CRS:?27$|NAD ?27", "4267"));
    return code.matches()
        ? of(Integer.parseInt(code.group(2)))
        : unknown(name, "it is no EPSG code");
  }

  /** The system of an EPSG code, or of one of ESRI's. */
  public static Crs of(int code) {
    return switch (code) {
      case 4326, 4979 -> WGS84;
      case 3785, 102100, 102113, 900913 -> of(3857);
      default ->
          EpsgTables.system(code)
              .orElseGet(
                  () -> new Crs("EPSG:" + code, code, null, "the tables have no such code", ""));
    };
  }

  /** The system that the user states: as {@link #named}, or a .prj file. It must be usable. */
  public static Crs stated(String text) {
    Crs crs = named(namesAFile(text) ? contents(Path.of(text)) : text);
    if (!crs.isUsable()) {
      throw new InputException(
          "--crs '%s' cannot be used: %s; give an EPSG code, such as EPSG:32632, or a .prj file"
              .formatted(Spelling.shown(text), crs.refusal));
    }
    return crs;
  }

  /** Whether what the user states is a path, which a study has relative to its own folder. */
  public static boolean namesAFile(String text) {
    return text.matches("(?i).*\\.(prj|wkt|qpj|txt)");
  }

  /** The system in the .prj file beside a data file, if there is one. */
  public static Optional<Crs> beside(DataFile file) throws IOException {
    Optional<DataFile> prj = file.beside("prj");
    return prj.isEmpty()
        ? Optional.empty()
        : Optional.of(text(prj.get())).filter(text -> !text.isBlank()).map(Crs::named);
  }

  private static String contents(Path file) {
    try {
      return text(DataFile.of(file));
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }

  private static String text(DataFile file) throws IOException {
    try (InputStream in = file.open()) {
      return Lines.clean(new String(in.readNBytes(WKT_BYTES), StandardCharsets.UTF_8));
    }
  }

  /** The WKT of the geographic system with a code, or of an unknown one on the given ellipsoid. */
  public static String geographicWkt(int code, double radius, double inverseFlattening) {
    Optional<Crs> known =
        Optional.of(code).filter(given -> given != 0).map(Crs::of).filter(Crs::isGeographic);
    double[] size =
        known
            .map(crs -> Projector.ellipsoid(crs.definition()))
            .orElse(new double[] {radius, inverseFlattening});
    return "GEOGCS[\"%1$s\",DATUM[\"%1$s\",SPHEROID[\"ellipsoid\",%2$s,%3$s]],PRIMEM[\"meridian\",%4$s],UNIT[\"degree\",0.0174532925199433]]"
        .formatted(
            known.map(crs -> crs.name).orElse("unknown"),
            size[0],
            size[1],
            known.map(crs -> crs.definition().get("pm")).orElse(0.0));
  }

  static Crs unknown(String name, String refusal) {
    return new Crs(Spelling.shown(name), 0, null, refusal, name);
  }

  /** The EPSG code, if the system has one. */
  public OptionalInt code() {
    return code == 0 || code > 32767 ? OptionalInt.empty() : OptionalInt.of(code);
  }

  /** What GeoJSON's {@code crs} member calls it, in a form that GDAL reads. */
  public String identifier() {
    return code().isPresent()
        ? "urn:ogc:def:crs:EPSG::" + code
        : !wkt.isEmpty() ? wkt : code != 0 ? "ESRI:" + code : String.valueOf(terms);
  }

  /** The WKT that it was read from, if it was. */
  public Optional<String> wkt() {
    return wkt.contains("[") ? Optional.of(wkt) : Optional.empty();
  }

  /** Whether places can be taken to and from other systems. */
  public boolean isUsable() {
    return refusal.isEmpty();
  }

  /** Whether the coordinates are longitude and latitude in degrees. */
  public boolean isGeographic() {
    return terms != null && terms.isGeographic();
  }

  /** The unit of a projected system, if it is a usual one. */
  public Optional<String> unit() {
    double metres = terms == null || isGeographic() ? 0 : Math.abs(terms.metres());
    return metres == 1
        ? Optional.of("m")
        : metres == 1000
            ? Optional.of("km")
            : Math.abs(metres - 0.3048) < 1e-4 ? Optional.of("ft") : Optional.empty();
  }

  /** Whether two files that state these systems share one. */
  public boolean sameAs(Crs other) {
    return (code != 0 && code == other.code)
        || (!wkt.isEmpty() && wkt.equals(other.wkt))
        || (terms != null && terms.equals(other.terms));
  }

  /** The terms of a system from the tables, usable or not. */
  ProjTerms definition() {
    return Objects.requireNonNull(terms);
  }

  ProjTerms terms() {
    if (terms == null || !isUsable()) {
      throw new InputException(
          "the coordinate system %s cannot be transformed: %s; save the files in one system, such as EPSG:4326"
              .formatted(this, refusal));
    }
    return terms;
  }

  @Override
  public String toString() {
    return code().isEmpty() || name.startsWith("EPSG:") ? name : "EPSG:" + code + " (" + name + ")";
  }
}
