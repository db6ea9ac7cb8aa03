package stakeout.cli;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import stakeout.study.internal.shared.PlanFlag;

/** Gives {@code plan} an option for each key of the study that is marked as a flag. */
final class PlanFlags {
  private PlanFlags() {}

  static void addTo(CommandSpec command) {
    PlanFlag.all().forEach(flag -> command.addOption(option(flag)));
  }

  private static OptionSpec option(PlanFlag flag) {
    OptionSpec.Builder option = OptionSpec.builder(flag.name()).description(flag.help());
    if (flag.label().isEmpty()) {
      return option.type(boolean.class).initialValue(false).build();
    }
    return option
        .paramLabel(flag.label())
        .type(flag.repeatable() ? List.class : flag.type())
        .auxiliaryTypes(flag.type())
        .splitRegex(flag.commas() ? "," : "")
        .completionCandidates(flag.words().isEmpty() ? null : flag.words())
        .build();
  }

  /** Returns the values of each flag that was given. */
  static Map<PlanFlag, List<?>> given(CommandSpec command) {
    Map<PlanFlag, List<?>> given = new HashMap<>();
    for (PlanFlag flag : PlanFlag.all()) {
      Object value = command.findOption(flag.name()).getValue();
      if (value instanceof List<?> values) {
        if (!values.isEmpty()) {
          given.put(flag, values);
        }
      } else if (value != null && !value.equals(false)) {
        given.put(flag, flag.label().isEmpty() ? List.of() : List.of(value));
      }
    }
    return given;
  }
}
