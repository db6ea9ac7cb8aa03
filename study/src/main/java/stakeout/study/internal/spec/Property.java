package stakeout.study.internal.spec;

import com.google.common.base.CaseFormat;
import java.lang.annotation.Annotation;
import java.lang.invoke.SerializedLambda;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import stakeout.geodata.internal.shared.table.TableOptions;

/** A component of a {@link Section}, seen as a key of the study file. */
public record Property(RecordComponent component) {
  private static final Map<Class<?>, Object> EMPTY =
      Map.of(
          Optional.class,
          Optional.empty(),
          List.class,
          List.of(),
          Map.class,
          Map.of(),
          boolean.class,
          false,
          Source.class,
          Source.NONE);
  private static final Map<Class<?>, List<Property>> BY_SECTION = new ConcurrentHashMap<>();

  public static List<Property> of(Class<?> section) {
    return BY_SECTION.computeIfAbsent(
        section, type -> Stream.of(type.getRecordComponents()).map(Property::new).toList());
  }

  /** A method reference tells its method only in its serial form. */
  static SerializedLambda methodOf(Section.Key<?, ?> key) {
    return reflect(
        () -> {
          Method serialForm = key.getClass().getDeclaredMethod("writeReplace");
          serialForm.setAccessible(true);
          return (SerializedLambda) serialForm.invoke(key);
        });
  }

  static Property of(Class<?> section, Section.Key<?, ?> key) {
    String name = methodOf(key).getImplMethodName();
    return of(section).stream()
        .filter(p -> p.component.getName().equals(name))
        .findAny()
        .orElseThrow();
  }

  public static <S> S create(Class<S> section, Function<Property, Object> value) {
    Object[] values = of(section).stream().map(value).toArray();
    Class<?>[] types =
        of(section).stream().map(p -> p.component.getType()).toArray(Class<?>[]::new);
    return reflect(() -> section.getConstructor(types).newInstance(values));
  }

  /** Returns a constant as a study writes it. */
  public static String word(Enum<?> constant) {
    return CaseFormat.UPPER_UNDERSCORE.to(CaseFormat.LOWER_HYPHEN, constant.name());
  }

  /** Returns the words for a type's constants, or none if it is no enum. */
  public static List<String> words(Class<?> type) {
    return type.isEnum()
        ? Stream.of(type.getEnumConstants()).map(constant -> word((Enum<?>) constant)).toList()
        : List.of();
  }

  /** Returns the properties that may stand in place of a whole section. */
  public static List<Property> alone(Class<?> section) {
    return of(section).stream()
        .filter(p -> p.is(Section.Bare.class) || p.is(Section.Shorthand.class))
        .flatMap(p -> p.is(Section.Inline.class) ? alone(raw(p.type())).stream() : Stream.of(p))
        .toList();
  }

  /** Returns the keys that a user may write in a section. */
  public static List<String> keys(Class<?> section) {
    return section == TableOptions.class
        ? TableOptions.KEYS
        : of(section).stream().flatMap(p -> p.keys().stream()).toList();
  }

  private List<String> keys() {
    if (is(Section.Inline.class)) {
      return takesTheRest() ? List.of() : keys(raw(type()));
    }
    return is(Section.Bare.class) || type() == Source.class ? List.of() : List.of(key());
  }

  public static Class<?> raw(Type type) {
    return (Class<?>) (type instanceof ParameterizedType generic ? generic.getRawType() : type);
  }

  /** Returns the type of what a list, a map or an optional holds. */
  public static Type content(Type type) {
    Type[] arguments = ((ParameterizedType) type).getActualTypeArguments();
    return arguments[arguments.length - 1];
  }

  /** The key. A bare component's is one that no user writes. */
  public String key() {
    return (is(Section.Bare.class) ? "\0" : "")
        + CaseFormat.LOWER_CAMEL.to(CaseFormat.LOWER_HYPHEN, component.getName());
  }

  /** The type, without its {@code Optional}. */
  public Type type() {
    return isOptional() ? content(component.getGenericType()) : component.getGenericType();
  }

  public boolean isOptional() {
    return component.getType() == Optional.class;
  }

  public boolean is(Class<? extends Annotation> mark) {
    return component.isAnnotationPresent(mark);
  }

  public boolean takesTheRest() {
    return is(Section.Inline.class) && raw(type()) == Map.class;
  }

  public Object in(Object section) {
    return reflect(() -> component.getAccessor().invoke(section));
  }

  /** Returns the value when the key is left out, and none if it is required. */
  public Optional<Object> absent() {
    Class<?> type = component.getType();
    if (Section.class.isAssignableFrom(type)
        && of(type).stream().allMatch(p -> p.absent().isPresent() && !p.is(Section.Bare.class))) {
      return Optional.of(create(type, p -> p.absent().orElseThrow()));
    }
    return Optional.ofNullable(EMPTY.get(type));
  }

  static <T> T reflect(Callable<T> call) {
    try {
      return call.call();
    } catch (Exception failure) {
      throw failure.getCause() instanceof RuntimeException refusal
          ? refusal
          : new IllegalStateException(failure);
    }
  }
}
