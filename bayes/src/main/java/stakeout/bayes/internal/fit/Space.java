package stakeout.bayes.internal.fit;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stakeout.bayes.internal.Parameters;
import stakeout.core.Covariance;
import stakeout.core.InputException;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Parameter;
import stakeout.core.internal.blup.Gram;

/** The models that a fit chooses among: one for each list of its knobs' settings. */
public final class Space {
  private final Model base;
  private final List<Knob> knobs;
  private final boolean scalable;

  private Space(Model base, List<Knob> knobs) {
    this.base = base;
    this.knobs = knobs;
    Set<String> free = knobs.stream().map(Knob::name).collect(Collectors.toSet());
    this.scalable =
        knobs.stream().anyMatch(knob -> knob.role() == Knob.Role.VARIANCE)
            && base.parameters().stream()
                .filter(p -> Parameters.isVariance(p) || Parameters.isDiagonal(p))
                .allMatch(p -> p.value() == 0 || free.contains(p.name()));
  }

  /**
   * Frees these parameters. Rates become ranges, since a range keeps its meaning when a power
   * changes.
   *
   * @param spreads the variance of each variable's values, roughly
   */
  public static Space of(
      Model model, List<Parameter> free, List<Observation> observations, double[] spreads) {
    Model base = model;
    for (Parameter parameter : free) {
      base = parameter.kind().equals("theta") ? asRange(base, parameter.name()) : base;
    }
    List<Parameter> before = model.parameters();
    List<Parameter> after = base.parameters();
    List<Parameter> renamed = free.stream().map(p -> after.get(before.indexOf(p))).toList();
    Space space = new Space(base, Knobs.of(base, renamed, observations, spreads));
    return space.scalable && !space.scalesAsOne(observations) ? space.unscalable() : space;
  }

  private Space(Space source) {
    this.base = source.base;
    this.knobs = source.knobs;
    this.scalable = false;
  }

  private Space unscalable() {
    return new Space(this);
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

  public List<Knob> knobs() {
    return knobs;
  }

  /** Tells whether the free variances can scale Σ as a whole, by a factor known in closed form. */
  public boolean isScalable() {
    return scalable;
  }

  public double[] typical() {
    return knobs.stream().mapToDouble(Knob::typical).toArray();
  }

  /** Returns the index of the variance that sets the scale, or -1 if several share that job. */
  int anchor() {
    int[] primary =
        IntStream.range(0, knobs.size())
            .filter(k -> knobs.get(k).name().endsWith("variance"))
            .toArray();
    return scalable && primary.length == 1 ? primary[0] : -1;
  }

  /** Returns the settings with every variance, nugget and noise times a factor. */
  double[] scaled(double[] settings, double factor) {
    double[] scaled = settings.clone();
    for (int k = 0; k < scaled.length; k++) {
      scaled[k] *= knobs.get(k).isAmplitude() ? factor : 1;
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
   * Changes one knob of a model that has these settings, and keeps the kernel's tables if it can.
   */
  Model changed(Model model, double[] settings, int knob) {
    return coupled(set(model, knob, settings[knob]), settings);
  }

  private Model set(Model model, int index, double setting) {
    Knob knob = knobs.get(index);
    return switch (knob.role()) {
      case COUPLING -> model;
      case ANGLE -> model.with(knob.name(), setting - 180 * Math.floor(setting / 180));
      default -> model.with(knob.name(), setting);
    };
  }

  private Model coupled(Model model, double[] settings) {
    Model coupled = model;
    for (int k = 0; k < settings.length; k++) {
      if (knobs.get(k).role() == Knob.Role.COUPLING) {
        String name = knobs.get(k).name();
        coupled = coupled.with(name, settings[k] * Parameters.get(coupled, name).upper());
      }
    }
    return coupled;
  }
}
