package stakeout.study.internal.spec;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import stakeout.core.Trend;

/** The section {@code model}. */
public record ModelSpec(
    Source source,
    @Flag(
            name = "model",
            label = "auto|simple",
            help =
                "auto, the default, lets the data choose the model; simple is one stationary"
                    + " model.")
        Optional<Choice> choose,
    @Flag(
            label = "auto|none|log|sqrt",
            help = "The model's scale; chosen by default. Results stay in the data's units.")
        Optional<Scale> transform,
    Optional<Spread> spread,
    Optional<Boolean> checked,
    @Flag(
            name = "covariate",
            label = "NAME|[NAME=]RASTER",
            repeatable = true,
            help =
                "Something known everywhere that the value follows, such as elevation: a column, or"
                    + " a raster where the column is lacking. Each band is one. Repeatable.")
        @OneOrMore
        List<CovariateSpec> covariates,
    @OneOrMore List<String> classes,
    Optional<AssumedSpec> assumed,
    Optional<KernelSum> kernel,
    Optional<KernelSum> time,
    Optional<Double> nugget,
    Optional<Double> noise,
    Optional<Double> noiseOnDerivatives,
    Optional<MeanSpec> mean,
    Optional<CokrigingSpec> cokriging)
    implements Section<ModelSpec> {
  /** Whether the data choose the whole model, or only what the section leaves out. */
  public enum Choice {
    AUTO,
    SIMPLE
  }

  /** The scale on which values are modelled. Results come back in the data's units. */
  public enum Scale {
    AUTO,
    NONE,
    LOG,
    SQRT
  }

  /** Whether errors may be larger on some ground than on other. */
  public enum Spread {
    LOCAL,
    EVEN
  }

  /** Tells whether a covariate is a set of classes, in a study without values. */
  public boolean hasClasses(String name) {
    return classes.stream().anyMatch(name::equalsIgnoreCase);
  }

  public boolean isChosen() {
    return choose.equals(Optional.of(Choice.AUTO));
  }

  public boolean isCoregionalisation() {
    return cokriging.filter(joint -> joint.type() == CokrigingSpec.Family.LMC).isPresent();
  }

  /** Tells whether the covariance's form is given, with or without its parameters. */
  public boolean namesKernel() {
    return kernel.isPresent() || isCoregionalisation();
  }

  /** Returns the kernel's type, or those of a sum's parts. */
  public String kernelName() {
    return kernel
        .map(
            sum ->
                sum.parts().stream().map(KernelSum.Part::type).collect(Collectors.joining(" + ")))
        .orElse("lmc");
  }

  public Optional<String> cokrigingName() {
    return cokriging.map(joint -> Property.word(joint.type()));
  }

  public String name() {
    return kernelName()
        + cokrigingName()
            .filter(type -> !isCoregionalisation())
            .map(type -> ", " + type)
            .orElse("");
  }

  /** Returns the trend of the primary variable ({@code mean}) or of another ({@code mean2}). */
  public Trend trend(int variable) {
    return (variable == 0
            ? mean
            : cokriging.flatMap(CokrigingSpec::mean2).or(() -> mean.filter(MeanSpec::isKnown)))
        .map(MeanSpec::trend)
        .orElse(Trend.constant());
  }
}
