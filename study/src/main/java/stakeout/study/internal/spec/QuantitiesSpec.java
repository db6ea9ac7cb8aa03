package stakeout.study.internal.spec;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import stakeout.study.internal.shared.Flag;

/**
 * The section {@code quantities}: several things that each visit measures.
 *
 * @param names columns of the data, or with {@code column} the words in that; by default all
 * @param own what differs from {@code data} and {@code model}, by the quantity's name
 */
public record QuantitiesSpec(
    Source source,
    @Flag(
            name = "quantities",
            label = "COLUMN",
            estimate = false,
            help =
                "The column that says what each row of a long table measures. One plan serves all.")
        Optional<String> column,
    @Shorthand @OneOrMore List<String> names,
    @Flag(
            label = "[NAME=]V",
            repeatable = true,
            help =
                "A limit. A plan is to tell where the value is above it, and an estimate gives that"
                    + " share of the ground. Of several quantities, each may have one.")
        Map<String, Double> threshold,
    @Flag(
            label = "NAME=W",
            repeatable = true,
            estimate = false,
            help = "How much one of several quantities counts (default: 1). Repeatable.")
        Map<String, Double> priority,
    Map<String, Own> own)
    implements Section<QuantitiesSpec> {

  public static final int MOST = 100;

  /** One quantity's keys, in place of those of {@code data} and of the study's {@code model}. */
  public record Own(
      Source source,
      Optional<DataSpec.Scale> transform,
      Optional<String> noise,
      Optional<LimitsSpec> limits,
      Optional<DataSpec.Angle> direction,
      Optional<ModelSpec> model)
      implements Section<Own> {

    public static final Own NONE = Section.of(Own.class);
  }

  /** Tells whether this asks for more than a limit of the data's one value. */
  public boolean areSeveral() {
    return column.isPresent() || names.size() > 1;
  }

  /** Returns a study of one of its quantities alone. The names must be spelt as in the list. */
  public StudySpec only(String name, StudySpec study) {
    Own keys = own.getOrDefault(name, Own.NONE);
    DataSpec all = study.data().orElseThrow();
    DataSpec data =
        column
            .map(by -> all.edit(DataSpec::file, file -> file.only(by, name)))
            .orElseGet(() -> all.give(DataSpec::value, name))
            .edit(DataSpec::transform, shared -> keys.transform.or(() -> shared))
            .edit(DataSpec::noise, shared -> keys.noise.or(() -> shared))
            .edit(DataSpec::limits, shared -> keys.limits.or(() -> shared))
            .edit(DataSpec::direction, shared -> keys.direction.or(() -> shared));
    return study
        .with(StudySpec::quantities, Optional.empty())
        .give(StudySpec::data, data)
        .with(StudySpec::model, keys.model.orElse(study.model()))
        .with(StudySpec::threshold, Optional.ofNullable(threshold.get(name)));
  }
}
