package stakeout.study.internal.spec;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The section {@code data}. */
public record DataSpec(
    Source source,
    @Inline FileSpec file,
    Optional<String> value,
    @Flag(
            label = "COLUMN",
            commas = true,
            help = "The rows are a simulator's runs, and these columns its inputs.")
        @OneOrMore
        List<String> inputs,
    @Flag(
            name = "log",
            means = "log",
            help = "Work on the logarithm of the values, and give errors as percentages.")
        Optional<Scale> transform,
    @OneOrMore List<String> secondary,
    Optional<Scale> transform2,
    @Flag(
            label = "COLUMN",
            commas = true,
            help = "The value's slope in each input, if not named like dflow_dr.")
        @OneOrMore
        List<String> gradient,
    @Flag(
            label = "COLUMN",
            help =
                "Each value's own error variance: the square of its standard error (of its log,"
                    + " with --log).")
        Optional<String> noise,
    @Flag(
            label = "LOW:HIGH",
            help =
                "The least and the most that the value can be; a side may be left empty. Inferred"
                    + " for percentages and shares, unless it is none.")
        Optional<LimitsSpec> limits,
    @Flag(
            label = "degrees|none",
            help =
                "Whether the values are directions, which wrap at 360; by default, as their name"
                    + " says.")
        Optional<Angle> direction,
    @Flag(
            label = "NAME",
            commas = true,
            help =
                "A covariate or an input whose numbers are the codes of classes, such as land use."
                    + " Text needs no flag.")
        @OneOrMore
        List<String> classes,
    @Flag(
            label = "COLUMN",
            commas = true,
            help =
                "The inputs that are whole numbers, or none. By default, those with only a few"
                    + " whole values.")
        @OneOrMore
        List<String> whole)
    implements Section<DataSpec> {
  /** The scale on which values are modelled and reported. */
  public enum Scale {
    NONE,
    LOG
  }

  /** Whether the values are directions on the compass. */
  public enum Angle {
    DEGREES,
    NONE
  }

  public boolean isDirection() {
    return direction.equals(Optional.of(Angle.DEGREES));
  }

  public boolean hasClasses(String name) {
    return classes.stream().anyMatch(name::equalsIgnoreCase);
  }

  /** Returns these data with one more covariate or input as a set of classes. */
  public DataSpec withClasses(String name) {
    return hasClasses(name)
        ? this
        : with(DataSpec::classes, Stream.concat(classes.stream(), Stream.of(name)).toList());
  }

  public boolean isLogarithmic() {
    return transform.equals(Optional.of(Scale.LOG));
  }
}
