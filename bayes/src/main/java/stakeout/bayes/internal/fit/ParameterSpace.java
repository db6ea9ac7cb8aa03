package stakeout.bayes.internal.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stakeout.bayes.internal.shared.Parameters;
import stakeout.core.Covariance;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Parameter;
import stakeout.core.ParameterRole;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.blup.Gram;
import stakeout.core.internal.shared.vecchia.Neighbourhoods;

/** The models that a fit chooses among: one for each list of its parameters' settings. */
public final class ParameterSpace {
  private static final int SAMPLED = 2000;

  private final Model base;
  private final List<FreeParameter> parameters;
  private final boolean scalable;

  private ParameterSpace(Model base, List<FreeParameter> parameters, boolean mayScale) {
    this.base = base;
    this.parameters = parameters;
    Set<String> free = parameters.stream().map(FreeParameter::name).collect(Collectors.toSet());
    this.scalable =
        mayScale
            && parameters.stream()
                .anyMatch(
                    parameter ->
                        parameter.isAmplitude() && parameter.kind() != FreeParameter.Kind.DIAGONAL)
            && base.parameters().stream()
                .filter(p -> base.role(p).isVariance() || base.role(p).isDiagonal())
                .allMatch(p -> p.value() == 0 || free.contains(p.name()));
  }

  /**
   * Frees these parameters. Rates become ranges, since a range keeps its meaning when a power
   * changes.
   *
   * @param spreads the variance of each variable's values, roughly
   */
  public static ParameterSpace of(
      Model model, List<Parameter> free, List<Observation> all, double[] spreads) {
    List<Observation> observations = representative(model, all);
    // Noise that an observation has of its own does not scale with the model.
    boolean mayScale = all.stream().allMatch(o -> o.noise() == 0);
    Model base = model;
    for (Parameter parameter : free) {
      base = model.role(parameter) == ParameterRole.RATE ? asRange(base, parameter.name()) : base;
    }
    List<Parameter> before = model.parameters();
    List<Parameter> after = base.parameters();
    List<Parameter> renamed = free.stream().map(p -> after.get(before.indexOf(p))).toList();
    ParameterLimits limits = new ParameterLimits(base, renamed, observations, spreads);
    ParameterSpace space =
        new ParameterSpace(base, renamed.stream().map(limits::of).toList(), mayScale);
    return space.scalable && !space.scalesAsOne(observations)
        ? new ParameterSpace(base, space.parameters, false)
        : space;
  }

  /** Returns the observations from which the parameters' limits are read. */
  private static List<Observation> representative(Model model, List<Observation> all) {
    return all.size() > 2 * SAMPLED && Neighbourhoods.areValues(model, all)
        ? Indices.pick(all, Neighbourhoods.sample(all, SAMPLED))
        : all;
  }

  private static Model asRange(Model model, String theta) {
    try {
      return model.with(theta.replace("theta", "range"), 1);
    } catch (InputException rateOnly) {
      return model;
    }
  }

  /** A part of a sum may be a user's kernel whose variance is no parameter. */
  private boolean scalesAsOne(List<Observation> observations) {
    double[] typical = typical();
    try {
      List<Covariance.Term> once = model(typical).covariance().terms();
      List<Covariance.Term> twice = model(scaled(typical, 2)).covariance().terms();
      return observations.stream()
          .allMatch(
              o ->
                  Math.abs(Gram.entry(twice, o, o) - 2 * Gram.entry(once, o, o))
                      <= 1e-12 * Gram.entry(once, o, o));
    } catch (InputException invalid) {
      return false;
    }
  }

  public List<FreeParameter> parameters() {
    return parameters;
  }

  /** Tells whether the free variances can scale Σ as a whole, by a factor known in closed form. */
  public boolean isScalable() {
    return scalable;
  }

