package stakeout.study.internal.shared;

import java.util.List;
import stakeout.study.internal.spec.FlagKey;
import stakeout.study.internal.spec.Section;

/**
 * A flag, as the command line needs to know it.
 *
 * @param label what the help calls its value; empty for a switch
 * @param type that of one value
 * @param words those that it may be given, if it takes no others
 */
public record Flag(
    String name,
    String label,
    String help,
    Class<?> type,
    List<String> words,
    boolean repeatable,
    boolean commas) {
  /** Returns one for each key of the study that is marked as a flag, and that a plan heeds. */
  public static List<Flag> ofPlan() {
    return FlagKey.all().stream().filter(key -> key.mark().plan()).map(Flag::of).toList();
  }

  /** Returns those that say nothing of new sites. */
  public static List<Flag> ofEstimate() {
    return FlagKey.all().stream().filter(FlagKey::servesEstimates).map(Flag::of).toList();
  }

  static Flag of(FlagKey key) {
    Section.Flag mark = key.mark();
    return new Flag(
        key.name(),
        mark.label(),
        mark.help(),
        key.valueType(),
        key.words(),
        mark.repeatable() || mark.commas(),
        mark.commas());
  }
}
