package stakeout.geodata.internal.shared.vector;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Geometry;
import stakeout.core.InputException;

/**
 * A geometry with its properties. The geometry is empty if the file has null.
 *
 * @param number its position in the file, from 1
 * @param line the line on which it starts; 0 in a binary file
 */
public record Feature(
    String source,
    int number,
    int line,
    Optional<String> id,
    Geometry geometry,
    Map<String, Attribute> properties) {

  /** A feature that has no id. */
  public Feature(
      String source, int number, int line, Geometry geometry, Map<String, Attribute> properties) {
    this(source, number, line, Optional.empty(), geometry, properties);
  }

  /** The feature's place for a message, such as "edges.geojson, feature 3 (line 7)". */
  public String where() {
    String details =
        Stream.concat(
                id.map(text -> "id " + text).stream(),
                Stream.of("line " + line).filter(text -> line > 0))
            .collect(Collectors.joining(", "));
    return source + ", feature " + number + (details.isEmpty() ? "" : " (" + details + ")");
  }

  /** The text of a property, found in any letter case; empty if it is absent or null. */
  public Optional<String> text(String name) {
    return Optional.ofNullable(properties.get(name))
        .or(
            () ->
                properties.entrySet().stream()
                    .filter(entry -> entry.getKey().equalsIgnoreCase(name))
                    .map(Map.Entry::getValue)
                    .findFirst())
        .map(Attribute::text)
        .filter(text -> !text.isBlank());
  }

  /** A property that must be a finite number, which may be written in quotes. */
  public double number(String name) {
    String text =
        text(name)
            .orElseThrow(
                () ->
                    new InputException(
                        where()
                            + " has no value for '"
                            + name
                            + "'; its properties are "
                            + properties.keySet()))
            .strip();
    if (!text.matches("[-+]?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?")
        || Double.isInfinite(Double.parseDouble(text))) {
      throw new InputException(where() + ": '" + name + "' is '" + text + "'; it must be a number");
    }
    return Double.parseDouble(text);
  }

  /** The same feature with another geometry. */
  public Feature with(Geometry part) {
    return new Feature(source, number, line, id, part, properties);
  }
}
