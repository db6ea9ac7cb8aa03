package stakeout.study.internal.command.plan;

import java.util.Optional;
import stakeout.study.internal.spec.DomainSpec;
import stakeout.study.internal.spec.FileSpec;
import stakeout.study.internal.spec.PlanRequest;
import stakeout.study.internal.spec.Section;
import stakeout.study.internal.spec.Source;

/** The step of a plan that says where it takes place. */
final class PlanGround {
  private PlanGround() {}

  static DomainSpec of(PlanRequest request) {
    boolean network = request.network().isPresent();
    PlanJob.require(
        !network || (!request.river() && request.region().isEmpty()),
        "--network is the whole domain; leave out --river and --region");
    PlanJob.require(
        request.additive().isEmpty() || network,
        "--additive names a column of --network; give that too");
    PlanJob.require(
        request.snap().isEmpty() || network || request.river(),
        "--snap needs --river or --network; give one");
    FileSpec stations = request.data().file();
    Optional<FileSpec> shapes = request.network().or(request::region).map(stations::alike);
    DomainSpec domain = Section.of(DomainSpec.class);
    if (network) {
      return domain.give(
          DomainSpec::network,
          new DomainSpec.NetworkSpec(
              Source.NONE, shapes.orElseThrow(), request.additive(), request.snap()));
    }
    if (request.river()) {
      return domain.give(
          DomainSpec::river,
          new DomainSpec.RiverSpec(
              Source.NONE, shapes.orElse(stations), Optional.empty(), request.snap()));
    }
    return shapes.map(file -> domain.give(DomainSpec::polygon, file)).orElse(DomainSpec.HULL);
  }
}
