package stakeout.geodata.internal.vector;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.io.JsonEOFException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import stakeout.core.InputException;
import stakeout.geodata.internal.shared.crs.Crs;
import stakeout.geodata.internal.shared.text.Limits;
import stakeout.geodata.internal.shared.text.TextFile;
import stakeout.geodata.internal.shared.vector.Attribute;
import stakeout.geodata.internal.shared.vector.Feature;
import stakeout.geodata.internal.shared.vector.VectorLayer;

/** Streams through GeoJSON, whose members may come in any order. */
public final class GeoJsonParser {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(Limits.NESTING)
                  .maxStringLength(Limits.LINE_LENGTH)
                  .build())
          .enable(
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_YAML_COMMENTS,
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_SINGLE_QUOTES,
              JsonReadFeature.ALLOW_RS_CONTROL_CHAR)
          .build();

  /** The members of one object. */
  private static final class Members {
    int line;
    String type = "";
    Optional<String> id = Optional.empty();
    Map<String, Attribute> properties = Map.of();
    @Nullable Nest coordinates;
    @Nullable List<Geometry> geometries;
    @Nullable Geometry geometry;
    boolean hasFeatures;
  }

  private final String source;
  private final JsonParser json;
  private final List<Feature> features = new ArrayList<>();
  private Optional<String> crs = Optional.empty();

  private GeoJsonParser(String source, JsonParser json) {
    this.source = source;
    this.json = json;
  }

  /** Reads a FeatureCollection, a Feature, a GeometryCollection or a bare geometry. */
  public static VectorLayer parse(TextFile file) throws IOException {
    try (Reader reader = file.open();
        JsonParser json = JSON.createParser(reader)) {
      return new GeoJsonParser(file.source().toString(), json).document(file.warnings());
    }
  }

  private VectorLayer document(List<String> warnings) throws IOException {
    try {
      // Several objects in a row are a GeoJSON sequence, as GDAL writes it.
      while (json.nextToken() != null) {
        if (json.currentToken() == JsonToken.START_ARRAY) {
          featureList();
        } else {
          feature();
        }
      }
    } catch (StreamConstraintsException e) {
      throw error(
          "past the limit of "
              + Limits.NESTING
              + " levels of nesting, or of the length of one value; export the file again",
          e);
    } catch (JsonEOFException e) {
      throw error("the JSON ends too early; the file may have been cut off", e);
    } catch (JsonProcessingException e) {
      throw error(
          "not valid JSON ("
              + e.getOriginalMessage()
                  .replaceAll("(?s)( \\((for|start marker) |: enable |\\n).*", "")
              + "); a GeoJSON file is needed",
          e);
    }
    return new VectorLayer(source, features, crs.map(Crs::named), warnings);
  }

  private void featureList() throws IOException {
    expect(JsonToken.START_ARRAY, "a list of features");
    while (json.nextToken() != JsonToken.END_ARRAY) {
      feature();
    }
  }

  private void feature() throws IOException {
    Members members = members();
    if (members.hasFeatures) {
      return;
    }
    Limits.check(source, features.size() + 1L, Limits.ROWS, "features");
    Geometry geometry = members.geometry != null ? members.geometry : geometry(members);
    features.add(
        new Feature(
            source, features.size() + 1, members.line, members.id, geometry, members.properties));
  }

  private Members members() throws IOException {
    expect(JsonToken.START_OBJECT, "a GeoJSON object in { }");
    Members members = new Members();
    members.line = json.currentTokenLocation().getLineNr();
    Set<String> seen = new HashSet<>();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName().toLowerCase(Locale.ROOT);
      if (!seen.add(name)) {
        throw error("the member '" + name + "' is given twice; remove one", null);
      }
      if (json.nextToken() != JsonToken.VALUE_NULL) {
        member(name, members);
      } else if (name.equals("geometry")) {
        members.geometry = Nest.FACTORY.createGeometryCollection();
      }
    }
    return members;
  }

  private void member(String name, Members members) throws IOException {
    switch (name) {
      case "type" -> members.type = value().text().strip();
      case "id" -> members.id = Optional.of(value().text());
      case "properties" -> members.properties = properties();
      case "coordinates" -> members.coordinates = nest();
      case "geometry" -> members.geometry = geometry(members());
      case "crs" -> crs = Optional.of(crsName());
      case "features" -> {
        members.hasFeatures = true;
        featureList();
      }
      case "geometries" -> {
        expect(JsonToken.START_ARRAY, "a list of geometries");
        List<Geometry> parts = new ArrayList<>();
        while (json.nextToken() != JsonToken.END_ARRAY) {
          parts.add(geometry(members()));
        }
        members.geometries = parts;
      }
      default -> json.skipChildren();
    }
  }

  private Geometry geometry(Members members) {
    if (members.geometries != null) {
      return Nest.FACTORY.createGeometryCollection(members.geometries.toArray(Geometry[]::new));
    }
    if (members.coordinates == null) {
      throw new InputException(
          at(members.line)
              + ": an object has no 'features', 'geometry' or 'coordinates'; export the layer as"
              + " GeoJSON");
    }
    try {
      return members.coordinates.as(members.type);
    } catch (InputException e) {
      throw new InputException(at(members.line) + ": " + e.getMessage(), e);
    }
  }

  private Nest nest() throws IOException {
    expect(JsonToken.START_ARRAY, "coordinates in [ ]");
    if (json.nextToken() == JsonToken.START_ARRAY || json.currentToken() == JsonToken.END_ARRAY) {
      List<Nest> items = new ArrayList<>();
      for (; json.currentToken() != JsonToken.END_ARRAY; json.nextToken()) {
        items.add(nest());
      }
      return new Nest(null, items);
    }
    double x = ordinate();
    json.nextToken();
    double y = ordinate();
    while (json.nextToken() != JsonToken.END_ARRAY) {
      if (json.currentToken() == JsonToken.START_ARRAY) {
        throw error("a position holds another [ ]; check the brackets", null);
      }
      json.skipChildren();
    }
    return new Nest(new Coordinate(x, y), List.of());
  }

  private double ordinate() throws IOException {
    String text = json.getText();
    boolean number = json.currentToken().isNumeric() || text.matches("-?\\d{1,20}(\\.\\d{1,30})?");
    double value = number ? Double.parseDouble(text.replace("INF", "Infinity")) : Double.NaN;
    if (!Double.isFinite(value)) {
      throw error("a position needs two finite numbers, but has '" + text + "'", null);
    }
    return value;
  }

  private Map<String, Attribute> properties() throws IOException {
    if (json.currentToken() != JsonToken.START_OBJECT) {
      json.skipChildren();
      return Map.of();
    }
    Map<String, Attribute> properties = new LinkedHashMap<>();
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      json.nextToken();
      if (properties.put(name, value()) != null) {
        throw error("the property '" + name + "' is given twice; remove one", null);
      }
      if (properties.size() > Limits.COLUMNS) {
        throw Limits.exceeded(at(json.currentLocation().getLineNr()), Limits.COLUMNS, "properties");
      }
    }
    return Collections.unmodifiableMap(properties);
  }

  private Attribute value() throws IOException {
    JsonToken token = json.currentToken();
    json.skipChildren();
    return token.isStructStart() || token == JsonToken.VALUE_NULL
        ? Attribute.NONE
        : new Attribute(json.getText(), token.isNumeric());
  }

  /** The 2008 standard has a name or a link here, and older files an EPSG code. */
  private String crsName() throws IOException {
    if (json.currentToken() != JsonToken.START_OBJECT) {
      return value().text();
    }
    String name = "unnamed";
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String member = json.currentName();
      json.nextToken();
      switch (member) {
        case "properties", "name", "href" -> name = crsName();
        case "code" -> name = "EPSG:" + value().text();
        default -> json.skipChildren();
      }
    }
    return name;
  }

  private void expect(JsonToken token, String what) throws IOException {
    if (json.currentToken() != token) {
      throw error("expected " + what + ", but found '" + json.getText() + "'", null);
    }
  }

  private InputException error(String message, @Nullable Exception cause) {
    String text = at(json.currentLocation().getLineNr()) + ": " + message;
    return cause == null ? new InputException(text) : new InputException(text, cause);
  }

  private String at(int line) {
    return source + ", line " + line + " (feature " + (features.size() + 1) + ")";
  }
}
