package stakeout.study.internal.spec;

import java.lang.invoke.SerializedLambda;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The way from a section to a key of it, or of a section within it. */
record KeyPath(List<Property> steps) {
  /** Returns the way to every key, but for those of the sections in lists and maps. */
  static Stream<KeyPath> within(Class<?> section) {
    List<KeyPath> paths = new ArrayList<>();
    for (Property first : Property.of(section)) {
      paths.add(new KeyPath(List.of(first)));
      Class<?> type = Property.raw(first.type());
      if (Section.class.isAssignableFrom(type)) {
        within(type)
            .forEach(
                rest ->
                    paths.add(
                        new KeyPath(
                            Stream.concat(Stream.of(first), rest.steps.stream()).toList())));
      }
    }
    return paths.stream();
  }

  static KeyPath to(Class<?> section, Section.Key<?, ?> key) {
    SerializedLambda method = Property.methodOf(key);
    String owner = method.getImplClass().replace('/', '.');
    return within(section)
        .filter(path -> path.last().component().getName().equals(method.getImplMethodName()))
        .filter(path -> path.last().component().getDeclaringRecord().getName().equals(owner))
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
