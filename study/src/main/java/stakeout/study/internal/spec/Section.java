package stakeout.study.internal.spec;

import java.io.Serializable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A record of a study. Each component is a key, {@code latinHypercube} being {@code
 * latin-hypercube}, and is read and written by its type. An {@code Optional}, a list, a map and a
 * {@code boolean} may be left out. The first component is the {@link Source}.
 */
public interface Section<S extends Record & Section<S>> {
  /** Names a component by its accessor, as in {@code DataSpec::value}. */
  interface Key<S, T> extends Function<S, T>, Serializable {}

  /** The component's own keys stand in this section. A map takes all the keys that are left. */
  @Retention(RetentionPolicy.RUNTIME)
  @interface Inline {}

  /** The component may stand alone in place of the section, as in {@code river: stations.csv}. */
  @Retention(RetentionPolicy.RUNTIME)
  @interface Shorthand {}

  /** The component has no key, and always stands alone. Of several, the value's shape picks one. */
  @Retention(RetentionPolicy.RUNTIME)
  @interface Bare {}

  /** A list whose only item needs no brackets. */
  @Retention(RetentionPolicy.RUNTIME)
  @interface OneOrMore {}

  /** The limits of a whole number, which every one must have. */
  @Retention(RetentionPolicy.RUNTIME)
  @interface Between {
    int least() default 1;

    int most();
  }

  /**
   * The component is a flag of {@code plan} too. A section that a flag gives whole reads its text
   * in a static {@code ofFlag(String)}. A file is read in the stations' coordinates.
   */
  @Retention(RetentionPolicy.RUNTIME)
  @interface Flag {
    /** The name without its dashes, if that is not the key. */
    String name() default "";

    /** What the help calls its value. A flag without one is a switch. */
    String label() default "";

    /** The value that a switch stands for. */
    String means() default "";

    String help();

    boolean repeatable() default false;

    /** Whether one word may give several values, between commas. */
    boolean commas() default false;

    /** Whether {@code plan} takes it. */
    boolean plan() default true;

    /** Whether {@code estimate} takes it too. It takes none under {@code optimize}. */
    boolean estimate() default true;
  }

  Source source();

  /** Returns where a component was written. */
  default Source at(Key<S, ?> key) {
    return source().of(Property.of(getClass(), key).key());
  }

  /** Returns this with a component changed. */
  @SuppressWarnings("unchecked") // S is the implementing record.
  default <T> S edit(Key<S, T> key, UnaryOperator<T> change) {
    Property edited = Property.of(getClass(), key);
    return (S)
        Property.create(
            getClass(), p -> p.equals(edited) ? change.apply(key.apply((S) this)) : p.in(this));
  }

  /**
   * As {@link #edit}, for a component of the first section of its type within this one. Sections on
   * the way that are absent are made.
   */
  @SuppressWarnings("unchecked") // S is the implementing record, and T the component's type.
  default <R, T> S editWithin(Key<R, T> key, UnaryOperator<T> change) {
    return (S) KeyPath.to(getClass(), key).edit(this, old -> change.apply((T) old));
  }

  /** As {@link #give}, within this section. */
  default <R, T> S giveWithin(Key<R, Optional<T>> key, T value) {
    return editWithin(key, old -> Optional.of(value));
  }

  /** Returns this with a component replaced. */
  default <T> S with(Key<S, T> key, T value) {
    return edit(key, old -> value);
  }

  /** Returns this with an optional component set. Null, a flag that is absent, changes nothing. */
  default <T> S give(Key<S, Optional<T>> key, @Nullable T value) {
    return edit(key, old -> value == null ? old : Optional.of(value));
  }

  /** Returns a section with its required components, in their order, and nothing else. */
  static <S extends Record & Section<S>> S of(Class<S> type, Object... required) {
    Iterator<Object> given = List.of(required).iterator();
    return Property.create(type, p -> p.absent().orElseGet(given::next));
  }
}
