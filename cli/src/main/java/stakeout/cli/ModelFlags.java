package stakeout.cli;

import com.google.common.primitives.Doubles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import stakeout.core.InputException;
import stakeout.core.internal.Checks;
import stakeout.study.internal.spec.DataSpec;
import stakeout.study.internal.spec.ModelSpec;
import stakeout.study.internal.spec.PlanRequest;
import stakeout.study.internal.spec.Property;

/** The flags of {@code plan} that steer the model. */
final class ModelFlags {
  @Option(
      names = "--covariate",
      paramLabel = "NAME[=RASTER]",
      description =
          "Something known everywhere that the value follows, such as elevation: a column, or a"
              + " raster where the column is lacking. Repeatable.")
  private List<String> covariates = new ArrayList<>();

  @Option(
      names = "--threshold",
      paramLabel = "V",
      description = "Plan to tell where the value is above V and where below.")
  private @Nullable Double threshold;

  @Option(
      names = "--model",
      paramLabel = "auto|simple",
      description =
          "auto, the default, lets the data choose the model; simple is one stationary model.")
  private @Nullable String choice;

  @Option(
      names = "--transform",
      paramLabel = "auto|none|log|sqrt",
      description = "The model's scale; chosen by default. Results stay in the data's units.")
  private @Nullable String transform;

  @Option(
      names = "--log",
      description = "Work on the logarithm of the values, and give errors as percentages.")
  private boolean log;

  @Option(
      names = "--inputs",
      paramLabel = "COLUMN",
      split = ",",
      description = "The rows are a simulator's runs, and these columns its inputs.")
  private List<String> inputs = new ArrayList<>();

  @Option(
      names = "--gradient",
      paramLabel = "COLUMN",
      split = ",",
      description = "The value's slope in each input, if not named like dflow_dr.")
  private List<String> gradient = new ArrayList<>();

  @Option(
      names = "--bounds",
      paramLabel = "NAME=FROM:TO",
      description = "The limits of an input; by default those of the runs so far. Repeatable.")
  private List<String> bounds = new ArrayList<>();

  PlanRequest on(PlanRequest request) {
    PlanRequest changed =
        request
            .with(
                PlanRequest::data,
                request
                    .data()
                    .with(DataSpec::inputs, stripped(inputs))
                    .with(DataSpec::gradient, stripped(gradient)))
            .data(DataSpec::transform, log ? DataSpec.Scale.LOG : null)
            .model(ModelSpec::choose, word("--model", choice, ModelSpec.Choice.values()))
            .model(ModelSpec::transform, word("--transform", transform, ModelSpec.Scale.values()))
            .give(
                PlanRequest::threshold,
                threshold == null ? null : Checks.finite("--threshold", threshold));
    for (String covariate : covariates) {
      int sign = covariate.indexOf('=');
      if (sign == 0 || sign == covariate.length() - 1) {
        throw new InputException("--covariate is '" + covariate + "'; write NAME or NAME=RASTER");
      }
      changed =
          sign < 0
              ? changed.covariate(covariate, Optional.empty())
              : changed.covariate(
                  covariate.substring(0, sign),
                  Optional.of(Path.of(covariate.substring(sign + 1))));
    }
    for (String bound : bounds) {
      changed = bounded(changed, bound);
    }
    return changed;
  }

  private static PlanRequest bounded(PlanRequest request, String bound) {
    Matcher parts = Pattern.compile("([^=]+)=([^:]+):([^:]+)").matcher(bound);
    Double from = parts.matches() ? Doubles.tryParse(parts.group(2).strip()) : null;
    Double to = parts.matches() ? Doubles.tryParse(parts.group(3).strip()) : null;
    if (from == null || to == null) {
      throw new InputException(
          "--bounds is '" + bound + "'; write NAME=FROM:TO, as in rw=0.05:0.15");
    }
    return request.bounds(parts.group(1).strip(), from, to);
  }

  private static <E extends Enum<E>> @Nullable E word(
      String flag, @Nullable String given, E[] allowed) {
    if (given == null) {
      return null;
    }
    List<String> words = Stream.of(allowed).map(Property::word).toList();
    int index = words.indexOf(given.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw new InputException(
          "%s is '%s'; give one of %s".formatted(flag, given, String.join(", ", words)));
    }
    return allowed[index];
  }

  private static List<String> stripped(List<String> names) {
    return names.stream().map(String::strip).toList();
  }
}
