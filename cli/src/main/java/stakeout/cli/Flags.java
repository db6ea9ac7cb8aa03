package stakeout.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import stakeout.study.internal.shared.Flag;

/** Gives a command options from a list of flags, and reads them back. */
final class Flags {
  private Flags() {}

  static void addTo(CommandSpec command, List<Flag> flags) {
    flags.forEach(flag -> command.addOption(option(flag)));
  }

  private static OptionSpec option(Flag flag) {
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
  static Map<Flag, List<?>> given(CommandSpec command, List<Flag> flags) {
    Map<Flag, List<?>> given = new LinkedHashMap<>();
    for (Flag flag : flags) {
      OptionSpec option = command.findOption(flag.name());
      Object value = option == null ? null : option.getValue();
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