  /** Returns the settings nearest to a model of the form that this space was made from. */
  public double[] settingsOf(Model model) {
    List<String> names = base.parameters().stream().map(Parameter::name).toList();
    double[] settings = new double[parameters.size()];
    for (int k = 0; k < settings.length; k++) {
      FreeParameter free = parameters.get(k);
      Parameter given = model.parameters().get(names.indexOf(free.name()));
      double value =
          given.name().equals(free.name())
              ? given.value()
              : Math.pow(given.value(), -1 / rateExponent(given, model));
      settings[k] =
          free.clamp(free.kind() == FreeParameter.Kind.COUPLING ? value / given.upper() : value);
    }
    return atTypicalScale(settings);
  }

  /**
   * Moves a free overall variance to where the coordinates' floors expect it, which changes no
   * likelihood.
   */
  double[] atTypicalScale(double[] settings) {
    double largest =
        IntStream.range(0, settings.length)
            .filter(k -> parameters.get(k).isAmplitude())
            .mapToDouble(k -> settings[k] / parameters.get(k).typical())
            .max()
            .orElse(1);
    int anchor = anchor();
    double[] moved =
        scaled(
            settings,
            !scalable
                ? 1
                : anchor < 0 ? 1 / largest : parameters.get(anchor).typical() / settings[anchor]);
    Arrays.setAll(moved, k -> parameters.get(k).clamp(moved[k]));
    return moved;
  }

  /** Guesses p in θ = range⁻ᵖ, which a kernel does not state. It sets only where a climb starts. */
  private static double rateExponent(Parameter rate, Model model) {
    String part = Parameters.part(rate.name());
    return model.kernel().filter(kernel -> kernel.name().equals("gaussian")).isPresent()
        ? 2
        : model.parameters().stream()
            .filter(
                p -> model.role(p) == ParameterRole.POWER && Parameters.part(p.name()).equals(part))
            .mapToDouble(Parameter::value)
            .findFirst()
            .orElse(1);
  }

  public double[] typical() {
    return parameters.stream().mapToDouble(FreeParameter::typical).toArray();
  }

  /** Returns the index of the variance that sets the scale, or -1 if several share that job. */
  int anchor() {
    int[] primary =
        IntStream.range(0, parameters.size())
            .filter(k -> parameters.get(k).kind() == FreeParameter.Kind.VARIANCE)
            .toArray();
    return scalable && primary.length == 1 ? primary[0] : -1;
  }

  /** Returns the index of the free variance in the same part of the model, or -1. */
  int varianceOf(int other) {
    String part = Parameters.part(parameters.get(other).name());
    return IntStream.range(0, parameters.size())
        .filter(
            k ->
                parameters.get(k).kind() == FreeParameter.Kind.VARIANCE
                    && Parameters.part(parameters.get(k).name()).equals(part))
        .findFirst()
        .orElse(-1);
  }

  /** Returns the settings with every variance, nugget and noise times a factor. */
  double[] scaled(double[] settings, double factor) {
    double[] scaled = settings.clone();
    for (int k = 0; k < scaled.length; k++) {
      scaled[k] *= parameters.get(k).isAmplitude() ? factor : 1;
    }
    return scaled;
  }

  public Model model(double[] settings) {
    Model model = base;
    for (int k = 0; k < settings.length; k++) {
      model = set(model, k, settings[k]);
    }
    return coupled(model, settings);
  }

  /**
   * Changes one parameter of a model that has these settings, and keeps the kernel's tables if it
   * can.
   */
  Model changed(Model model, double[] settings, int parameter) {
    return coupled(set(model, parameter, settings[parameter]), settings);
  }

  private Model set(Model model, int index, double setting) {
    FreeParameter parameter = parameters.get(index);
    return switch (parameter.kind()) {
      case COUPLING -> model;
      case ANGLE -> model.with(parameter.name(), setting - 180 * Math.floor(setting / 180));
      default -> model.with(parameter.name(), setting);
    };
  }

  private Model coupled(Model model, double[] settings) {
    Model coupled = model;
    for (int k = 0; k < settings.length; k++) {
      if (parameters.get(k).kind() == FreeParameter.Kind.COUPLING) {
        String name = parameters.get(k).name();
        coupled = coupled.with(name, settings[k] * Parameters.get(coupled, name).upper());
      }
    }
    return coupled;
  }
}
