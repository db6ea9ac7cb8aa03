package stakeout.bayes.internal.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import stakeout.bayes.internal.shared.Parameters;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.ErrorCriterion;
import stakeout.core.ErrorSurface;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.Prior;
import stakeout.core.Quadrature;
import stakeout.core.Score;
import stakeout.core.Solvers;
import stakeout.core.internal.shared.Parallel;
import stakeout.core.internal.shared.criteria.SiteErrors;

/** A few weighted values of the fitted parameters that stand for their posterior. */
public final class Posterior implements Prior {
  private static final int SCENARIOS = 16;

  /** With more values the posterior is so narrow that its peak stands for it. */
  private static final int MOST_SAMPLED = 1000;

  private final int most;

  private final PosteriorDensity density;
  private final List<String> names;
  private final WeightedDraws cloud;
  private final Map<Integer, List<Scenario>> reduced = new ConcurrentHashMap<>();

  public Posterior(Likelihood likelihood, double[] settings, FitControl control) {
    this.most = likelihood.size() > 100 ? 4 : SCENARIOS;
    this.density = new PosteriorDensity(likelihood, settings);
    this.names = likelihood.space().parameters().stream().map(FreeParameter::name).toList();
    int dimension = density.dimension();
    int each = draws(likelihood.size(), dimension);
    this.cloud =
        dimension == 0 || likelihood.size() > MOST_SAMPLED || control.isOver()
            ? new WeightedDraws(List.of(density.peak()), new double[] {1})
            : ImportanceSampler.sample(
                density::log, density.peak(), each, likelihood.solver().bytes(), control);
  }

  /** Returns the draws of one round. Few data leave a wide posterior, and make each draw cheap. */
  private static int draws(int observations, int dimension) {
    if (observations > 200) {
      return (observations > 500 ? 12 : 16) * (dimension + 1);
    }
    return Math.min(1024, (observations > 80 ? 16 : 64) * dimension * dimension + 32);
  }

  @Override
  public List<Scenario> scenarios(Model model, int count) {
    return reduced.computeIfAbsent(Math.max(1, Math.min(count, most)), this::reduce).stream()
        .map(scenario -> new Scenario(transfer(scenario.model(), model), scenario.weight()))
        .toList();
  }

  private List<Scenario> reduce(int count) {
    WeightedDraws centres = cloud.reduced(count);
    List<Scenario> scenarios = new ArrayList<>();
    for (int i = 0; i < centres.points().size(); i++) {
      double[] centre = centres.points().get(i);
      // A centre can fall where the matrix is singular; a point that was drawn cannot.
      Model model =
          density.model(centre).or(() -> density.model(nearestDrawn(centre))).orElseThrow();
      scenarios.add(new Scenario(model, centres.weights()[i]));
    }
    return scenarios;
  }

  private double[] nearestDrawn(double[] centre) {
    return IntStream.range(0, cloud.points().size())
        .filter(i -> cloud.weights()[i] > 0)
        .mapToObj(cloud.points()::get)
        .min(Comparator.comparingDouble(point -> MathArrays.distance(point, centre)))
        .orElseThrow();
  }

  private Model transfer(Model source, Model target) {
    Model model = target;
    for (String name : names) {
      model = model.with(name, Parameters.get(source, name).value());
    }
    return model;
  }

  @Override
  public Score mean(Model model, Function<Model, Score> score) {
    List<Scenario> scenarios = scenarios(model, SCENARIOS);
    List<Score> scores = Parallel.map(scenarios.size(), i -> score.apply(scenarios.get(i).model()));
    double mean = 0;
    double error = 0;
    double squares = 0;
    Set<String> warnings = new LinkedHashSet<>();
    for (int i = 0; i < scores.size(); i++) {
      double weight = scenarios.get(i).weight();
      mean += weight * scores.get(i).value();
      squares += weight * scores.get(i).value() * scores.get(i).value();
      error += weight * scores.get(i).error();
    }
    // The scenarios would each repeat a warning with their own numbers; the likeliest speaks.
    scores.stream()
        .map(Score::warnings)
        .filter(list -> !list.isEmpty())
        .findFirst()
        .ifPresent(warnings::addAll);
    if (cloud.points().size() > 1 && cloud.effectiveSize() < most) {
      warnings.add(
          "the posterior rests on only about "
              + Math.round(cloud.effectiveSize())
              + " effective draws, so it is rough; fix some parameters");
    }
    double sampling = Math.sqrt(Math.max(0, squares - mean * mean) / cloud.effectiveSize());
    return new Score(mean, error + sampling, scores.get(0).solver(), List.copyOf(warnings));
  }

  /**
   * A mean over an area is dear, and the sampling error is far above a rule's. So the scenarios
   * share one coarse rule, whose bias the likeliest of them measures.
   */
  @Override
  public Score risk(Criterion criterion, Model model, Design design, Solvers solvers) {
    Domain domain = criterion.domain();
    if (!(criterion instanceof ErrorCriterion error
            && error.isPlain()
            && error.name().equals("imspe"))
        || domain.dimension() == 1
        || domain.isFinite()
        || design.isContinuous()) {
      return Prior.super.risk(criterion, model, design, solvers);
    }
    Quadrature rule = domain.quadrature(Math.max(2048, 12 * design.sites().size()), design.sites());
    List<Observation> nodes = List.copyOf(SiteErrors.values(rule.nodes()));
    Function<Model, Score> coarse =
        scenario -> {
          ErrorSurface surface = error.measure().surface(scenario, design, solvers);
          return new Score(
              rule.mean(surface.errors(nodes)), 0, surface.solver(), surface.warnings());
        };
    Model likeliest = scenarios(model, SCENARIOS).get(0).model();
    Score fine = criterion.score(likeliest, design, solvers);
    double factor = fine.value() > 0 ? fine.value() / coarse.apply(likeliest).value() : 1;
    Score mean = mean(model, coarse);
    return new Score(
        factor * mean.value(),
        mean.error() + fine.error() + Math.abs(factor - 1) * mean.value(),
        mean.solver(),
        mean.warnings());
  }

  @Override
  public List<Model> support(Model model, int count) {
    return scenarios(model, count).stream().map(Scenario::model).toList();
  }

  @Override
  public String toString() {
    return "the posterior of " + String.join(", ", names);
  }
}
