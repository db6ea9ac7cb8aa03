package stakeout.study.internal.sample;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import stakeout.core.Site;
import stakeout.core.internal.shared.Indices;
import stakeout.core.internal.shared.Parallel;
import stakeout.designs.internal.shared.sampling.Distances;
import stakeout.designs.internal.shared.sampling.Traits;

/** Draws independent samples of a frame. Each draw of each zone has its own random numbers. */
public final class Sampler {
  /** The places whose covariates are read in one pass over a raster. */
  private static final int BATCH = 200_000;

  private static final double BLOCK_BYTES = 4.0 * ZoneSampler.BLOCK * ZoneSampler.BLOCK;

  /** Work that waits for the traits of some places. */
  private record Task(List<Place> places, Consumer<Traits> work) {}

  private final Frame frame;
  private final List<ZoneSampler> zones;

  /** Takes each stratum's number of sites. */
  public Sampler(Frame frame, int[] sizes, int sparesEach) {
    this.frame = frame;
    this.zones =
        IntStream.range(0, sizes.length)
            .mapToObj(
                h -> new ZoneSampler(frame.strata().get(h), frame.isFinite(), sizes[h], sparesEach))
            .toList();
  }

  public List<ZoneSampler> zones() {
    return zones;
  }

  /** Returns each draw's sample of each zone. The first is the same however many there are. */
  public ZoneSampler.Drawn[][] draw(int count, long seed) {
    ZoneSampler.Drawn[][] drawn = new ZoneSampler.Drawn[count][zones.size()];
    List<Task> waiting = new ArrayList<>();
    int held = 0;
    SplittableRandom seeds = new SplittableRandom(seed);
    for (int h : Indices.range(0, zones.size())) {
      ZoneSampler zone = zones.get(h);
      SplittableRandom ofZone = seeds.split();
      List<SplittableRandom> randoms = Stream.generate(ofZone::split).limit(count).toList();
      if (zone.poolSize() == 0) {
        IntStream.range(0, count).forEach(k -> drawn[k][h] = zone.census(randoms.get(k)));
        continue;
      }
      for (int k : Indices.range(0, zone.isSmall() ? 1 : count)) {
        RandomGenerator random = randoms.get(k);
        Task task;
        if (zone.isSmall()) {
          List<Place> all = zone.places(Indices.range(0, zone.stratum().count()), random);
          task =
              new Task(
                  all,
                  traits -> {
                    Distances distances = new Distances(traits);
                    Parallel.forEach(
                        count,
                        each -> drawn[each][h] = zone.draw(all, distances, randoms.get(each)));
                  });
        } else {
          ZoneSampler.Pool pool = zone.pool(random);
          task = new Task(pool.places(), traits -> drawn[k][h] = zone.draw(pool, traits, random));
        }
        waiting.add(task);
        held += task.places.size();
        if (held >= BATCH) {
          run(waiting);
          held = 0;
        }
      }
    }
    run(waiting);
    frame.checkCovariates();
    return drawn;
  }

  private void run(List<Task> tasks) {
    if (tasks.isEmpty()) {
      return;
    }
    List<Traits.Known> known =
        frame.covariatesAt(tasks.stream().flatMap(task -> task.places.stream()).toList());
    int[] starts = new int[tasks.size() + 1];
    for (int t = 0; t < tasks.size(); t++) {
      starts[t + 1] = starts[t] + tasks.get(t).places.size();
    }
    Parallel.forEach(
        tasks.size(),
        BLOCK_BYTES,
        t -> {
          int[] own = Indices.range(starts[t], starts[t + 1]);
          List<Site> sites = tasks.get(t).places.stream().map(Place::site).toList();
          tasks
              .get(t)
              .work
              .accept(
                  Traits.of(
                      Frame.inSpace(sites, frame.ground()),
                      known.stream().map(all -> all.select(own)).toList(),
                      own.length));
        });
    tasks.clear();
  }
}
