package stakeout.study.internal.command.sample;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import stakeout.study.internal.spec.ConstraintsSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.OptimizeSpec;
import stakeout.study.internal.spec.Source;
import stakeout.study.internal.spec.StudySpec;

/**
 * Reads what is asked of a probability sample, and refuses the rules that would change its chances.
 */
final class SampleQuestion {
  private static final int MOST_SITES = 100_000;
  private static final int MOST_DRAWN = 2_000_000;

  private SampleQuestion() {}

  /** Returns the sample's size. */
  static int checked(StudySpec study) {
    OptimizeSpec goal = study.optimize().orElseThrow();
    ConstraintsSpec rules = goal.constraints();
    String stations =
        "the stations were not drawn with known chances, so they cannot be part of one; draw a new"
            + " sample with --size, or give --value to narrow a model's interval";
    refuse(goal.add(), goal.at(OptimizeSpec::add), "--add", stations);
    refuse(goal.remove(), goal.at(OptimizeSpec::remove), "--remove", stations);
    refuse(goal.save(), goal.at(OptimizeSpec::save), "--save", stations);
    refuse(goal.runningCost(), goal.at(OptimizeSpec::runningCost), "--running-cost", stations);
    refuse(
        goal.protect().stream().findAny(), goal.at(OptimizeSpec::protect), "--protect", stations);
    refuse(
        Optional.of(study.proposals()).filter(own -> !own.isEmpty()),
        study.at(StudySpec::proposals),
        "--try",
        "sites that were chosen have no known chances; leave out --for mean to score them");
    refuse(rules.keep(), rules.at(ConstraintsSpec::keep), "`keep`", stations);
    refuse(
        goal.typicalError().or(goal::reach),
        goal.source(),
        "--reach",
        "its error is not known before it is measured; give --size");
    String prices =
        "buying the cheaper sites would change the chances; give --size, and to favour cheap places"
            + " a --weight";
    refuse(goal.budget(), goal.at(OptimizeSpec::budget), "--budget", prices);
    refuse(
        goal.costs()
            .filter(given -> goal.travel().base().isEmpty() || given.site().amount().isEmpty()),
        goal.at(OptimizeSpec::costs),
        "--cost",
        prices);
    refuse(
        rules.spacing(),
        rules.at(ConstraintsSpec::spacing),
        "--spacing",
        "places with many neighbours would be drawn less often than stated; leave it out, since the"
            + " sites are spread apart anyway");
    refuse(
        goal.pairs().filter(count -> count > 0),
        goal.at(OptimizeSpec::pairs),
        "--pairs",
        "a site that is placed beside another has no known chance; leave it out");
    List<Path> listed =
        study.with(StudySpec::data, Optional.empty()).listedPlaces().stream()
            .map(FileSpec::file)
            .toList();
    refuse(
        rules
            .candidates()
            .filter(given -> given.file().filter(file -> listed.contains(file.file())).isEmpty()),
        rules.at(ConstraintsSpec::candidates),
        "--candidates",
        "all other places would have no chance; give the candidates as --targets or --region, and"
            + " the estimate will be of them");
    return size(goal);
  }

  private static int size(OptimizeSpec goal) {
    int size =
        goal.size()
            .orElseThrow(
                () ->
                    goal.source()
                        .error("a probability sample needs its number of sites; give --size N"));
    long withSpares = size * (1L + goal.spares().orElse(0));
    if (withSpares > MOST_SITES) {
      throw goal.source()
          .error(
              "a probability sample may have %s sites and spares, but this has %s; ask for fewer"
                  .formatted(MOST_SITES, withSpares));
    }
    if (withSpares * goal.draws().orElse(1) > MOST_DRAWN) {
      throw goal.source()
          .error(
              "all the --draws together may have %s sites and spares, but these have %s; ask for fewer"
                  .formatted(MOST_DRAWN, withSpares * goal.draws().orElse(1)));
    }
    return size;
  }

  private static void refuse(Optional<?> given, Source at, String flag, String reason) {
    if (given.isPresent()) {
      throw at.error(flag + " does not go with a probability sample: " + reason);
    }
  }
}
