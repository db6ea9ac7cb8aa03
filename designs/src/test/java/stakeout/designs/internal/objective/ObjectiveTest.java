package stakeout.designs.internal.objective;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import stakeout.core.Criteria;
import stakeout.core.Criterion;
import stakeout.core.Design;
import stakeout.core.Domain;
import stakeout.core.Model;
import stakeout.core.Observation;
import stakeout.core.SignedMeasure;
import stakeout.core.Site;
import stakeout.core.SiteFunction;
import stakeout.core.Solvers;
import stakeout.core.Trend;
import stakeout.core.internal.shared.algebra.Matrix;
import stakeout.designs.Designs;
import stakeout.designs.Problems;

/** The search's stand-ins for a criterion: their values and their gradients. */
class ObjectiveTest {
  enum Observed {
    VALUES,
    DERIVATIVES,
    SECONDARY
  }

  enum Aim {
    MEAN,
    MAXIMUM,
    TARGETS,
    PRIOR,
    OWN,
    WEIGHTED,
    QUANTILE,
    MISCLASSIFICATION,
    ENTROPY,
    TREND,
    VARIABLES
  }

  private static Criterion criterion(Aim aim, Domain domain) {
    double[] place = new double[domain.dimension()];
    Arrays.fill(place, 0.37);
    double[][] sides = new double[domain.dimension()][];
    Arrays.fill(sides, new double[] {0.2, 0.6});
    return switch (aim) {
      case MEAN -> Criteria.imspe(domain);
      case MAXIMUM -> Criteria.smspe(domain);
      case TARGETS ->
          Criteria.targets(
              domain,
              List.of(
                  Observation.at(place),
                  Observation.at(place).differentiated(1),
                  SignedMeasure.average(sides)));
      case PRIOR -> Criteria.imspe(domain).under(new Problems.Thetas(6, 11));
      case WEIGHTED ->
          Criteria.imspe(domain)
              .weighted(SiteFunction.of(s -> s.coordinate(0)))
              .scaled(SiteFunction.of(s -> 3 - s.coordinate(0)));
      case QUANTILE -> Criteria.quantile(Criteria.imspe(domain), 0.7);
      case MISCLASSIFICATION ->
          Criteria.misclassification(
              Criteria.imspe(domain),
              Designs.latinHypercube(domain, 4, 1),
              SiteFunction.of(s -> 3 * s.coordinate(0) - 1));
      case ENTROPY -> Criteria.entropy(domain);
      case TREND -> Criteria.dTrend(domain);
      case VARIABLES -> Criteria.variables(Criteria.imspe(domain), 1, 0.5);
      case OWN -> Criteria.of("own", domain, p -> p.errors(List.of(Observation.at(place)))[0]);
    };
  }

  private static Model model(Observed observed, Aim aim, SplittableRandom random) {
    Model model = Problems.model(observed == Observed.SECONDARY || aim == Aim.VARIABLES, random);
    return aim == Aim.TREND
        ? model.withTrend(Trend.linear())
        : aim == Aim.VARIABLES ? model.withTrend(1, Trend.known()) : model;
  }

  private static List<Observation> observations(
      Observed observed, Domain domain, SplittableRandom random) {
    List<Observation> all = new ArrayList<>(Problems.values(domain, 6, random));
    for (Observation extra : Problems.values(domain, 2, random)) {
      all.add(
          switch (observed) {
            case VALUES -> extra;
            case DERIVATIVES -> extra.differentiated(1);
            case SECONDARY -> extra.ofVariable(1);
          });
    }
    return all;
  }

  private static List<Observation> shifted(
      List<Observation> observations, int index, int axis, double step) {
    double[] place = observations.get(index).site().coordinates();
    place[axis] += step;
    List<Observation> moved = new ArrayList<>(observations);
    moved.set(index, observations.get(index).movedTo(Site.at(place)));
    return moved;
  }

  @Property(seed = "1", tries = 66)
  void gradientsMatchFiniteDifferences(
      @ForAll long seed, @ForAll Observed observed, @ForAll Aim aim, @ForAll boolean line) {
    SplittableRandom random = new SplittableRandom(seed);
    Domain domain = line ? Problems.LINE : Problems.SQUARE;
    Model model = model(observed, aim, random);
    List<Observation> observations = observations(observed, domain, random);
    Objective objective =
        new Objectives(model, criterion(aim, domain), Solvers.dense(), observations, 0)
            .at(new Resolution(64, 200, 3, 8));
    Matrix gradient = new Matrix(observations.size(), domain.dimension());
    double value = objective.evaluate(observations, gradient);
    for (int index : new int[] {random.nextInt(6), 7}) {
      int axis = random.nextInt(domain.dimension());
      double slope =
          (objective.evaluate(shifted(observations, index, axis, 1e-5), null)
                  - objective.evaluate(shifted(observations, index, axis, -1e-5), null))
              / 2e-5;
      // Peaks on a line are located only roughly, which their slopes feel.
      double share = line && aim == Aim.MAXIMUM ? 2e-3 : 2e-5;
      assertThat(gradient.get(index, axis))
          .isCloseTo(slope, within(share * (value + Math.abs(slope))));
    }
  }

  @Property(seed = "2", tries = 30)
  void aFineObjectiveIsCloseToItsCriterion(
      @ForAll long seed, @ForAll Observed observed, @ForAll Aim aim, @ForAll boolean line) {
    SplittableRandom random = new SplittableRandom(seed);
    Domain domain = line ? Problems.LINE : Problems.SQUARE;
    Model model = model(observed, aim, random);
    List<Observation> observations = observations(observed, domain, random);
    Criterion criterion = criterion(aim, domain);
    Objective objective =
        new Objectives(model, criterion, Solvers.dense(), observations, 0)
            .at(new Resolution(128, 4096, 3, 5e4))
            .adaptedTo(observations);
    assertThat(objective.evaluate(observations, null))
        .isCloseTo(
            Problems.value(model, criterion, Design.observing(observations)),
            withinPercentage(aim == Aim.QUANTILE || aim == Aim.MISCLASSIFICATION ? 1 : 0.1));
  }

  @Property(seed = "3", tries = 20)
  void conditioningOnFixedSitesChangesNeitherValueNorGradient(
      @ForAll long seed, @ForAll Observed observed) {
    SplittableRandom random = new SplittableRandom(seed);
    Model model = Problems.model(observed == Observed.SECONDARY, random);
    List<Observation> all = new ArrayList<>();
    for (int part = 0; part < 5; part++) {
      all.addAll(observations(observed, Problems.SQUARE, random));
    }
    Criterion criterion =
        Criteria.imspe(Domain.points(Designs.random(Problems.SQUARE, 300, seed).sites()));
    Resolution resolution = new Resolution(64, 400, 1, 1);
    Matrix plain = new Matrix(all.size(), 2);
    Matrix conditioned = new Matrix(all.size(), 2);
    double value =
        new Objectives(model, criterion, Solvers.dense(), all, 0)
            .at(resolution)
            .evaluate(all, plain);
    assertThat(
            new Objectives(model, criterion, Solvers.dense(), all, 32)
                .at(resolution)
                .evaluate(all, conditioned))
        .isCloseTo(value, within(1e-9));
    assertThat(conditioned.rowRange(32, 40).data)
        .containsExactly(plain.rowRange(32, 40).data, within(1e-7));
    assertThat(conditioned.rowRange(0, 32).data).containsOnly(0);
  }
}
