package stakeout.study.internal.command.sample;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import stakeout.designs.internal.shared.sampling.Apportionment;
import stakeout.report.internal.shared.table.Digits;
import stakeout.study.internal.Run;
import stakeout.study.internal.inputs.Quotas;
import stakeout.study.internal.sample.Frame;
import stakeout.study.internal.sample.Stratum;
import stakeout.study.internal.spec.OptimizeSpec;
import stakeout.study.internal.spec.StudySpec;

/** Gives each zone its number of sites: by its size, but at least its quota. */
final class Allocation {
  private Allocation() {}

  static int[] of(Frame frame, int size, StudySpec study, Run run) {
    OptimizeSpec goal = study.optimize().orElseThrow();
    List<Stratum> strata = frame.strata();
    int[] most =
        strata.stream().mapToInt(zone -> frame.isFinite() ? zone.count() : size + 1).toArray();
    long places = Arrays.stream(most).asLongStream().sum();
    if (size > places) {
      throw goal.at(OptimizeSpec::size)
          .error(
              "--size is %s, but the ground has only %s%s; ask for no more than that"
                  .formatted(
                      size,
                      Digits.count(places, "place"),
                      frame.excluded().isPresent() ? " outside --exclude" : ""));
    }
    int[] quotas = new int[strata.size()];
    Quotas.of(goal.constraints(), study, frame::zones)
        .ifPresent(
            stated -> {
              stated.checkWithin(size, goal.at(OptimizeSpec::size));
              place(stated, strata, most, quotas);
            });
    int[] one = atLeast(1, quotas, most);
    if (Arrays.stream(one).sum() > size) {
      throw goal.at(OptimizeSpec::size)
          .error(
              "each of the %s zones needs a site, or its places would have no chance, which %stakes %s sites, but --size is %s; ask for more, or merge zones"
                  .formatted(
                      strata.size(),
                      goal.constraints().quota().isEmpty() ? "" : "with the quotas ",
                      Arrays.stream(one).sum(),
                      size));
    }
    int[] two = atLeast(2, quotas, most);
    boolean room = Arrays.stream(two).sum() <= size;
    if (!room) {
      run.warn(
          "an interval needs two sites in each zone, which takes --size %s; this sample will give none"
              .formatted(Arrays.stream(two).sum()));
    }
    return Apportionment.bySize(
        strata.stream().mapToDouble(Stratum::size).toArray(), room ? two : one, most, size);
  }

  private static void place(Quotas stated, List<Stratum> strata, int[] most, int[] quotas) {
    List<String> names = strata.stream().map(Stratum::name).toList();
    for (int zone = 0; zone < stated.least().size(); zone++) {
      String name = stated.zones().all().get(zone).name();
      int least = stated.least().get(zone);
      int h = names.indexOf(name);
      if (least > (h < 0 ? 0 : most[h])) {
        throw stated
            .source()
            .error(
                "%s asks for %s in the zone '%s', which has only %s to draw from; lower it"
                    .formatted(
                        stated.source().name(),
                        Digits.count(least, "site"),
                        name,
                        Digits.count(h < 0 ? 0 : most[h], "place")));
      }
      if (h >= 0) {
        quotas[h] = least;
      }
    }
  }

  private static int[] atLeast(int sites, int[] quotas, int[] most) {
    return IntStream.range(0, quotas.length)
        .map(h -> Math.max(quotas[h], Math.min(most[h], sites)))
        .toArray();
  }
}
