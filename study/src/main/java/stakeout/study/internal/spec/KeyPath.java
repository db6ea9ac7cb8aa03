package stakeout.study.internal.spec;

import java.lang.invoke.SerializedLambda;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The way from a section to a key of it, or of a section within it. */
record KeyPath(List<Property> steps) {
  /** Returns the way to every key, but for those of the sections in lists and maps. */
  static Stream<KeyPath> within(Class<?> section) {
    return Property.of(section).stream()
        .flatMap(
            first -> {
              Class<?> type = Property.raw(first.type());
              Stream<List<Property>> rests =
                  Section.class.isAssignableFrom(type)
                      ? within(type).map(KeyPath::steps)
                      : Stream.empty();
              return Stream.concat(Stream.of(List.<Property>of()), rests)
                  .map(
                      rest -> new KeyPath(Stream.concat(Stream.of(first), rest.stream()).toList()));
            });
  }

  static KeyPath to(Class<?> section, Section.Key<?, ?> key) {
    SerializedLambda method = Property.methodOf(key);
    return within(section)
        .filter(path -> path.last().component().getName().equals(method.getImplMethodName()))
        .filter(
            path ->
                path.last()
                    .component()
                    .getDeclaringRecord()
                    .getName()
                    .equals(method.getImplClass().replace('/', '.')))
        .findFirst()
        .orElseThrow();
  }

  Property last() {
    return steps.get(steps.size() - 1);
  }

  /** Returns a section with the key's value changed. A file that a new section needs is unnamed. */
  Object edit(Object section, UnaryOperator<Object> change) {
    return edit(Optional.of(section), 0, change);
  }

  private Object edit(Optional<?> section, int step, UnaryOperator<Object> change) {
    Property next = steps.get(step);
    return Property.create(
        next.component().getDeclaringRecord(),
        key -> {
          Object old = section.map(key::in).or(key::absent).orElse(FileSpec.UNNAMED);
          if (!key.equals(next) || step == steps.size() - 1) {
            return key.equals(next) ? change.apply(old) : old;
          }
          Object inner =
              edit(key.isOptional() ? (Optional<?>) old : Optional.of(old), step + 1, change);
          return key.isOptional() ? Optional.of(inner) : inner;
        });
  }
}
