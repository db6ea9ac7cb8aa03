package stakeout.study.internal.command.plan;

import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import stakeout.study.internal.spec.CriterionSpec;
import stakeout.study.internal.spec.DomainSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.Section;
import stakeout.study.internal.spec.Source;
import stakeout.study.internal.spec.StudySpec;
import stakeout.study.internal.spec.TargetSpec;

/** The step of a plan that makes one domain of the flags that say where it takes place. */
final class PlanGround {
  private PlanGround() {}

  private static boolean meansTheHull(FileSpec region) {
    return region.file().toString().equals("hull") && !Files.isRegularFile(region.file());
  }

  static StudySpec settled(StudySpec asked) {
    DomainSpec none = Section.of(DomainSpec.class);
    DomainSpec stated = asked.domain().orElse(none);
    boolean hull = stated.polygon().filter(PlanGround::meansTheHull).isPresent();
    PlanJob.require(
        !hull
            || (stated.with(DomainSpec::polygon, Optional.empty()).equals(none)
                && asked.targets().isEmpty()),
        "--region hull is the whole domain; leave out --river, --network, --snap, --bounds and"
            + " --targets");
    DomainSpec given = hull ? DomainSpec.HULL : stated;
    Optional<DomainSpec.NetworkSpec> network =
        given.network().filter(edges -> !edges.file().equals(FileSpec.UNNAMED));
    Optional<Double> snap = given.network().flatMap(DomainSpec.NetworkSpec::snap);
    Optional<FileSpec> targets = asked.targets().stream().findAny().flatMap(TargetSpec::file);
    boolean river = given.river().isPresent();
    boolean streams = river || network.isPresent();
    PlanJob.require(
        network.isEmpty() || !river, "--network is the whole domain; leave out --river");
    PlanJob.require(
        network.isPresent() || given.network().flatMap(DomainSpec.NetworkSpec::additive).isEmpty(),
        "--additive names a column of --network; give that too");
    PlanJob.require(
        targets.isEmpty()
            || given.polygon().isEmpty()
            || asked.data().filter(data -> !data.inputs().isEmpty()).isEmpty(),
        "--region lies on a map, and --inputs do not; leave it out, and list only the --targets"
            + " that count");
    PlanJob.require(snap.isEmpty() || streams, "--snap needs --river or --network; give one");

    PlanJob.require(
        given.box().isEmpty() || (!streams && given.polygon().or(() -> targets).isEmpty()),
        "--bounds is the whole domain; leave out --region, --river, --network and --targets");
    PlanJob.require(
        asked.table().isPresent()
            || (river
                ? given.polygon().isPresent()
                : !hull && (!given.equals(none) || targets.isPresent())),
        asked.data().filter(data -> !data.inputs().isEmpty()).isPresent()
            ? "--inputs has no runs to take its limits from; give each input's --bounds"
                + " NAME=FROM:TO"
            : river
                ? "--river has no stations to follow; give its line with --region FILE"
                : "there is no ground to plan on; give a table of stations, --region FILE,"
                    + " --targets FILE, --network FILE, or a simulator's --bounds");
    DomainSpec domain =
        river
            ? none.give(
                DomainSpec::river,
                new DomainSpec.RiverSpec(
                    Source.NONE,
                    given.polygon().or(asked::table).orElseThrow(),
                    Optional.empty(),
                    snap))
            : targets.isEmpty() && network.isEmpty()
                ? given
                : given
                    .with(DomainSpec::polygon, Optional.empty())
                    .with(DomainSpec::within, given.polygon());
    if (targets.isEmpty()) {
      return asked.give(StudySpec::domain, domain.equals(none) ? DomainSpec.OUTLINE : domain);
    }
    // On a river or a network the targets are listed beside it; elsewhere they are the domain.
    StudySpec listed = asked.give(StudySpec::domain, domain).with(StudySpec::interpolating, true);
    return streams
        ? listed.give(StudySpec::criterion, CriterionSpec.of("targets"))
        : listed
            .with(StudySpec::targets, List.of())
            .giveWithin(DomainSpec.PointsSpec::file, targets.get());
  }
}
