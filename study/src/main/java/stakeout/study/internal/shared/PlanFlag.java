package stakeout.study.internal.shared;

import java.util.List;
import stakeout.study.internal.spec.FlagKey;
import stakeout.study.internal.spec.Section;

/**
 * A flag of {@code plan}, as the command line needs to know it.
 *
 * @param label what the help calls its value; empty for a switch
 * @param type that of one value
 * @param words those that it may be given, if it takes no others
 */
public record PlanFlag(
    String name,
    String label,
    String help,
    Class<?> type,
    List<String> words,
    boolean repeatable,
    boolean commas) {
  public static List<PlanFlag> all() {
    return FlagKey.all().stream().map(PlanFlag::of).toList();
  }

  static PlanFlag of(FlagKey key) {
    Section.Flag mark = key.mark();
    return new PlanFlag(
        key.name(),
        mark.label(),
        mark.help(),
        key.valueType(),
        key.words(),
        mark.repeatable() || mark.commas(),
        mark.commas());
  }
}
