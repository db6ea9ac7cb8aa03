package stakeout.study.internal.command.sample;

import java.security.SecureRandom;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import stakeout.core.InputException;
import stakeout.core.Site;
import stakeout.study.internal.Run;
import stakeout.study.internal.ground.GroundInputs;
import stakeout.study.internal.ground.MapFiles;
import stakeout.study.internal.problem.Trips;
import stakeout.study.internal.result.Itinerary;
import stakeout.study.internal.result.PlanOutcome;
import stakeout.study.internal.sample.Frame;
import stakeout.study.internal.sample.Place;
import stakeout.study.internal.sample.Sampler;
import stakeout.study.internal.sample.ZoneSampler;
import stakeout.study.internal.spec.OptimizeSpec;
import stakeout.study.internal.spec.StudySpec;

/** Draws a probability sample. */
public final class SampleJob {
  /** A study's number holds a whole seed up to here. */
  private static final long MOST_SEED = 999_999_999_999_999L;

  private SampleJob() {}

  /** Takes a study whose domain is settled. */
  public static PlanOutcome run(StudySpec study, Run run) {
    int size = SampleQuestion.checked(study);
    OptimizeSpec goal = study.optimize().orElseThrow();
    long seed =
        run.seedUnlessGiven(
            goal.seed().map(stated -> whole(stated, goal)).orElseGet(SampleJob::freshSeed));
    if (seed > MOST_SEED || seed < -MOST_SEED) {
      throw new InputException(
          "--seed is "
              + seed
              + ", but a sample's study file holds only 15 digits; give a shorter one");
    }
    run.doing("listing the places");
    Frame frame = new Frame(study, run);
    Optional<Trips> trips =
        Trips.of(
            goal,
            new MapFiles(new GroundInputs(study, run, Optional.empty()), frame.ground()),
            frame::domain);
    Sampler sampler =
        new Sampler(frame, Allocation.of(frame, size, study, run), goal.spares().orElse(0));
    run.doing("drawing the sample");
    ZoneSampler.Drawn[][] draws = sampler.draw(goal.draws().orElse(1), seed);
    Sample sample = Sample.of(frame, sampler.zones(), draws[0]);
    long wanted =
        (long) goal.spares().orElse(0)
            * sampler.zones().stream().mapToInt(zone -> zone.size() - zone.certain()).sum();
    if (sample.spares().size() < wanted) {
      run.warn(
          "the places gave only %s of the %s spares".formatted(sample.spares().size(), wanted));
    }
    for (ZoneSampler zone : sampler.zones()) {
      if (zone.certain() > 0 && zone.size() - zone.certain() == 1) {
        run.warn(
            "the weights leave only one site%s to chance, and an interval needs two; ask for more sites, or even out the weights"
                .formatted(
                    sample.hasZones() ? " of the zone '" + zone.stratum().name() + "'" : ""));
      }
    }
    List<List<Place>> all =
        goal.draws().isEmpty()
            ? List.of()
            : Arrays.stream(draws)
                .map(zones -> Arrays.stream(zones).flatMap(zone -> zone.sites().stream()).toList())
                .toList();
    List<Site> sites = sample.sites().stream().map(Sample.Entry::site).toList();
    double visit = goal.costs().flatMap(costs -> costs.site().amount()).orElse(0.0);
    return new Sampled(
        run,
        study.giveWithin(OptimizeSpec::seed, (double) seed),
        sample,
        all,
        trips.map(
            given ->
                new Itinerary(given, frame.ground(), sites, given.through(sites, site -> visit))));
  }

  /**
   * With a fixed default, every user of one ground would get the same sample, and none a random
   * one.
   */
  private static long freshSeed() {
    return new SecureRandom().nextInt(Integer.MAX_VALUE);
  }

  private static long whole(double seed, OptimizeSpec goal) {
    if (seed != Math.rint(seed) || Math.abs(seed) > MOST_SEED) {
      throw goal.at(OptimizeSpec::seed).expected("a whole number of up to 15 digits");
    }
    return (long) seed;
  }
}
