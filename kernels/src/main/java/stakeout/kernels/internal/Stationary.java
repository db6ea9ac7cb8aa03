package stakeout.kernels.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import stakeout.core.Derivative;
import stakeout.core.InputException;
import stakeout.core.Kernel;
import stakeout.core.Parameter;
import stakeout.core.Site;
import stakeout.core.internal.shared.Checks;
import stakeout.core.internal.shared.algebra.Vectors;
import stakeout.core.internal.shared.blup.DerivativeRows;
import stakeout.core.internal.shared.blup.KernelRows;
import stakeout.kernels.StationaryKernel;

/** A stationary kernel: its settings, and the plain kernel that evaluates them. */
public final class Stationary
    implements StationaryKernel, KernelRows.Source, KernelRows.Local, DerivativeRows.Source {
  private static final Pattern INDEXED = Pattern.compile("(\\w+)(?:\\[(\\d{1,3})])?");

  /** Degrees clockwise from north to the long axis, and short range ÷ long range. */
  private record Anisotropy(double angle, double ratio) {
    Anisotropy {
      Checks.finite("angle", angle);
      Checks.positiveUpTo("ratio", ratio, 1);
    }
  }

  /** One correlation for all axes, or one for each axis of a product. */
  private final List<Profile> profiles;

  private final Scale scale;
  private final double variance;
  private final boolean product;
  private final @Nullable Anisotropy anisotropy;

  /** The centre, when the coordinates are longitude and latitude. */
  private final @Nullable Site globe;

  private final Kernel evaluator;

  private Stationary(
      List<Profile> profiles,
      Scale scale,
      double variance,
      boolean product,
      @Nullable Anisotropy anisotropy,
      @Nullable Site globe) {
    this.profiles = profiles;
    this.scale = scale;
    this.variance = Checks.positive("variance", variance);
    this.product = product;
    this.anisotropy = anisotropy;
    this.globe = globe;
    int axes = scale.values().length;
    if (anisotropy != null && (product || axes > 1)) {
      throw new InputException(
          "`anisotropy` cannot be combined with `product` or a list of scales; keep one of them");
    }
    if (globe != null && product) {
      throw new InputException(
          "`product: true` is not valid in longitude and latitude; leave it out, or project the"
              + " coordinates");
    }
    if (profiles.size() > 1 && (!product || (axes > 1 && axes != profiles.size()))) {
      throw new InputException(
          "a list of "
              + profiles.size()
              + " shapes needs `product: true`, and one "
              + scale.name()
              + " or as many; give one value for each axis");
    }
    this.evaluator = evaluator();
  }

  public static Stationary of(Profile profile, double theta) {
    return new Stationary(List.of(profile), new Scale(true, theta), 1, false, null, null);
  }

  public Stationary withProfiles(List<Profile> others) {
    return new Stationary(others, scale, variance, product, anisotropy, globe);
  }

  public Stationary withScale(Scale other) {
    return new Stationary(profiles, other, variance, product, anisotropy, globe);
  }

  @Override
  public Stationary withTheta(double... theta) {
    return withScale(new Scale(true, theta));
  }

  @Override
  public Stationary withRange(double... range) {
    return withScale(new Scale(false, range));
  }

  @Override
  public Stationary withAnisotropy(double angle, double ratio) {
    return new Stationary(profiles, scale, variance, product, new Anisotropy(angle, ratio), globe);
  }

  @Override
  public Stationary asProduct() {
    return new Stationary(profiles, scale, variance, true, anisotropy, globe);
  }

  @Override
  public Stationary onGlobe(double centreLongitude, double centreLatitude) {
    Site centre = Site.at(centreLongitude, centreLatitude);
    return new Stationary(profiles, scale, variance, product, anisotropy, centre);
  }

  public List<Profile> profiles() {
    return profiles;
  }

  public Scale scale() {
    return scale;
  }

  public boolean isProduct() {
    return product;
  }

  public boolean isOnGlobe() {
    return globe != null;
  }

  /** Returns the dimension of the space of distances, for sites of at least this dimension. */
  public int space(int dimension) {
    int least = Math.max(scale.values().length, anisotropy == null ? 1 : 2);
    return globe != null ? 3 : Math.max(least, dimension);
  }

  private Profile profile(int axis) {
    return profiles.get(Math.min(axis, profiles.size() - 1));
  }

  /** Returns the number of axes that the settings fix, or 0 if they suit any. */
  private int axes() {
    int listed = Math.max(profiles.size(), scale.values().length);
    return listed > 1 ? listed : anisotropy != null || globe != null ? 2 : 0;
  }

  private Kernel evaluator() {
    if (product) {
      IntFunction<Kernel> factor =
          axis ->
              Radial.onLine(
                  profile(axis), scale.inverseRange(axis, profile(axis)), axis == 0 ? variance : 1);
      return new AxisProduct(
          IntStream.range(0, Math.max(2, axes())).mapToObj(factor).toList(), true);
    }
    double[] rates =
        Vectors.of(scale.values().length, axis -> scale.inverseRange(axis, profile(0)));
    Metric plane =
        anisotropy == null
            ? new AxisScales(rates)
            : Ellipse.of(rates[0], anisotropy.angle, anisotropy.ratio);
    double upRate = Arrays.stream(rates).min().orElseThrow();
    Metric metric =
        globe == null ? plane : new Chord(globe.coordinate(0), globe.coordinate(1), plane, upRate);
    return new Radial(profile(0), metric, variance);
  }

  @Override
  public void checkDimension(int dimension) {
    String type = profile(0).type();
    if (axes() > 0 && axes() != dimension) {
      throw new InputException(
          "the "
              + type
              + " kernel is set up for "
              + axes()
              + " axes, but the sites have "
              + dimension
              + "; give one "
              + scale.name()
              + " for each axis, and use `anisotropy` in two dimensions only");
    }
    int space = product ? 1 : globe != null ? 3 : dimension;
    if (space > profile(0).maxDimension()) {
      throw new InputException(
          "the "
              + type
              + " kernel is valid in at most "
              + profile(0).maxDimension()
              + " dimension(s), not "
              + space
              + "; set `product: true` or choose another type");
    }
  }

  @Override
  public List<Parameter> parameters() {
    List<Parameter> all = new ArrayList<>(List.of(Parameter.positive("variance", variance)));
    double[] values = scale.values();
    for (int axis = 0; axis < values.length; axis++) {
      all.add(Parameter.positive(indexed(scale.name(), axis, values.length), values[axis]));
    }
    for (int axis = 0; axis < profiles.size(); axis++) {
      Parameter shape = profile(axis).shape().orElse(null);
      if (shape != null) {
        String name = indexed(shape.name(), axis, profiles.size());
        all.add(new Parameter(name, shape.value(), shape.lower(), shape.upper()));
      }
    }
    if (anisotropy != null) {
      all.add(
          new Parameter(
              "angle", anisotropy.angle, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
      all.add(new Parameter("ratio", anisotropy.ratio, 0, 1));
    }
    return List.copyOf(all);
  }

  private static String indexed(String name, int axis, int count) {
    return count == 1 ? name : name + "[" + axis + "]";
  }

  /** Changes one parameter. A name without an index sets every axis. */
  @Override
  public Stationary with(String parameter, double value) {
    Matcher matcher = INDEXED.matcher(parameter);
    if (!matcher.matches() || parameters().stream().noneMatch(p -> p.matches(parameter))) {
      throw Checks.unknownParameter(parameter, parameters());
    }
    IntPredicate chosen =
        axis -> matcher.group(2) == null || Integer.parseInt(matcher.group(2)) == axis;
    String kind = matcher.group(1);
    if (kind.equals("variance")) {
      return new Stationary(profiles, scale, value, product, anisotropy, globe);
    }
    if (kind.equals("theta") || kind.equals("range")) {
      double[] values = scale.as(kind.equals("theta"), this::profile).values();
      return withScale(
          new Scale(
              kind.equals("theta"),
              Vectors.of(values.length, axis -> chosen.test(axis) ? value : values[axis])));
    }
    if (anisotropy != null && (kind.equals("angle") || kind.equals("ratio"))) {
      return kind.equals("angle")
          ? withAnisotropy(value, anisotropy.ratio)
          : withAnisotropy(anisotropy.angle, value);
    }
    return withProfiles(
        IntStream.range(0, profiles.size())
            .mapToObj(axis -> chosen.test(axis) ? profile(axis).withShape(value) : profile(axis))
            .toList());
  }

  @Override
  public double covariance(double[] s, double[] t) {
    return evaluator.covariance(s, t);
  }

  @Override
  public double covariance(double[] s, Derivative inS, double[] t, Derivative inT) {
    return evaluator.covariance(s, inS, t, inT);
  }

  @Override
  public boolean allows(Derivative derivative) {
    return evaluator.allows(derivative);
  }

  @Override
  public List<Kernel> factors(int dimension) {
    return evaluator.factors(dimension);
  }

  @Override
  public String name() {
    return profile(0).type();
  }

  @Override
  public DerivativeRows derivativeRows(double[][] places) {
    return DerivativeRows.of(evaluator, places);
  }

  @Override
  public KernelRows rows(double[][] places) {
    return KernelRows.of(evaluator, places);
  }

  @Override
  public String toString() {
    return name()
        + parameters().stream().map(p -> p.name() + " " + Checks.show(p.value())).toList();
  }

  @Override
  public Optional<double[]> variances(double[][] places) {
    return evaluator instanceof KernelRows.Source source
        ? source.variances(places)
        : Optional.empty();
  }

  @Override
  public Optional<double[][]> embed(double[][] places, double[] origin) {
    return evaluator instanceof KernelRows.Local local
        ? local.embed(places, origin)
        : Optional.empty();
  }
}
