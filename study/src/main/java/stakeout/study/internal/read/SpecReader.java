package stakeout.study.internal.read;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import stakeout.geodata.internal.shared.table.TableOptions;
import stakeout.study.internal.spec.Property;
import stakeout.study.internal.spec.Section;
import stakeout.study.internal.spec.Setting;
import stakeout.study.internal.spec.Source;
import stakeout.study.internal.spec.Span;

/**
 * Gives settings their types, as {@link Section} describes.
 *
 * @param flags what the flags say about every file; a key beside {@code file} wins
 */
record SpecReader(Path study, TableOptions flags) {
  <S> S section(Class<S> type, Setting setting) {
    Source source = setting.source();
    boolean open = Property.of(type).stream().anyMatch(Property::takesTheRest);
    List<Property> alone = Property.alone(type);
    if (alone.isEmpty() || (setting.isSection() && (open || !Property.keys(type).isEmpty()))) {
      if (!open) {
        source.allow(Property.keys(type));
      }
      return fields(type, source, setting.entries());
    }
    Property only = alone.stream().filter(p -> fits(p, setting)).findFirst().orElse(alone.get(0));
    return fields(
        type,
        new Source(
            study,
            source.line(),
            source.key(),
            source.shown(),
            Map.of(only.key(), source),
            source.items()),
        Map.of(only.key(), setting));
  }

  private static boolean fits(Property property, Setting setting) {
    Class<?> type = Property.raw(property.type());
    return type == Double.class
        ? setting.isNumber() && ((Setting.Scalar) setting.content()).plain()
        : (type == List.class) == setting.isList();
  }

  private <S> S fields(Class<S> type, Source source, Map<String, Setting> entries) {
    return source.buildFromKeys(
        () -> Property.create(type, property -> field(type, property, source, entries)));
  }

  private Object field(
      Class<?> type, Property property, Source source, Map<String, Setting> entries) {
    if (property.type() == Source.class) {
      return source;
    }
    if (property.takesTheRest()) {
      Map<String, Setting> rest =
          Maps.filterKeys(
              entries, key -> !Property.keys(type).contains(key) && !key.startsWith("\0"));
      return value(property.type(), property, Setting.of(rest));
    }
    Optional<Object> value =
        property.is(Section.Inline.class)
            ? inline(property, source, entries)
            : Optional.ofNullable(entries.get(property.key()))
                .map(setting -> value(property.type(), property, setting));
    return property.isOptional()
        ? value
        : value.or(property::absent).orElseThrow(() -> source.lacks(property.key()));
  }

  private Optional<Object> inline(Property property, Source source, Map<String, Setting> entries) {
    Class<?> type = Property.raw(property.type());
    if (type == TableOptions.class) {
      return Optional.of(options(entries));
    }
    return property.isOptional() && Collections.disjoint(Property.keys(type), entries.keySet())
        ? Optional.empty()
        : Optional.of(fields(type, source, entries));
  }

  private TableOptions options(Map<String, Setting> entries) {
    TableOptions options = flags;
    for (String key : TableOptions.KEYS) {
      Setting given = entries.get(key);
      for (Setting item :
          given == null
              ? List.<Setting>of()
              : TableOptions.REPEATABLE.contains(key) ? given.items() : List.of(given)) {
        TableOptions before = options;
        options = item.source().build(() -> before.with(key, item.text()));
      }
    }
    return options;
  }

  private Object value(Type generic, Property property, Setting setting) {
    Class<?> type = Property.raw(generic);
    if (type == List.class) {
      return items(property, setting).stream()
          .map(item -> value(Property.content(generic), property, item))
          .toList();
    }
    if (type == Map.class) {
      return ImmutableMap.copyOf(
          Maps.transformValues(
              setting.entries(), item -> value(Property.content(generic), property, item)));
    }
    if (type.isEnum()) {
      List<String> words = Property.words(type);
      return type.getEnumConstants()[words.indexOf(setting.source().choice(setting.text(), words))];
    }
    return switch (type.getSimpleName()) {
      case "Setting" -> setting;
      case "String" -> setting.text();
      case "Double" -> setting.number();
      case "Integer" ->
          integer(
              setting,
              Objects.requireNonNull(property.component().getAnnotation(Section.Between.class)));
      case "Boolean", "boolean" -> setting.flag();
      case "Path" -> path(setting);
      default -> section(type, setting);
    };
  }

  /** Only an optional list can be told from one that is left out, so only that may be empty. */
  private static List<Setting> items(Property property, Setting setting) {
    if (property.isOptional() && setting.equals(Setting.of(List.of()))) {
      return List.of();
    }
    boolean lonePair =
        Property.content(property.type()) == Span.class && !setting.list().get(0).isList();
    return lonePair
        ? List.of(setting)
        : property.is(Section.OneOrMore.class) ? setting.items() : setting.list();
  }

  private static int integer(Setting setting, Section.Between limits) {
    double number = setting.number();
    if (number != Math.rint(number) || number < limits.least() || number > limits.most()) {
      throw setting
          .source()
          .expected("a whole number from " + limits.least() + " to " + limits.most());
    }
    return (int) number;
  }

  private Path path(Setting setting) {
    try {
      Path path = study.resolveSibling(setting.text());
      // A study written on Windows should run anywhere.
      return Files.exists(path) ? path : study.resolveSibling(setting.text().replace('\\', '/'));
    } catch (InvalidPathException failure) {
      throw setting.source().expected("the path of a file");
    }
  }
}
