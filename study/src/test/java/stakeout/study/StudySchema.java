package stakeout.study;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stakeout.fixtures.TestFiles;
import stakeout.geodata.internal.shared.table.TableOptions;
import stakeout.study.internal.spec.Property;
import stakeout.study.internal.spec.Section;
import stakeout.study.internal.spec.Source;
import stakeout.study.internal.spec.StudySpec;

/** Makes docs/study.schema.json from the study's records, and from the rules that they lack. */
final class StudySchema {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final JsonNode RULES =
      parse(TestFiles.read(Path.of("src/test/resources/study-rules.json")));

  private final Map<String, JsonNode> definitions = new TreeMap<>();

  /** A line for each definition keeps the file short, and its changes readable. */
  static String text() {
    StudySchema schema = new StudySchema();
    JsonNode root = schema.reference(StudySpec.class);
    return schema.definitions.entrySet().stream()
        .map(definition -> "    \"" + definition.getKey() + "\": " + definition.getValue())
        .collect(
            Collectors.joining(
                ",\n",
                "{\n"
                    + "  \"$schema\": \"https://json-schema.org/draft/2020-12/schema\",\n"
                    + "  \"title\": \"A Stakeout study\",\n"
                    + "  \"$ref\": "
                    + root.get("$ref")
                    + ",\n  \"$defs\": {\n",
                "\n  }\n}\n"));
  }

  private JsonNode reference(Class<?> type) {
    String name = type.getSimpleName();
    if (definitions.putIfAbsent(name, JSON.nullNode()) == null) {
      List<JsonNode> forms =
          new ArrayList<>(Property.alone(type).stream().map(this::property).toList());
      if (!Property.keys(type).isEmpty()
          || Property.of(type).stream().anyMatch(Property::takesTheRest)) {
        ObjectNode section = typed("object").put("additionalProperties", false);
        addKeys(type, section, true);
        forms.add(section);
      }
      definitions.put(name, anyOf(forms));
    }
    return JSON.createObjectNode().put("$ref", "#/$defs/" + name);
  }

  private void addKeys(Class<?> type, ObjectNode section, boolean required) {
    ObjectNode keys = section.withObjectProperty("properties");
    for (Property property : Property.of(type)) {
      if (property.takesTheRest()) {
        section.set("additionalProperties", value(Property.content(property.type()), property));
      } else if (property.type() == TableOptions.class) {
        for (String key : TableOptions.KEYS) {
          JsonNode option =
              RULES.path("TableOptions").has(key)
                  ? RULES.get("TableOptions").get(key)
                  : value(String.class, property);
          keys.set(
              key,
              TableOptions.REPEATABLE.contains(key)
                  ? anyOf(List.of(option, list(option, 1)))
                  : option);
        }
      } else if (property.is(Section.Inline.class)) {
        addKeys(Property.raw(property.type()), section, required && !property.isOptional());
      } else if (property.type() != Source.class && !property.is(Section.Bare.class)) {
        keys.set(property.key(), property(property));
        if (required && property.absent().isEmpty()) {
          section.withArrayProperty("required").add(property.key());
        }
      }
    }
    JsonNode rules = RULES.path(type.getSimpleName());
    rules
        .path("keys")
        .properties()
        .forEach(
            key ->
                keys.set(
                    key.getKey(),
                    keys.has(key.getKey())
                        ? both(keys.get(key.getKey()), key.getValue())
                        : key.getValue()));
    if (rules.has("closed")) {
      section.put("additionalProperties", false);
    }
    if (rules.has("also")) {
      section.withArrayProperty("allOf").add(rules.get("also"));
    }
    if (rules.has("one") && required) {
      ArrayNode choices = section.withArrayProperty("allOf").addObject().putArray("oneOf");
      rules
          .get("one")
          .forEach(
              key -> choices.add(key.isTextual() ? parse("{\"required\": [" + key + "]}") : key));
    }
  }

  private JsonNode property(Property property) {
    JsonNode whole = value(property.type(), property);
    return property.is(Section.OneOrMore.class) ? anyOf(List.of(whole.get("items"), whole)) : whole;
  }

  private JsonNode value(Type generic, Property property) {
    Class<?> type = Property.raw(generic);
    Section.Between limits = property.component().getAnnotation(Section.Between.class);
    if (type.isEnum()) {
      return JSON.valueToTree(
          Map.of(
              "enum",
              Stream.of(type.getEnumConstants())
                  .map(constant -> Property.word((Enum<?>) constant))
                  .toList()));
    }
    return switch (type.getSimpleName()) {
      case "List" ->
          list(value(Property.content(generic), property), property.isOptional() ? 0 : 1);
      case "Map" ->
          typed("object").set("additionalProperties", value(Property.content(generic), property));
      case "Setting" -> JSON.createObjectNode();
      case "String", "Path" -> parse("{\"type\": [\"string\", \"number\"]}");
      case "Double" -> typed("number");
      case "Integer" ->
          typed("integer").put("minimum", limits.least()).put("maximum", limits.most());
      case "Boolean", "boolean" -> typed("boolean");
      case "Span" -> list(typed("number"), 2).put("maxItems", 2);
      default -> reference(type);
    };
  }

  private static ObjectNode typed(String type) {
    return JSON.createObjectNode().put("type", type);
  }

  private static ObjectNode list(JsonNode items, int least) {
    return typed("array").put("minItems", least).set("items", items);
  }

  private static JsonNode anyOf(List<JsonNode> forms) {
    return forms.size() == 1 ? forms.get(0) : JSON.valueToTree(Map.of("anyOf", forms));
  }

  private static JsonNode both(JsonNode one, JsonNode other) {
    return JSON.valueToTree(Map.of("allOf", List.of(one, other)));
  }

  private static JsonNode parse(String text) {
    try {
      return JSON.readTree(text);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
