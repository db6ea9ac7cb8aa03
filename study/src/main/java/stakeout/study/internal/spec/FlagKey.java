package stakeout.study.internal.spec;

import com.google.common.collect.ImmutableMap;
import com.google.common.primitives.Doubles;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import stakeout.core.InputException;
import stakeout.core.internal.shared.Checks;
import stakeout.geodata.internal.shared.text.Spelling;

/** A key of the study that is marked as a {@link Section.Flag}. */
public final class FlagKey {
  private static final List<FlagKey> ALL =
      KeyPath.within(StudySpec.class)
          .filter(
              path ->
                  path.last().is(Section.Flag.class) && !path.steps().get(0).key().equals("claim"))
          .map(FlagKey::new)
          // The help starts with the question.
          .sorted(Comparator.comparing(flag -> !flag.path.steps().get(0).key().equals("optimize")))
          .toList();

  private final KeyPath path;
  private final Property key;

  private FlagKey(KeyPath path) {
    this.path = path;
    this.key = path.last();
  }

  public static List<FlagKey> all() {
    return ALL;
  }

  public Section.Flag mark() {
    return Objects.requireNonNull(key.component().getAnnotation(Section.Flag.class));
  }

  public boolean servesEstimates() {
    return mark().estimate() && !path.steps().get(0).key().equals("optimize");
  }

  public String name() {
    return "--" + (mark().name().isEmpty() ? key.key() : mark().name());
  }

  private Class<?> itemType() {
    Class<?> type = Property.raw(key.type());
    return type == List.class || type == Map.class
        ? Property.raw(Property.content(key.type()))
        : type;
  }

  /** Returns the type of one of the values that {@link #set} takes. */
  public Class<?> valueType() {
    return itemType() == FileSpec.class
        ? Path.class
        : Number.class.isAssignableFrom(itemType()) && !takesNamedNumbers()
            ? itemType()
            : String.class;
  }

  private boolean takesNamedNumbers() {
    return Property.raw(key.type()) == Map.class && itemType() == Double.class;
  }

  /** Returns the words that it may be given, if it takes no others. */
  public List<String> words() {
    return Property.words(itemType());
  }

  /** Returns a study with this key set from the flag's values, which for a switch are none. */
  public StudySpec set(StudySpec study, List<?> values) {
    if (takesNamedNumbers()) {
      return (StudySpec) path.edit(study, old -> namedNumbers(values));
    }
    List<Object> items =
        (values.isEmpty() ? List.of(mark().means()) : values).stream().map(this::item).toList();
    Object value =
        Property.raw(key.type()) == List.class
            ? items
            : items.stream().reduce(FlagKey::merged).orElseThrow();
    return (StudySpec) path.edit(study, old -> key.isOptional() ? Optional.of(value) : value);
  }

  /** Reads each NAME=NUMBER. Where the name may be left out, it is then empty. */
  private Map<String, Double> namedNumbers(List<?> values) {
    Map<String, Double> numbers = new LinkedHashMap<>();
    for (Object given : values) {
      String text = given.toString();
      int sign = text.lastIndexOf('=');
      String name = text.substring(0, Math.max(0, sign)).strip();
      Double number = Doubles.tryParse(text.substring(sign + 1).strip());
      if (number == null || (name.isEmpty() && (sign >= 0 || !mark().label().startsWith("[")))) {
        throw new InputException(
            "%s is '%s'; write %s, with a number"
                .formatted(name(), Spelling.shown(text), mark().label()));
      }
      if (numbers.put(name, Checks.finite(name(), number)) != null) {
        throw new InputException(
            "%s is given twice%s; keep one"
                .formatted(name(), name.isEmpty() ? "" : " for " + name));
      }
    }
    return ImmutableMap.copyOf(numbers);
  }

  /** Only a map has several values that are no list. */
  private static Object merged(Object some, Object more) {
    return ImmutableMap.builder()
        .putAll((Map<?, ?>) some)
        .putAll((Map<?, ?>) more)
        .buildKeepingLast();
  }

  private Object item(Object given) {
    Class<?> type = itemType();
    String text = given.toString();
    if (type.isEnum()) {
      int index = words().indexOf(text.toLowerCase(Locale.ROOT));
      if (index < 0) {
        throw new InputException(
            "%s is '%s'; give one of %s".formatted(name(), text, String.join(", ", words())));
      }
      return type.getEnumConstants()[index];
    }
    if (Section.class.isAssignableFrom(type)) {
      return Property.reflect(() -> type.getMethod("ofFlag", String.class).invoke(null, text));
    }
    if (given instanceof Double number) {
      return Checks.finite(name(), number);
    }
    return type == String.class && mark().commas() ? text.strip() : given;
  }
}
