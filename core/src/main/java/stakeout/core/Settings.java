package stakeout.core;

import java.util.Set;

/** Typed access to one section of a study file. A value of the wrong type is an input error. */
public interface Settings {
  /** Tells whether the key is given. */
  boolean has(String key);

  /** Tells whether the key is given as a list. */
  boolean isList(String key);

  /** Returns a required number. */
  double number(String key);

  /** Returns a required list of numbers; a single number is a list of one. */
  double[] numbers(String key);

  /** Returns a switch, which is off when it is not given. */
  boolean flag(String key);

  /** Returns a required word. */
  String text(String key);

  /** Returns a required section, which may hold only the given keys. */
  Settings section(String key, Set<String> keys);
}
